package spall.diagnostics;

/** Users' text, made plain for reading and safe for messages. */
public final class PlainText {
    private static final int QUOTED_LENGTH = 60;

    private PlainText() {}

    /** Replaces the odd spaces and minus signs that come with text pasted from a document. Offsets are kept. */
    public static String plain(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] == 0x2212) {
                chars[i] = '-';
            } else if (chars[i] == 0x85 || chars[i] == 0x200B || Character.isSpaceChar(chars[i])) {
                chars[i] = ' ';
            }
        }
        return new String(chars);
    }

    /** Text that is safe in one line of a terminal: short, and without control characters. */
    public static String brief(String text) {
        return printable(text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text);
    }

    /** The text with a space for each control character. */
    public static String printable(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            chars[i] = Character.isISOControl(chars[i]) ? ' ' : chars[i];
        }
        return new String(chars);
    }
}
