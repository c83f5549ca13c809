package spall.grammar.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import spall.diagnostics.FileDiagnostics;
import spall.diagnostics.PlainText;
import spall.grammar.expression.Expression;
import spall.grammar.expression.Term;

/** The {@code <userexpression>}s of a case, by id. */
final class UserExpressions {
    private final Map<Integer, Term> terms = new TreeMap<>();
    private final Map<Integer, Card> unused = new TreeMap<>();

    UserExpressions(Card mathexpressions, Variables variables) {
        for (Card card : mathexpressions.all("userexpression")) {
            int id = card.attribute("id").integer(0, Integer.MAX_VALUE);
            Card expression = card.required("expression");
            ExpressionScope scope = ExpressionScope.ofUserExpression(expression, variables);
            for (Card locals : card.all("locals")) {
                define(locals.attribute("value"), scope);
            }
            unused.put(id, card);
            if (terms.put(id, expression.value().term(scope)) != null && id != Field.INVALID) {
                card.error("there is already a <userexpression> with id " + id + "; give each its own");
            }
        }
    }

    /** The expression whose id the field holds. */
    Expression named(Field reference) {
        int id = reference.integer(0, Integer.MAX_VALUE);
        unused.remove(id);
        if (id != Field.INVALID && !terms.containsKey(id)) {
            reference.error(reference.label() + " names expression " + id
                    + ", which is not defined; add <userexpression id=\"" + id + "\"> to <mathexpressions>");
        }
        return terms.getOrDefault(id, Term.INVALID).expression();
    }

    /** Call it once every card has been read. */
    void reportUnused() {
        unused.values().forEach(card -> card.idle("as no card that acts names its id"));
    }

    /** Reads a list of locals such as {@code a=1; b=2*a}. */
    private static void define(Field list, ExpressionScope scope) {
        String text = list.text() == null ? list.string() : PlainText.plain(list.text());
        int line = list.line();
        for (String binding : bindings(text)) {
            if (!binding.isBlank()) {
                bind(binding, line, list.source(), scope);
            }
            line += lineBreaks(binding);
        }
    }

    /** Splits at each semicolon that is not within a file's name in quotes. */
    private static List<String> bindings(String text) {
        List<String> bindings = new ArrayList<>();
        int start = 0;
        char quote = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (c == '"' || c == '\'') {
                quote = c;
            } else if (c == ';') {
                bindings.add(text.substring(start, i));
                start = i + 1;
            }
        }
        bindings.add(text.substring(start));
        return bindings;
    }

    private static void bind(String binding, int firstLine, FileDiagnostics source, ExpressionScope scope) {
        int equals = binding.indexOf('=');
        String left = binding.substring(0, Math.max(equals, 0));
        String name = left.strip();
        int line = firstLine + lineBreaks(left);
        if (!Variables.isName(name)) {
            source.error(
                    line,
                    "cannot read the local \"" + PlainText.brief(binding.strip()) + "\"; write name=value; name=value");
        } else if (scope.isBuiltIn(name)) {
            source.error(line, "the local " + name + " would hide the built-in " + name + "; rename it");
        } else {
            String value = binding.substring(equals + 1);
            scope.defineLocal(
                    name, new Field("the local " + PlainText.brief(name), value, "", line, scope, source).term(scope));
        }
    }

    private static int lineBreaks(String text) {
        return text.length() - text.replace("\n", "").length();
    }
}
