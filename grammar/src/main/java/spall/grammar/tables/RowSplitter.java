package spall.grammar.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Position;
import spall.grammar.syntax.Limits;

/** Cuts text into rows and cells, with the quoting of CSV. The separator ' ' stands for any run of spaces and tabs. */
final class RowSplitter {
    /** Of two that fit equally well the earlier wins, since a comma may also be a decimal mark. */
    private static final List<Character> SEPARATORS = List.of(';', '\t', '|', ' ', ',');

    private static final Pattern DECLARED = Pattern.compile("(?i)\\s*+\"?sep=([^\\w\"\n])");
    private static final Pattern COMMENT = Pattern.compile("[ \t]*+(#|//)");
    private static final Pattern ROW_OF_NUMBERS = Pattern.compile("\n *+[-+]?\\d[-+\\d.,eE]*?[,;\t| ] *+[-+]?\\d");

    /** How many lines, and how much of each, are looked at to find the separator. */
    private static final int SAMPLE = 1000;

    private final String file;
    private final String text;
    private final char separator;
    private int at;
    private int line = 1;
    private int cellCount;

    private RowSplitter(String file, String text, char separator) {
        this.file = file;
        this.text = text;
        this.separator = separator;
    }

    /** The separator that a first line of {@code sep=;} declares, or else the one that yields most numbers. */
    static char separator(String text) {
        Matcher declared = DECLARED.matcher(text);
        if (declared.lookingAt()) {
            return declared.group(1).charAt(0);
        }
        List<String> sample = text.lines()
                .map(line -> line.substring(0, Math.min(line.length(), SAMPLE)))
                .filter(line -> line.chars().anyMatch(Character::isDigit))
                .limit(SAMPLE)
                .toList();
        char best = text.contains(";") ? ';' : text.contains(",") ? ',' : ' ';
        int most = 0;
        for (char candidate : SEPARATORS) {
            int score = sample.stream()
                    .mapToInt(line -> fit(new RowSplitter("", line, candidate).row(), candidate))
                    .sum();
            if (score > most) {
                most = score;
                best = candidate;
            }
        }
        return best;
    }

    /** 2 for a clean row of numbers, 1 for one with signs of another separator, and otherwise 0. */
    private static int fit(TableRow row, char separator) {
        if (row.comment() || row.numbers() < 2) {
            return 0;
        }
        boolean started = false;
        for (TableCell cell : row.cells()) {
            // Several tabs in a row more often align columns than enclose an empty cell.
            boolean doubtful = cell.isBlank()
                    ? started && separator == '\t'
                    : !cell.isNumber() && "0123456789,;|".indexOf(cell.text().charAt(0)) >= 0;
            if (doubtful) {
                return 1;
            }
            started |= !cell.isBlank();
        }
        return 2;
    }

    /** The rows that are not blank. */
    static List<TableRow> rows(String file, String text, char separator) {
        RowSplitter splitter = new RowSplitter(file, text, separator);
        splitter.limit((int) text.chars().filter(c -> c == '\n').count(), Limits.TABLE_LINES, "lines");
        List<TableRow> rows = new ArrayList<>();
        while (splitter.at < text.length()) {
            TableRow row = splitter.row();
            if (!row.cells().isEmpty()) {
                rows.add(row);
            }
            splitter.limit(rows.size(), Limits.TABLE_ROWS, "rows");
        }
        if (!rows.isEmpty() && DECLARED.matcher(text).lookingAt()) {
            rows.removeFirst();
        }
        return rows;
    }

    private TableRow row() {
        int first = line;
        Matcher sign = COMMENT.matcher(text).region(at, text.length());
        if (!sign.lookingAt()) {
            return new TableRow(first, cells(true), false);
        }
        List<TableCell> cells = cells(false);
        if (startsWithError(cells)) {
            return new TableRow(first, cells, false);
        }
        at = sign.end();
        line = first;
        return new TableRow(first, cells(false), true);
    }

    /** A spreadsheet's errors start with the comment sign. A line of nothing but such signs is a comment. */
    private static boolean startsWithError(List<TableCell> cells) {
        if (cells.isEmpty() || !TableCell.isSpreadsheetError(cells.getFirst().text())) {
            return false;
        }
        return !cells.getFirst().text().startsWith("##")
                || (cells.size() > 1 && cells.get(1).isNumber());
    }

    /** Reads to the start of the next row. */
    private List<TableCell> cells(boolean quotesSpanLines) {
        List<TableCell> cells = new ArrayList<>();
        int numbers = 0;
        boolean more = true;
        while (more) {
            while (at < text.length() && (text.charAt(at) == ' ' || (text.charAt(at) == '\t' && separator != '\t'))) {
                at++;
            }
            int start = at;
            TableCell cell = TableCell.of(quoted(quotesSpanLines) + upTo(separator));
            if (separator == ' ' && numbers >= 2 && cell.content() == TableCell.Content.TEXT) {
                // A remark runs to the end of the line, whatever numbers it mentions.
                upTo('\n');
                cell = new TableCell(text.substring(start, at).strip(), TableCell.Content.TEXT);
            }
            numbers += cell.isNumber() ? 1 : 0;
            cells.add(cell);
            limit(cells.size(), Limits.TABLE_COLUMNS, "columns");
            more = at < text.length() && text.charAt(at) != '\n';
            at++;
        }
        while (!cells.isEmpty() && cells.getLast().isBlank()) {
            cells.removeLast();
        }
        cellCount += cells.size();
        limit(cellCount, Limits.TABLE_CELLS, "cells");
        line++;
        return List.copyOf(cells);
    }

    /** What the quotes at this place enclose. A quote that is never closed is an ordinary character. */
    private String quoted(boolean spansLines) {
        if (!text.startsWith("\"", at)) {
            return "";
        }
        int end = text.indexOf('"', at + 1);
        while (end >= 0 && text.startsWith("\"\"", end)) {
            end = text.indexOf('"', end + 2);
        }
        String content = end < 0 ? "" : text.substring(at + 1, end);
        int breaks = (int) content.chars().filter(c -> c == '\n').count();
        if (end < 0 || (breaks > 0 && !spansLines)) {
            return "";
        }
        if (ROW_OF_NUMBERS.matcher(content).find()) {
            throw new BadInputException(
                    new Position(file, line), "the quote that opens here encloses later rows; close it on this line");
        }
        at = end + 1;
        line += breaks;
        return content.replace("\"\"", "\"").replace('\n', ' ');
    }

    private String upTo(char stop) {
        int start = at;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == stop || c == '\n' || (c == '\t' && stop == ' ')) {
                break;
            }
            at++;
        }
        return text.substring(start, at);
    }

    private void limit(int count, int most, String what) {
        if (count > most) {
            throw new BadInputException(
                    new Position(file, 0), "the table has more than " + most + " " + what + "; use fewer");
        }
    }
}
