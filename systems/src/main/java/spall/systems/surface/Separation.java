package spall.systems.surface;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Truth;
import spall.math.Scalar;

/** Writes a formula as a sum of products, each of a factor that depends on the place alone and one that does not. */
final class Separation {
    private static final int MOST_TERMS = 8;
    private static final Scalar ONE = Scalar.of(1);

    record Term(Scalar varying, Scalar fixed) {}

    private Separation() {}

    /** The terms, unless place and time are too mixed. A condition counts as 1 or 0. */
    static Optional<List<Term>> of(Scalar formula, List<Scalar> place) {
        List<Node> root = List.of(Node.of(formula));
        Set<Node> placed = Graphs.dependents(root, place::contains);
        Set<Node> varying =
                Graphs.dependents(root, node -> node.isLeaf() && !node.isConstant() && !place.contains(node));
        Map<Node, List<Term>> terms = new HashMap<>();
        for (Node node :
                Graphs.order(root, node -> placed.contains(node) && varying.contains(node) ? node.args() : List.of())) {
            Scalar value = node.op().isCondition() ? new Truth(node).select(1, 0) : node;
            Optional<List<Term>> found = !placed.contains(node)
                    ? Optional.of(List.of(new Term(value, ONE)))
                    : !varying.contains(node)
                            ? Optional.of(List.of(new Term(ONE, value)))
                            : combine(
                                    node.op(),
                                    node.args().stream()
                                            .map(arg -> requireNonNull(terms.get(arg)))
                                            .toList());
            if (found.isEmpty() || found.get().size() > MOST_TERMS) {
                return Optional.empty();
            }
            terms.put(node, found.get());
        }
        return Optional.of(requireNonNull(terms.get(root.getFirst())));
    }

    private static Optional<List<Term>> combine(Op op, List<List<Term>> args) {
        List<Term> a = args.getFirst();
        List<Term> b = args.getLast();
        return Optional.ofNullable(
                switch (op) {
                    case ADD -> sum(a, b);
                    case SUB -> sum(a, negated(b));
                    case NEG -> negated(a);
                    case MUL, AND -> product(a, b);
                    case DIV ->
                        b.size() == 1
                                ? product(
                                        a,
                                        List.of(new Term(
                                                b.getFirst().varying.inverse(),
                                                b.getFirst().fixed.inverse())))
                                : null;
                    case NOT -> not(a);
                    case OR -> sum(a, product(not(a), b));
                    case SELECT, WHEN -> sum(product(a, args.get(1)), product(not(a), b));
                    default -> null;
                });
    }

    private static List<Term> not(List<Term> a) {
        return sum(List.of(new Term(ONE, ONE)), negated(a));
    }

    private static List<Term> negated(List<Term> a) {
        return a.stream()
                .map(term -> term.varying.equals(ONE)
                        ? new Term(ONE, term.fixed.negated())
                        : new Term(term.varying.negated(), term.fixed))
                .toList();
    }

    private static List<Term> product(List<Term> a, List<Term> b) {
        return sum(
                List.of(),
                a.stream()
                        .flatMap(p ->
                                b.stream().map(q -> new Term(times(p.varying, q.varying), times(p.fixed, q.fixed))))
                        .toList());
    }

    /** A branch that is not taken may be no number at all, so a first factor of zero decides alone. */
    private static Scalar times(Scalar first, Scalar second) {
        return second.constant().isPresent()
                ? first.times(second)
                : first.equalTo(0).select(Scalar.of(0), first.times(second));
    }

    /** Terms that share a factor become one. */
    private static List<Term> sum(List<Term> a, List<Term> b) {
        Map<Scalar, Scalar> byFixed = new LinkedHashMap<>();
        Stream.concat(a.stream(), b.stream()).forEach(term -> byFixed.merge(term.fixed, term.varying, Scalar::plus));
        Map<Scalar, Scalar> byVarying = new LinkedHashMap<>();
        byFixed.forEach((fixed, varying) -> byVarying.merge(varying, fixed, Scalar::plus));
        return byVarying.entrySet().stream()
                .map(entry -> new Term(entry.getKey(), entry.getValue()))
                .filter(term -> !Node.of(term.varying.times(term.fixed)).is(0))
                .toList();
    }
}
