package spall.grammar.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import spall.diagnostics.Names;
import spall.grammar.expression.Expression;
import spall.grammar.expression.Expression.Variable;
import spall.grammar.expression.Operator;
import spall.grammar.expression.Scope;
import spall.grammar.expression.Term;
import spall.grammar.tables.Samples;

/** Locals, built-in names and newvars, in that order. An exact spelling comes first, so T need not be t. */
final class ExpressionScope implements Scope {
    private static final Set<Variable> NORMAL = EnumSet.of(Variable.NX, Variable.NY, Variable.NZ);
    private static final List<String> MOTION = List.of("x", "y", "z", "ux", "uy", "uz", "dt");
    private static final String SURFACE =
            "the reference position x0 y0 z0, the reference normal nx ny nz, dx and newvars";

    private final Card card;
    private final Variables variables;
    private final Map<String, Term> builtIn = new LinkedHashMap<>();

    /** Built-in names that may not be used here, each with the reason. */
    private final Map<String, String> refused = new HashMap<>();

    private final Map<String, Term> exact = new LinkedHashMap<>();

    /** The spelling of each local, by its lower case. */
    private final Map<String, String> folded = new HashMap<>();

    private Operator logarithm = Operator.LN;

    private ExpressionScope(Card card, Variables variables, Set<Variable> unknown) {
        this.card = card;
        this.variables = variables;
        for (Variable variable : Variable.values()) {
            if (!unknown.contains(variable)) {
                builtIn.put(Names.key(variable.name()), Term.leaf(variable));
            }
        }
        builtIn.put("skip", Term.leaf(new Expression.Skip()));
    }

    /** In a {@code <userexpression>}, nx is an ordinary name, and log is to base 10 as in SoliDualSPHysics. */
    static ExpressionScope ofUserExpression(Card card, Variables variables) {
        ExpressionScope scope = new ExpressionScope(card, variables, NORMAL);
        scope.logarithm = Operator.LOG10;
        return scope;
    }

    static ExpressionScope ofSurfaceValue(Card card, Variables variables) {
        return new ExpressionScope(card, variables, Set.of())
                .refuse(MOTION, "cannot be used in " + card.tag() + "; its values may use t, " + SURFACE);
    }

    static ExpressionScope ofWhere(Card card, Variables variables) {
        return new ExpressionScope(card, variables, Set.of())
                .refuse(MOTION, "cannot be used in where, which may use " + SURFACE)
                .refuse(List.of("skip"), "cannot be used in where; write a test, such as x0<0.01")
                .refuse(
                        List.of("t"),
                        "cannot be used in where, which selects once; put the test of time into the value,"
                                + " with if and skip, as in if(t<1e-3, 5, skip)");
    }

    /** Of the built-in names only t is known, so a newvar may have any of the others. */
    static ExpressionScope ofTime(Card card, Variables variables) {
        Set<Variable> others = EnumSet.complementOf(EnumSet.of(Variable.T));
        String reason = "cannot be used in " + card.tag() + ", which moves all points as one; use t and newvars";
        return new ExpressionScope(card, variables, others)
                .refuse(
                        others.stream()
                                .map(other -> Names.key(other.name()))
                                .filter(name -> !variables.has(name))
                                .toList(),
                        reason)
                .refuse(List.of("skip"), "cannot be used in " + card.tag() + ", which needs a value at every time");
    }

    private ExpressionScope refuse(List<String> names, String reason) {
        names.forEach(name -> refused.put(name, reason));
        return this;
    }

    boolean isBuiltIn(String name) {
        return builtIn.containsKey(name);
    }

    void defineLocal(String name, Term term) {
        exact.put(name, term);
        folded.put(Names.key(name), name);
    }

    @Override
    public Optional<String> refusal(String name) {
        return Optional.ofNullable(refused.get(variables.has(name) ? name : Names.key(name)));
    }

    @Override
    public Optional<Term> find(String name) {
        String defined = spelling(name);
        Term term = exact.getOrDefault(defined, builtIn.get(defined));
        if (builtIn.containsKey(name) && variables.has(name)) {
            card.warning(name + " here is the built-in variable, not the <newvar>; rename the <newvar>");
        }
        return term == null ? card.scope().find(name) : Optional.of(term);
    }

    @Override
    public String spelling(String name) {
        if (exact.containsKey(name) || builtIn.containsKey(name) || variables.has(name)) {
            return name;
        }
        String key = Names.key(name);
        return folded.getOrDefault(key, builtIn.containsKey(key) ? key : variables.spelling(name));
    }

    @Override
    public Operator logarithm() {
        return logarithm;
    }

    @Override
    public Collection<String> names() {
        List<String> names = new ArrayList<>(exact.keySet());
        builtIn.keySet().stream().filter(name -> !refused.containsKey(name)).forEach(names::add);
        names.addAll(card.scope().names());
        return names;
    }

    @Override
    public Samples curve(String file) {
        return card.scope().curve(file);
    }
}
