package spall.grammar.read;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.FileDiagnostics;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;
import spall.diagnostics.Position;
import spall.grammar.expression.Arithmetic;
import spall.grammar.expression.Expression;
import spall.grammar.expression.Scope;
import spall.grammar.expression.Term;
import spall.grammar.expression.TermBuilder;

/**
 * One value of a case, read as the type that its user asks for. A read that fails reports why and gives NaN, or
 * {@link #INVALID} for an integer, so that reading goes on and finds the other errors.
 *
 * @param label how messages name it
 * @param text null if it is not in the file
 * @param ifMissing the error if it is needed and absent; empty if one has been reported already
 */
record Field(String label, @Nullable String text, String ifMissing, int line, Scope scope, FileDiagnostics source) {
    static final int INVALID = -1;

    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][+-]?\\d++)?");
    private static final Pattern LOG = Pattern.compile("(?iU)\\blog[\\s#]*+\\(");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    boolean isPresent() {
        return text != null;
    }

    Position position() {
        return source.at(line);
    }

    void error(String problem) {
        source.error(line, problem);
    }

    /** Says why this value cannot act. The reason continues "has no effect". */
    void idle(String reason) {
        source.warning(line, label + " has no effect " + reason);
    }

    /** The same value, to be read again without a second message. */
    Field quietly() {
        return new Field(label, text, ifMissing, line, scope, new FileDiagnostics(source.file(), new Diagnostics()));
    }

    /** One of some words, in lower case. The first stands in after an error. */
    String choice(List<String> words) {
        String written = string();
        if (words.contains(Names.key(written))) {
            return Names.key(written);
        } else if (!written.isEmpty()) {
            refuse("one of " + String.join(", ", words), written);
        }
        return words.getFirst();
    }

    /** The stripped text, or nothing after reporting that it is missing or blank. */
    String string() {
        if (text == null) {
            if (!ifMissing.isEmpty()) {
                error(ifMissing);
            }
            return "";
        }
        String stripped = PlainText.plain(text).strip();
        if (stripped.isEmpty()) {
            error(label + " is empty; give it a value");
        }
        return stripped;
    }

    /** A plain number, or an expression over the newvars after a {@code #}. */
    double number(Range range) {
        String written = string();
        if (written.isEmpty()) {
            return Double.NaN;
        }
        double value = written.startsWith("#") ? formula() : plain(written);
        if (Double.isNaN(value) || range.contains(value)) {
            return value;
        }
        return refuse(range.description(), written.startsWith("#") ? Double.toString(value) : written);
    }

    double number(Range range, double fallback) {
        return isPresent() ? number(range) : fallback;
    }

    /** The value of a command-line option if it is given, and otherwise the file's. */
    double overridden(Range range, OptionalDouble override, String option) {
        if (override.isEmpty()) {
            return number(range);
        }
        return replacedBy(option, Double.toString(override.getAsDouble())).number(range);
    }

    /** A value from the command line in the place of this one. */
    Field replacedBy(String option, String value) {
        return new Field(option, value, "", 0, scope, source);
    }

    /** A whole number. The range must not reach below 0. */
    int integer(int low, int high) {
        String description = "a whole number from " + low + " to " + high;
        double value = number(new Range(low, high, description));
        if (Double.isNaN(value)) {
            return INVALID;
        }
        if (value != Math.rint(value)) {
            refuse(description, Double.toString(value));
            return INVALID;
        }
        return (int) value;
    }

    int integer(int low, int high, int fallback) {
        return isPresent() ? integer(low, high) : fallback;
    }

    boolean flag(boolean fallback) {
        String written = isPresent() ? Names.key(string()) : "";
        if (written.startsWith("#")) {
            double value = formula();
            return Double.isNaN(value) ? fallback : value != 0;
        }
        return switch (written) {
            case "true", "1", "1.0" -> true;
            case "false", "0", "0.0" -> false;
            case "" -> fallback;
            default -> {
                refuse("true or false", written);
                yield fallback;
            }
        };
    }

    /** An expression, with or without a {@code #}. Only a plain number may have a decimal comma. */
    Term term(Scope names) {
        String written = string();
        if (text == null || written.isEmpty()) {
            return Term.INVALID;
        }
        return NUMBER.matcher(written).matches()
                ? Term.number(plain(written))
                : TermBuilder.build(text, line, names, source);
    }

    /** An expression that is written in place. If it is a constant, that must be finite. */
    Expression expression(Scope names) {
        Term term = term(names);
        if (term.variables().isEmpty() && !term.skips()) {
            constant(term);
        }
        return term.expression();
    }

    /** The value of an expression over the newvars. */
    double formula() {
        double value = constant(term(scope));
        if (!Double.isNaN(value) && LOG.matcher(string()).find()) {
            warnOfLogarithm(value);
        }
        return value;
    }

    /** Release 1.0 took every log to base 10. A ratio of two logs is the same either way, and needs no word. */
    private void warnOfLogarithm(double value) {
        String decimal = LOG.matcher(string()).replaceAll("log10(");
        Field before = new Field(label, decimal, "", line, scope, source).quietly();
        double old = before.constant(before.term(scope));
        if (!(Math.abs(old - value) <= 1e-12 * Math.abs(value))) {
            source.warning(
                    line,
                    String.format(
                            Locale.ROOT,
                            "log is the natural logarithm here, as in GenCase, so %s is %.6g; Spall 1.0 took base 10"
                                    + " and got %.6g. Write ln or log10 to say which is meant",
                            label,
                            value,
                            old));
        }
    }

    private double constant(Term term) {
        if (!term.valid()) {
            return Double.NaN;
        }
        double value = Arithmetic.evaluate(term.expression());
        return Double.isFinite(value) ? value : refuse("a finite number", string() + " = " + value);
    }

    private double plain(String written) {
        boolean comma = written.indexOf(',') >= 0;
        boolean wellFormed = NUMBER.matcher(written).matches();
        if (comma && (wellFormed ? THOUSANDS.matcher(written).matches() : written.matches("[-+0-9.,eE]+"))) {
            error(label + " is " + PlainText.brief(written)
                    + ", where a comma could separate thousands; write it without one, and decimals with a point");
            return Double.NaN;
        }
        if (!wellFormed) {
            return refuse("a number, or an expression that starts with #", written);
        }
        String pointed = written.replace(',', '.');
        if (comma) {
            source.warning(line, label + " has a decimal comma, and is read as " + PlainText.brief(pointed));
        }
        double value = Double.parseDouble(pointed);
        return Double.isFinite(value) ? value : refuse("a finite number", written);
    }

    private double refuse(String expected, String found) {
        error(label + " must be " + expected + ", not \"" + PlainText.brief(found) + "\"");
        return Double.NaN;
    }
}
