package spall.engine.cuda;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Real;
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
 * @param bindings what to pass, first as parameters and then in the overflow
 * @param reductions in the order of their shares: the sums, then the maxima
 */
record Translation(Kernel kernel, BlockTables tables, Unit unit, List<Binding> bindings, List<Reduction> reductions) {
    static Translation of(Kernel kernel, BlockTables tables) {
        List<Effect> effects = Effect.rewrite(kernel.effects(), Translation::lower);
        List<Effect.Reduce> reduces = effects.stream()
                .filter(Effect.Reduce.class::isInstance)
                .map(Effect.Reduce.class::cast)
                .sorted(Comparator.comparing(reduce -> !isSum(reduce.reduction())))
                .toList();
        List<Reduction> reductions =
                reduces.stream().map(Effect.Reduce::reduction).toList();
        Signature signature = new Signature(Access.of(effects).outputs());
        Listing code = new Listing(1);
        for (int k = 0; k < reductions.size(); k++) {
            code.line("double term" + k + " = identity(" + isSum(reductions.get(k)) + "); "
                    + CudaText.comment(reductions.get(k).toString()));
        }
        code.line("const int thread = first + blockIdx.x * blockDim.x + threadIdx.x;");
        code.block("if (thread < end)", () -> {
            code.line("const int item = thread / " + tables.lanes + ", lane = thread % " + tables.lanes + ";");
            code.line("const int block = " + signature.table("blocks", tables.blocks) + "[item];");
            code.line("[[maybe_unused]] const int slot = block * " + tables.lanes + " + lane;");
            StatementWriter writer = new StatementWriter(
                    new StatementWriter.Function(
                            code, signature, tables, kernel.archetype().layout().bonds()),
                    Real.DOUBLE);
            compute(Effect.operands(effects), writer);
            for (Effect effect : effects) {
                code.line(statement(effect, writer, signature, reductions));
            }
        });
        if (!reductions.isEmpty()) {
            code.line("__shared__ double tree[" + DeviceSums.THREADS + "];");
        }
        for (int k = 0; k < reductions.size(); k++) {
            code.line("reduce(" + isSum(reductions.get(k)) + ", term" + k + ", tree, partials + " + k
                    + " * stride + blockIdx.x);");
        }
        Unit unit = unit(kernel.name(), reductions.isEmpty() ? "" : DeviceSums.TREE, signature, code);
        return new Translation(kernel, tables, unit, signature.bindings(), reductions);
    }

    static boolean isSum(Reduction reduction) {
        return reduction.kind() == Reduction.Kind.SUM;
    }

    /** Every function that the kernel needs. */
    List<Unit> units() {
        return reductions.isEmpty() ? List.of(unit) : List.of(unit, DeviceSums.FINISH);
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

    private static Unit unit(String systems, String helpers, Signature signature, Listing body) {
        List<String> lines = new ArrayList<>();
        lines.add("(\n        " + String.join(",\n        ", signature.parameters()) + ") {");
        signature.unpacking().forEach(statement -> lines.add("    " + statement));
        lines.add(body + "}\n");
        String comment = CudaText.comment(systems);
        String rest = String.join("\n", lines);
        UUID digest = UUID.nameUUIDFromBytes((comment + rest).getBytes(StandardCharsets.UTF_8));
        String name =
                CudaText.identifier("k", systems) + "_" + digest.toString().substring(24);
        // Asking for only one block on a multiprocessor keeps ptxas from spilling to make room for more.
        String head = "extern \"C\" __global__ void __launch_bounds__(" + DeviceSums.THREADS + ", 1) " + name;
        return new Unit(
                name,
                helpers + comment + "\n" + head + rest,
                signature.parameters().size());
    }
}
