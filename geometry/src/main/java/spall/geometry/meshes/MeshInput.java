package spall.geometry.meshes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Position;
import spall.geometry.Point;

/** A place in a mesh file, from which words and numbers are read, as text or binary. */
final class MeshInput {
    private static final int LONGEST_WORD = 100;
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private final byte[] bytes;
    private final ByteBuffer buffer;
    private final String name;
    private final Position command;
    private int at;
    private boolean binary;

    /** Errors are reported at the case's command, and name the place in the mesh file. */
    MeshInput(byte[] bytes, String name, Position command) {
        this.bytes = bytes;
        this.buffer = ByteBuffer.wrap(bytes);
        this.name = name;
        this.command = command;
    }

    /** A cursor on data decoded from a part of this file. */
    MeshInput over(byte[] decoded, String part) {
        return new MeshInput(decoded, name + ", " + part, command);
    }

    /** From here on the file holds binary numbers, so that lines mean nothing. */
    void binary(ByteOrder order) {
        buffer.order(order);
        binary = true;
    }

    int remaining() {
        return bytes.length - at;
    }

    void skip(int count) {
        require(count, Encoding.INT8);
        at += count;
    }

    byte[] take(int count) {
        skip(count);
        return Arrays.copyOfRange(bytes, at - count, at);
    }

    /** Refuses a count of numbers that the rest of the file cannot hold, before room is made for them. */
    void require(long count, Encoding encoding) {
        if (count * encoding.size > remaining()) {
            throw error("the data ends too early");
        }
    }

    /** The next word in lower case, which is empty at the end of the file. */
    String word() {
        int start = skipWord();
        return new String(bytes, start, Math.min(at - start, LONGEST_WORD), ISO_8859_1).toLowerCase(Locale.ROOT);
    }

    /** Passes the next word, and returns where it began. */
    int skipWord() {
        skipSpace();
        int start = at;
        while (at < bytes.length && !isSpace(bytes[at])) {
            at++;
        }
        return start;
    }

    /** Reads the next word if it is this one, which is given in lower case. */
    boolean accept(String word) {
        int before = at;
        skipSpace();
        int end = at + word.length();
        boolean found = end == bytes.length || (end < bytes.length && isSpace(bytes[end]));
        for (int i = 0; found && i < word.length(); i++) {
            found = (bytes[at + i] | 0x20) == (word.charAt(i) | 0x20);
        }
        at = found ? end : before;
        return found;
    }

    void expect(String word) {
        if (!accept(word)) {
            throw unexpected("\"" + word + "\"", word());
        }
    }

    /** Moves past the next line end. Binary data may follow, and begin with bytes that look like space. */
    void skipLine() {
        while (at < bytes.length && bytes[at] != '\n' && bytes[at] != '\r') {
            at++;
        }
        at = Math.min(bytes.length, at + (isCrLf(at) ? 2 : 1));
    }

    double number(Encoding encoding) {
        if (encoding == Encoding.TEXT) {
            return decimal();
        }
        skip(encoding.size);
        return encoding.decode(buffer, at - encoding.size);
    }

    Point point(Encoding encoding) {
        return new Point(number(encoding), number(encoding), number(encoding));
    }

    /** Reads a whole number from 0 to {@code limit}. */
    int whole(Encoding encoding, int limit, String what) {
        return whole(number(encoding), limit, what);
    }

    int whole(double value, int limit, String what) {
        if (!(value >= 0 && value <= limit && value == Math.rint(value))) {
            String shown = value == Math.rint(value) ? String.format(Locale.ROOT, "%.0f", value) : "" + value;
            throw error(what + " is " + shown + ", but must be a whole number from 0 to " + limit);
        }
        return (int) value;
    }

    int[] indices(int count, Encoding encoding) {
        require(count, encoding);
        int[] indices = new int[count];
        for (int i = 0; i < count; i++) {
            indices[i] = whole(encoding, 3 * MeshBuilder.MAX_VERTICES, "an index");
        }
        return indices;
    }

    /** Reads cells as VTP and legacy VTK 5.1 store them: all their vertices in one list, given where each cell ends. */
    void cells(int[] ends, Encoding encoding, Consumer<int[]> cells) {
        int start = 0;
        for (int end : ends) {
            if (end < start) {
                throw error("the offsets of the cells do not ascend");
            }
            cells.accept(indices(end - start, encoding));
            start = end;
        }
    }

    /**
     * A text mesh has millions of decimals, so ordinary ones are converted without making a string: exactly up to 15
     * digits, and to the last bit or two beyond.
     */
    private double decimal() {
        skipSpace();
        int start = at;
        int sign = sign();
        long digits = 0;
        int count = 0;
        int exponent = 0;
        boolean fraction = false;
        for (; at < bytes.length && digits < Long.MAX_VALUE / 100; at++) {
            if (isDigit(at)) {
                digits = 10 * digits + (bytes[at] - '0');
                count++;
                exponent -= fraction ? 1 : 0;
            } else if (bytes[at] == '.' && !fraction) {
                fraction = true;
            } else {
                break;
            }
        }
        if (at + 2 < bytes.length && (bytes[at] | 0x20) == 'e') {
            at++;
            int direction = sign();
            int power = isDigit(at) ? 0 : 1000;
            while (isDigit(at) && power < 1000) {
                power = 10 * power + (bytes[at++] - '0');
            }
            exponent += direction * power;
        }
        boolean ended = at == bytes.length || isSpace(bytes[at]);
        if (ended && count > 0 && Math.abs(exponent) < POWERS_OF_TEN.length) {
            double value = (double) (sign * digits);
            return exponent < 0 ? value / POWERS_OF_TEN[-exponent] : value * POWERS_OF_TEN[exponent];
        }
        at = start;
        return parse(word());
    }

    private double parse(String word) {
        try {
            // Some exporters follow the locale, and write a decimal comma.
            return Double.parseDouble(word.replace(',', '.'));
        } catch (NumberFormatException e) {
            if (word.matches("[-+]?(nan|inf)")) {
                return Double.NaN;
            }
            throw unexpected("a number", word);
        }
    }

    private int sign() {
        if (at < bytes.length && (bytes[at] == '-' || bytes[at] == '+')) {
            return bytes[at++] == '-' ? -1 : 1;
        }
        return 1;
    }

    private boolean isDigit(int i) {
        return i < bytes.length && bytes[i] >= '0' && bytes[i] <= '9';
    }

    private boolean isCrLf(int i) {
        return i + 1 < bytes.length && bytes[i] == '\r' && bytes[i + 1] == '\n';
    }

    private static boolean isSpace(byte b) {
        return b >= 0 && b <= ' ';
    }

    private void skipSpace() {
        while (at < bytes.length && isSpace(bytes[at])) {
            at++;
        }
    }

    BadInputException unexpected(String wanted, String found) {
        String shown = found.substring(0, Math.min(30, found.length())).replaceAll("[^!-~]", "?");
        return error("expected " + wanted + " but found " + (found.isEmpty() ? "nothing" : "\"" + shown + "\""));
    }

    BadInputException error(String text) {
        if (binary) {
            return errorAt("byte " + at, text);
        }
        int line = 1;
        for (int i = 0; i < at; i++) {
            line += bytes[i] == '\n' || (bytes[i] == '\r' && !isCrLf(i)) ? 1 : 0;
        }
        return errorAt("line " + line, text);
    }

    BadInputException errorAt(String place, String text) {
        return new BadInputException(command, name + ", " + place + ": " + text + "; export the mesh again");
    }
}
