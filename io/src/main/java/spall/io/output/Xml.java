package spall.io.output;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps a user's text from being read as markup. */
public final class Xml {
    private Xml() {}

    /** ASCII that is safe in an element or in double quotes. A control character becomes a space. */
    public static String escape(String text) {
        return Pattern.compile("[<>&\"]|[^\\x00-~]")
                .matcher(text.replaceAll("[\\x00-\\x1f]", " "))
                .replaceAll(match -> "&#" + match.group().codePointAt(0) + ";");
    }

    static String unescape(String text) {
        return Pattern.compile("&#(\\d{1,6});")
                .matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1)))));
    }
}
