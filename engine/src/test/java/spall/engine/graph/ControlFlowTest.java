package spall.engine.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Scalar;

/** Loops and guards, as {@link Planner} orders them and {@link Formula} runs them. */
class ControlFlowTest {
    private final List<Scalar> x = Variable.fresh("x", 3);

    /** The meaning of a graph by plain recursion, with no plan. */
    private static double meaning(Node node, Map<Node, Double> scope, Map<Node, Double> known) {
        if (node.isLeaf()) {
            return node.isConstant() ? node.value() : scope.get(node);
        }
        if (!known.containsKey(node)) {
            if (node.op() == Op.RESULT) {
                known.put(node, run(node.arg(0), scope, known)[(Integer) node.payload()]);
            } else {
                double[] args = meanings(node.args(), scope, known);
                known.put(node, node.op().evaluate(args[0], args[Math.min(1, args.length - 1)], args[args.length - 1]));
            }
        }
        return known.get(node);
    }

    private static double[] meanings(List<Node> nodes, Map<Node, Double> scope, Map<Node, Double> known) {
        return nodes.stream().mapToDouble(node -> meaning(node, scope, known)).toArray();
    }

    private static Map<Node, Double> with(Map<Node, Double> scope, List<Node> variables, double[] values) {
        Map<Node, Double> wider = new HashMap<>(scope);
        for (int k = 0; k < values.length; k++) {
            wider.put(variables.get(k), values[k]);
        }
        return wider;
    }

    private static double[] run(Node loop, Map<Node, Double> scope, Map<Node, Double> known) {
        double[] state = meanings(Loop.start(loop), scope, known);
        for (int turn = 0; turn < Loop.of(loop).limit(); turn++) {
            Map<Node, Double> inside = with(scope, Loop.of(loop).state(), state);
            Map<Node, Double> thisTurn = new HashMap<>(known);
            if (meaning(Loop.proceed(loop), inside, thisTurn) == 0) {
                break;
            }
            state = meanings(Loop.next(loop), inside, thisTurn);
        }
        return state;
    }

    /** Adds random arithmetic, guards and loops to a pool of values. Guards share conditions and branches. */
    private static List<Scalar> grow(List<Scalar> seeds, long seed, int count, int depth) {
        Random random = new Random(seed);
        List<Scalar> pool = new ArrayList<>(seeds);
        List<Condition> conditions = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Scalar a = recent(pool, random);
            Scalar b = recent(pool, random);
            if (conditions.isEmpty() || random.nextInt(6) == 0) {
                conditions.add(a.lessThan(b.plus(0.1)));
            }
            Condition condition = conditions.get(random.nextInt(conditions.size()));
            switch (random.nextInt(depth > 0 ? 8 : 7)) {
                case 0, 1 -> pool.add(a.minus(b.times(0.7)));
                case 2, 3 -> pool.add(a.plus(b).sin());
                case 4, 5, 6 -> pool.addAll(Flow.when(condition, List.of(a), List.of(b)));
                default -> pool.addAll(loop(List.copyOf(pool), List.of(a, b), random.nextLong(), depth - 1));
            }
        }
        return pool;
    }

    private static List<Scalar> loop(List<Scalar> outer, List<Scalar> start, long seed, int depth) {
        Map<List<Scalar>, List<Scalar>> bodies = new HashMap<>();
        UnaryOperator<List<Scalar>> body = state -> bodies.computeIfAbsent(state, _ -> {
            List<Scalar> visible = new ArrayList<>(outer);
            visible.addAll(state);
            return grow(visible, seed, 7, depth).reversed();
        });
        return Flow.iterate(
                start,
                3,
                state -> body.apply(state).getFirst().lessThan(0.4),
                state -> body.apply(state).subList(1, 3));
    }

    private static Scalar recent(List<Scalar> pool, Random random) {
        return pool.get(pool.size() - 1 - random.nextInt(Math.min(pool.size(), 6)));
    }

    private void assertPlanKeepsMeaning(List<Scalar> outputs, Random random, String label) {
        Formula formula = new Formula(x, outputs);
        double[] values = new double[outputs.size()];
        // Several points through one formula, so that a value left by a skipped guard is a wrong one.
        for (int point = 0; point < 6; point++) {
            double[] at = random.doubles(3, -1, 1).toArray();
            formula.evaluate(at, values);
            assertThat(values)
                    .as(label)
                    .containsExactly(meanings(Node.of(outputs), with(Map.of(), Node.of(x), at), new HashMap<>()));
        }
    }

    @Test
    void randomProgramsKeepTheirMeaning() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(-seed);
            List<Scalar> pool = grow(x, seed * 7919L, 18, seed % 3);
            assertPlanKeepsMeaning(List.of(pool.getLast(), recent(pool, random)), random, "seed " + seed);
        }
    }

    @Test
    void aLoopBodyRecomputesWhatItsTestHasOnlyGuarded() {
        List<Scalar> result = Flow.iterate(
                List.of(x.get(0)),
                3,
                v -> Flow.when(x.get(1).lessThan(0), List.of(v.getFirst().cos()), List.of(x.get(2)))
                        .getFirst()
                        .lessThan(2),
                v -> List.of(v.getFirst().cos()));
        assertPlanKeepsMeaning(result, new Random(2), "guarded test");
    }

    @Test
    void copiesOfALoopKeepTheirOwnResults() {
        List<Scalar> original = Flow.iterate(
                x.subList(0, 2),
                2,
                _ -> Condition.of(true),
                v -> List.of(v.get(1), v.get(0).plus(v.get(1))));
        List<Node> copy = Graphs.substitute(Node.of(original), Map.of(Node.of(x.get(0)), Node.of(x.get(2))));
        assertPlanKeepsMeaning(List.of(original.get(0), copy.get(0), original.get(1)), new Random(3), "copies");
    }

    @Test
    void aGuardHoldsWhatOnlyItsBranchNeeds() {
        Scalar shared = x.get(0).sin();
        Scalar own = shared.exp();
        List<Scalar> chosen = Flow.when(x.get(1).lessThan(0), List.of(own, own.ln()), List.of(shared, x.get(2)));
        assertThat(Planner.plan(Node.of(chosen)))
                .filteredOn(PlanStep.Guard.class::isInstance)
                .singleElement()
                .extracting(guard -> ((PlanStep.Guard) guard).body())
                .isEqualTo(List.of(new PlanStep.Compute(Node.of(own)), new PlanStep.Compute(Node.of(own.ln()))));
    }

    @Test
    void whatDoesNotChangeLeavesTheLoop() {
        Scalar invariant = x.get(1).exp();
        List<Scalar> result = Flow.iterate(
                List.of(x.get(0)),
                5,
                v -> v.getFirst().lessThan(9),
                v -> List.of(v.getFirst().plus(invariant)));
        assertThat(Planner.plan(Node.of(result))).first().isEqualTo(new PlanStep.Compute(Node.of(invariant)));
    }

    @Test
    void aLoopStopsAtItsConditionOrItsLimitAndFoldsOnConstants() {
        for (int limit : new int[] {0, 2, 50}) {
            List<Scalar> results = new ArrayList<>();
            for (Scalar start : List.of(x.get(0), Scalar.of(3))) {
                results.addAll(Flow.iterate(
                        List.of(start),
                        limit,
                        v -> v.getFirst().lessThan(100),
                        v -> List.of(v.getFirst().times(2))));
            }
            double expected = Math.min(3 * Math.pow(2, limit), 192);
            double[] values = new double[2];
            new Formula(x, results).evaluate(new double[] {3, 0, 0}, values);
            assertThat(values).containsOnly(expected);
            assertThat(results.getLast().constant()).hasValue(expected);
        }
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> Flow.iterate(x, 2, _ -> Condition.of(true), v -> v.subList(0, 1)))
                .hasMessageContaining("as many values");
        assertThatThrownBy(() -> new Formula(x.subList(0, 1), x)).hasMessageContaining("no value is given for x1");
    }
}
