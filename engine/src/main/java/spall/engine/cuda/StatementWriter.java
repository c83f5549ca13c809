package spall.engine.cuda;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.graph.Graphs;
import spall.engine.graph.Loop;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.PlanStep;
import spall.engine.graph.Planner;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.BondTables;
import spall.engine.layout.Shared;
import spall.engine.schedule.BondSums;

/** Writes the statements for steps, and knows which variables hold their nodes. One instance is one pair of braces. */
final class StatementWriter {
    /** What all the scopes of a function share. */
    record Function(Listing code, Signature signature, BlockTables tables, BondTables bonds) {}

    private final Function function;
    private final Listing code;
    private final Signature signature;
    private final Real real;
    private final Map<Node, String> known;
    private final Map<Node, List<String>> loops;

    StatementWriter(Function function, Real real) {
        this(function, real, new HashMap<>(), new HashMap<>());
    }

    private StatementWriter(Function function, Real real, Map<Node, String> known, Map<Node, List<String>> loops) {
        this.function = function;
        this.code = function.code;
        this.signature = function.signature;
        this.real = real;
        this.known = known;
        this.loops = loops;
    }

    /** The variable or literal for a node that has been computed, or for a leaf, which is loaded if need be. */
    String get(Node node) {
        if (node.isConstant()) {
            return node.op() == Op.TRUTH ? Boolean.toString(node.is(1)) : CudaText.number(node.value(), real);
        }
        if (!known.containsKey(node)) {
            define(node, load(node));
        }
        return requireNonNull(known.get(node));
    }

    /** The entry of a column in the slot that a node gives. */
    String entry(Column column, Node slot) {
        return signature.column(column) + "[(int) " + get(slot) + "]";
    }

    void run(List<PlanStep> steps) {
        for (PlanStep step : steps) {
            switch (step) {
                case PlanStep.Compute(Node node) -> define(node, compute(node));
                case PlanStep.Guard guard -> guard(guard);
                case PlanStep.Iterate iterate -> iterate(iterate);
                case PlanStep.Bonds(List<Node> sums) -> pass(sums);
            }
        }
    }

    private StatementWriter inner() {
        return new StatementWriter(function, real, new HashMap<>(known), new HashMap<>(loops));
    }

    private String type(Node node) {
        return node.op().isCondition() ? "bool" : CudaText.type(real);
    }

    private void define(Node node, String value) {
        known.put(node, code.declare("const " + type(node), node.op().isCondition() ? "b" : "v", value));
    }

    private String load(Node node) {
        return switch (node.payload()) {
            case Source.Own(Column column) -> signature.column(column) + "[slot]";
            case Source.Slot _ -> "slot";
            case Source.Argument(int index) -> signature.argument(index);
            case Source.Table(Shared shared, int field) ->
                signature.table(shared.toString(), shared.records, Real.DOUBLE) + "["
                        + signature.table("record of " + shared, shared.recordOfBlock) + "[block] + "
                        + (field == 0 ? "" : field * function.tables.lanes + " + ") + "lane]";
            case Source.Neighbour(Column column) -> signature.column(column) + "[neighbour]";
            case Source.Weight _ ->
                signature.table("weights", function.bonds.weights, real) + "["
                        + signature.table("patterns", function.bonds.patterns) + "[pattern + bond] + lane]";
            case Source.Offset(int axis) ->
                signature.table("vectors", function.tables.vectors, real) + "[vectors + 3 * bond + " + axis + "]";
            case Source.Coefficient(BondCoefficients table, int field) ->
                signature.table(table.toString(), table.recordsOnHeap(), real) + "[record + "
                        + field * function.tables.lanes + " + lane]";
            default -> throw new IllegalArgumentException(node + " is used where it has no value");
        };
    }

    private String compute(Node node) {
        return switch (node.op()) {
            case RESULT -> requireNonNull(loops.get(node.arg(0))).get((Integer) node.payload());
            case GATHER -> entry((Column) node.payload(), node.arg(0));
            default -> CudaText.operation(node.op(), get(node.args()), real);
        };
    }

    private List<String> get(List<Node> nodes) {
        return nodes.stream().map(this::get).toList();
    }

    private void guard(PlanStep.Guard guard) {
        StatementWriter inside = inner();
        guard.results().forEach(result -> known.put(result, code.declare(type(result), "g", "0")));
        code.block("if (" + get(guard.condition()) + ")", () -> {
            inside.run(guard.body());
            guard.results().forEach(result -> code.line(get(result) + " = " + inside.get(result) + ";"));
        });
    }

    private void iterate(PlanStep.Iterate step) {
        Loop loop = Loop.of(step.loop());
        List<String> state = get(Loop.start(step.loop())).stream()
                .map(start -> code.declare(CudaText.type(real), "state", start))
                .toList();
        List<Node> read = Graphs.order(step.loop().args());
        String turn = code.fresh("turn");
        code.line("#pragma unroll 1");
        code.block("for (int " + turn + " = 0; " + turn + " < " + loop.limit() + "; " + turn + "++)", () -> {
            StatementWriter inside = inner();
            // Copies, because one next value may be another's present one.
            for (int k = 0; k < state.size(); k++) {
                if (read.contains(loop.state().get(k))) {
                    inside.define(loop.state().get(k), state.get(k));
                }
            }
            inside.run(step.test());
            code.line("if (!" + inside.get(Loop.proceed(step.loop())) + ") break;");
            inside.run(step.body());
            List<String> next = inside.get(Loop.next(step.loop()));
            for (int k = 0; k < state.size(); k++) {
                code.line(state.get(k) + " = " + next.get(k) + ";");
            }
        });
        loops.put(step.loop(), state);
    }

    /** One loop over the bonds, in the sums' own precision. */
    private void pass(List<Node> sums) {
        StatementWriter inside = new StatementWriter(function, BondSums.real(sums.getFirst()));
        List<Node> own = Planner.ownOperands(sums);
        for (Node operand : own) {
            if (!operand.isConstant()) {
                inside.adopt(operand, this);
            }
        }
        List<String> totals = new ArrayList<>();
        sums.forEach(sum -> totals.add(code.declare(inside.type(sum), "sum", "0")));
        String links = signature.table("links", function.tables.links);
        code.block("/* over the bonds */", () -> {
            code.line("const int *link = " + links + " + "
                    + signature.table("links of block", function.tables.linksOfBlock) + "[item];");
            code.line("[[maybe_unused]] const int bonds = link[0], vectors = link[1];");
            code.line("[[maybe_unused]] const int pattern = "
                    + signature.table("pattern of block", function.bonds.patternOfBlock) + "[block];");
            overBonds(BondSums.table(sums.getFirst()), () -> {
                code.line(
                        "[[maybe_unused]] const int neighbour = slot + link[" + BlockTables.LINK_HEADER + " + bond];");
                inside.accumulate(sums, own, totals);
            });
        });
        for (int k = 0; k < sums.size(); k++) {
            define(sums.get(k), totals.get(k));
        }
    }

    /** Loops over all of a thread's bonds, or over those on which its block has coefficients. */
    private void overBonds(Optional<BondCoefficients> coefficients, Runnable body) {
        if (coefficients.isEmpty()) {
            code.line("#pragma unroll 1");
            code.block("for (int bond = 0; bond < bonds; bond++)", body);
            return;
        }
        BondCoefficients table = coefficients.get();
        code.line("const int *bounds = " + signature.table("bounds of " + table, table.bounds) + " + "
                + signature.table("list of " + table, table.listOfBlock) + "[block];");
        code.line("#pragma unroll 1");
        code.block("for (int entry = bounds[0]; entry < bounds[1]; entry++)", () -> {
            code.line("const int bond = " + signature.table("bond of " + table, table.bondOfEntry) + "[entry];");
            code.line("const int record = " + signature.table("record of " + table, table.recordOfEntry) + "[entry];");
            body.run();
        });
    }

    private void adopt(Node node, StatementWriter outer) {
        if (type(node).equals(outer.type(node))) {
            known.put(node, outer.get(node));
        } else {
            define(node, "(" + type(node) + ") " + outer.get(node));
        }
    }

    private void accumulate(List<Node> sums, List<Node> own, List<String> totals) {
        List<Node> terms = sums.stream().map(BondSums::term).toList();
        run(new Planner(own)
                .compute(terms.stream().flatMap(term -> factors(term).stream()).toList())
                .steps());
        for (int k = 0; k < terms.size(); k++) {
            List<String> args = new ArrayList<>(get(factors(terms.get(k))));
            args.add(totals.get(k));
            code.line(totals.get(k) + " = " + CudaText.operation(args.size() == 3 ? Op.FMA : Op.ADD, args, real) + ";");
        }
    }

    private static List<Node> factors(Node term) {
        return term.op() == Op.MUL && term.perBond() ? term.args() : List.of(term);
    }
}
