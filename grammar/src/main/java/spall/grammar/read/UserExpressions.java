package spall.grammar.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import spall.diagnostics.FileDiagnostics;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;
import spall.grammar.expression.Expression;
import spall.grammar.expression.Scope;
import spall.grammar.expression.Term;

/** The {@code <userexpression>}s of a case, by id. */
final class UserExpressions {
    private static final Map<String, Term> BUILT_IN = builtIn();

    private final Map<Integer, Term> terms = new TreeMap<>();

    UserExpressions(Card mathexpressions, Variables variables) {
        for (Card card : mathexpressions.all("userexpression")) {
            int id = card.attribute("id").integer(0, Integer.MAX_VALUE);
            Card expression = card.required("expression");
            Locals scope = new Locals(expression, variables);
            for (Card locals : card.all("locals")) {
                scope.define(locals.attribute("value"));
            }
            if (terms.put(id, expression.value().term(scope)) != null && id != Field.INVALID) {
                card.error("there is already a <userexpression> with id " + id + "; give each its own");
            }
        }
    }

    /** The expression whose id the field holds. */
    Expression named(Field reference) {
        int id = reference.integer(0, Integer.MAX_VALUE);
        if (id != Field.INVALID && !terms.containsKey(id)) {
            reference.error(reference.label() + " names expression " + id
                    + ", which is not defined; add <userexpression id=\"" + id + "\"> to <mathexpressions>");
        }
        return terms.getOrDefault(id, Term.INVALID).expression();
    }

    private static Map<String, Term> builtIn() {
        Map<String, Term> names = new LinkedHashMap<>();
        for (Expression.Variable variable : Expression.Variable.values()) {
            names.put(Names.key(variable.name()), Term.leaf(variable));
        }
        names.put("skip", Term.leaf(new Expression.Skip()));
        return names;
    }

    /** Locals, built-in names and newvars, in that order. An exact spelling comes first, so T need not be t. */
    private static final class Locals implements Scope {
        private final Card card;
        private final Variables variables;
        private final Map<String, Term> exact = new LinkedHashMap<>();
        private final Map<String, Term> folded = new HashMap<>();

        Locals(Card card, Variables variables) {
            this.card = card;
            this.variables = variables;
        }

        /** Reads a list such as {@code a=1; b=2*a}. */
        void define(Field list) {
            String text = list.text() == null ? list.string() : PlainText.plain(list.text());
            int line = list.line();
            for (String binding : text.split(";", -1)) {
                if (!binding.isBlank()) {
                    bind(binding, line, list.source());
                }
                line += lineBreaks(binding);
            }
        }

        private void bind(String binding, int firstLine, FileDiagnostics source) {
            int equals = binding.indexOf('=');
            String left = binding.substring(0, Math.max(equals, 0));
            String name = left.strip();
            int line = firstLine + lineBreaks(left);
            if (!Variables.isName(name)) {
                source.error(
                        line,
                        "cannot read the local \"" + PlainText.brief(binding.strip())
                                + "\"; write name=value; name=value");
            } else if (BUILT_IN.containsKey(name)) {
                source.error(line, "the local " + name + " would hide the built-in " + name + "; rename it");
            } else {
                String value = binding.substring(equals + 1);
                Term term = new Field("the local " + PlainText.brief(name), value, "", line, this, source).term(this);
                exact.put(name, term);
                folded.put(Names.key(name), term);
            }
        }

        private static int lineBreaks(String text) {
            return text.length() - text.replace("\n", "").length();
        }

        @Override
        public Optional<Term> find(String name) {
            Term term = exact.getOrDefault(name, BUILT_IN.get(name));
            if (BUILT_IN.containsKey(name) && variables.has(name)) {
                card.warning(name + " here is the built-in variable, not the <newvar>; rename the <newvar>");
            }
            if (term == null && !variables.has(name)) {
                term = folded.getOrDefault(Names.key(name), BUILT_IN.get(Names.key(name)));
            }
            return term == null ? card.scope().find(name) : Optional.of(term);
        }

        @Override
        public Collection<String> names() {
            List<String> names = new ArrayList<>(exact.keySet());
            names.addAll(BUILT_IN.keySet());
            names.addAll(card.scope().names());
            return names;
        }
    }
}
