package spall.engine.cuda;

import java.util.Comparator;
import java.util.List;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Reduction;
import spall.engine.graph.Algebra;
import spall.engine.graph.Contraction;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Planner;
import spall.engine.schedule.Access;
import spall.engine.schedule.BondSums;
import spall.engine.schedule.Kernel;

/**
 * A kernel in CUDA C, with one thread for each slot. The text holds no address and no size, so bodies that are alike
 * share it.
 *
 * @param bindings the columns and tables to pass
 * @param reductions in the order of their shares: the sums, then the maxima
 * @param firstArgument where its arguments start among the {@link DeviceNumbers}
 */
record Translation(
        Kernel kernel,
        BlockTables tables,
        Unit unit,
        List<Binding> bindings,
        List<Reduction> reductions,
        int firstArgument) {
    /** What each launch says about itself. Threads count among the slots that {@link BlockTables#blocks} lists. */
    static final List<String> LEADING = List.of(
            "const int first",
            "const int end",
            "double *__restrict__ shares",
            "const long long stride",
            "const double *__restrict__ halted",
            "const double *__restrict__ arguments");

    /**
     * How to write the loops over bonds.
     *
     * @param unrolls whether they are worth a longer compilation
     * @param avoidsDoubles whether they use {@link FloatPairs}
     */
    record Style(boolean unrolls, boolean avoidsDoubles) {}

    static Translation of(Kernel kernel, BlockTables tables, Style style, int firstArgument) {
        List<Effect> effects = Effect.rewrite(kernel.effects(), Translation::lower);
        List<Reduction> reductions = effects.stream()
                .filter(Effect.Reduce.class::isInstance)
                .map(effect -> ((Effect.Reduce) effect).reduction())
                .sorted(Comparator.comparing(reduction -> !DeviceSums.isSum(reduction)))
                .toList();
        Signature signature = new Signature(LEADING, Access.of(effects).outputs());
        Listing code = new Listing(1);
        ParticleInputs inputs = new ParticleInputs(
                code, signature, tables, kernel.archetype().layout().bonds(), style);
        code.line("if (*halted != 0) return;");
        for (int k = 0; k < reductions.size(); k++) {
            code.line("double term" + k + " = identity(" + DeviceSums.isSum(reductions.get(k)) + "); "
                    + CudaText.comment(reductions.get(k).toString()));
        }
        code.line("const int thread = first + blockIdx.x * blockDim.x + threadIdx.x;");
        code.block("if (thread < end)", () -> {
            code.line("const int item = thread / " + tables.lanes + ", lane = thread % " + tables.lanes + ";");
            code.line("const int block = " + signature.table("blocks", tables.blocks) + "[item];");
            code.line("[[maybe_unused]] const int slot = block * " + tables.lanes + " + lane;");
            StatementWriter writer = new StatementWriter(code, signature, inputs, DeviceType.DOUBLE);
            compute(Effect.operands(effects), writer);
            for (Effect effect : effects) {
                code.line(statement(effect, writer, signature, reductions));
            }
        });
        DeviceSums.reduce(reductions, code);
        String helpers =
                (reductions.isEmpty() ? "" : DeviceSums.SOURCE) + (inputs.usesPairs() ? FloatPairs.SOURCE : "");
        Unit unit = signature.unit("k", kernel.name(), DeviceSums.THREADS, helpers, code);
        return new Translation(kernel, tables, unit, signature.bindings(), reductions, firstArgument);
    }

    /** Makes every sum one that goes bond by bond, and then chooses the fused multiply-adds. */
    private static List<Node> lower(List<Node> roots) {
        return Contraction.fuse(Graphs.rewrite(
                roots, node -> node.op() == Op.FILTER ? Algebra.apply(Op.SUM, BondSums.term(node)) : node));
    }

    /** The loops over bonds come first, while few other values need registers. */
    private static void compute(List<Node> roots, StatementWriter writer) {
        Planner planner = new Planner(List.of());
        BondPasses.of(roots).forEach(planner::sum);
        writer.run(planner.compute(roots).steps());
        // A root may be a bare load, which must not see a store either.
        roots.forEach(writer::get);
    }

    private static String statement(
            Effect effect, StatementWriter writer, Signature signature, List<Reduction> reductions) {
        return switch (effect) {
            case Effect.Store(Column column, Node value) ->
                signature.column(column) + "[slot] = " + writer.get(value) + ";";
            case Effect.Reduce(Reduction reduction, Node value) ->
                "term" + reductions.indexOf(reduction) + " = " + writer.get(value) + ";";
            case Effect.Scatter(Column column, Node condition, Node slot, Node value) ->
                "if (" + writer.get(condition) + ") " + writer.entry(column, slot) + " = " + writer.get(value) + ";";
            case Effect.Link(Column heads, Column next, Node condition, Node list) ->
                "if (" + writer.get(condition) + ") " + signature.column(next)
                        + "[slot] = __longlong_as_double(atomicExch((unsigned long long *) &"
                        + writer.entry(heads, list)
                        + ", (unsigned long long) __double_as_longlong((double) slot)));";
        };
    }
}
