package spall.grammar.read;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Names;
import spall.diagnostics.Position;
import spall.grammar.syntax.Element;
import spall.grammar.syntax.Encodings;
import spall.grammar.syntax.InputFiles;
import spall.grammar.syntax.Limits;
import spall.grammar.syntax.SyntaxException;
import spall.grammar.syntax.XmlReader;

/** Finds what an override may name, even in a case that is not valid with its own values. */
public final class Newvars {
    private Newvars() {}

    /** The names that the file's newvars declare, in its order. */
    public static List<String> in(Path file) {
        String text = Encodings.decode(InputFiles.bytes(file, Limits.FILE_BYTES, "a case file"));
        try {
            return names(XmlReader.read(text, Limits.ELEMENT_NESTING, Limits.FILE_NAMES, (_, _) -> {}))
                    .distinct()
                    .toList();
        } catch (SyntaxException e) {
            throw new BadInputException(new Position(file.toString(), e.place()), e.problem());
        }
    }

    private static Stream<String> names(Element element) {
        if (element.name().startsWith("_")) {
            return Stream.empty();
        }
        return List.of("newvar", "newvarcte").contains(Names.key(element.name()))
                ? element.attributes().stream().map(Element.Attribute::name)
                : element.children().stream().flatMap(Newvars::names);
    }
}
