package spall.io.output;

import java.util.List;
import java.util.stream.Collectors;

/** What stands between the columns of a table. */
public enum Separator {
    COMMA(","),
    TAB("\t"),
    SEMICOLON(";");

    private final String text;

    Separator(String text) {
        this.text = text;
    }

    public String text() {
        return text;
    }

    /** The header line, with quotes round any name that needs them. */
    String header(List<String> columns) {
        return columns.stream().map(Separator::quoted).collect(Collectors.joining(text, "", "\n"));
    }

    private static String quoted(String name) {
        boolean plain = name.chars().noneMatch(c -> ",\t;\"\r\n".indexOf(c) >= 0);
        return plain ? name : '"' + name.replace("\"", "\"\"") + '"';
    }
}
