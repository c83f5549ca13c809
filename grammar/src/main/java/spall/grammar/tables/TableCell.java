package spall.grammar.tables;

import java.util.regex.Pattern;

/** The stripped text of one cell, and what it looks like. */
record TableCell(String text, Content content) {
    static final TableCell EMPTY = new TableCell("", Content.BLANK);

    /** Anything longer is text, which bounds the work of the patterns. */
    private static final int LONGEST_NUMBER = 100;

    /** Such as #N/A, #DIV/0! and their translations, and the row of signs that a narrow column shows. */
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#[¡¿]?\\p{Lu}[\\p{Lu}_]*+(/[\\p{Lu}0]++[!?]?|[!?])|#NV|#{3,}|Err:\\d+");

    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity|∞)|n/a|null");
    private static final Pattern NEAR_NUMBER = Pattern.compile("[-+<>~$€£(]?[.,]?\\d[-+\\d.,eE:/' ]*+\\S{0,3}");

    enum Content {
        BLANK,
        NUMBER,
        /** What a program writes where it has no number. */
        FAILURE,
        /** Meant as a number, as are "1.2.3" and "5 kN". */
        MALFORMED,
        TEXT
    }

    static TableCell of(String written) {
        String text = written.strip();
        return text.isEmpty() ? EMPTY : new TableCell(text, classify(text));
    }

    private static Content classify(String text) {
        if (text.length() > LONGEST_NUMBER) {
            return Content.TEXT;
        }
        if (NumberStyle.isNumber(text)) {
            return Content.NUMBER;
        }
        if (isSpreadsheetError(text) || NOT_FINITE.matcher(text).matches()) {
            return Content.FAILURE;
        }
        return NEAR_NUMBER.matcher(text).matches() ? Content.MALFORMED : Content.TEXT;
    }

    static boolean isSpreadsheetError(String text) {
        return SPREADSHEET_ERROR.matcher(text).matches();
    }

    boolean isNumber() {
        return content == Content.NUMBER;
    }

    boolean isBlank() {
        return content == Content.BLANK;
    }

    /** Whether it stands for a number, be it a faulty one. */
    boolean isValue() {
        return content != Content.BLANK && content != Content.TEXT;
    }
}
