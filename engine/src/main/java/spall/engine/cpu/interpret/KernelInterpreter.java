package spall.engine.cpu.interpret;

import java.util.List;
import java.util.Map;
import spall.engine.cpu.plan.KernelPlan;
import spall.engine.cpu.plan.SumMethod;
import spall.engine.cpu.plan.Target;
import spall.engine.cpu.runtime.StageSupport;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.graph.Node;
import spall.engine.graph.PlanStep;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;

/**
 * Runs a kernel one operation at a time over strips of a tile. It gives the bits of generated code, at about a tenth of the
 * speed, and is ready at once: all kernels share its few loops, so the JIT compiler has nothing new to do.
 */
public final class KernelInterpreter {
    /**
     * What the interpreters of one kernel have in common.
     *
     * @param reductions in the order of their lane vectors
     * @param constants the registers of constants, which kernels share
     */
    public record Setting(Layout layout, Target target, List<Reduction> reductions, Map<Double, double[]> constants) {}

    private final StripOperation program;
    private final int places;
    private final int operations;

    /** Where {@code intact}, it runs only on blocks that have all their bonds. */
    public KernelInterpreter(KernelPlan plan, Setting setting, boolean intact) {
        Assembler code = new Assembler(setting.constants);
        RegisterScope values = new RegisterScope(code, setting.layout.lanes(), Real.DOUBLE, (_, _) -> null, Map.of());
        this.program = code.block(() -> {
            for (PlanStep step : plan.steps()) {
                if (step instanceof PlanStep.Bonds(List<Node> sums)) {
                    sum(code, values, sums, setting, intact);
                } else {
                    values.run(List.of(step));
                }
            }
            // All operands are loaded before the first effect, so no load sees a store.
            Effect.operands(plan.effects()).forEach(values::get);
            plan.effects().forEach(effect -> perform(code, values, effect, setting));
        });
        this.places = code.allocate();
        this.operations = Math.max(1, code.operations());
    }

    /**
     * Runs some tiles, and combines their terms into the lane vectors in {@code totals}.
     *
     * @return the work, as the slots on which doing each operation once would take as long
     */
    public long run(Tile[] tiles, double[] arguments, double[] totals, Strip strip) {
        strip.reserve(places);
        strip.work = 0;
        strip.arguments = arguments;
        strip.totals = totals;
        for (Tile tile : tiles) {
            strip.tile = tile;
            for (int from = 0; from < tile.count; from += Strip.LONGEST) {
                strip.slot = tile.first + from;
                strip.count = Math.min(Strip.LONGEST, tile.count - from);
                program.run(strip);
            }
        }
        return strip.work / operations;
    }

    private static void sum(Assembler code, RegisterScope values, List<Node> sums, Setting setting, boolean intact) {
        InterpretedSums assembly = new InterpretedSums(code, setting.layout, setting.target, sums, values);
        List<Register> results = assembly.by(SumMethod.of(sums, setting.layout, setting.target, intact));
        for (int k = 0; k < sums.size(); k++) {
            values.put(sums.get(k), results.get(k));
        }
    }

    private static void perform(Assembler code, RegisterScope values, Effect effect, Setting setting) {
        Register[] operands = effect.operands().stream().map(values::get).toArray(Register[]::new);
        Register first = operands[0];
        StripOperation instruction =
                switch (effect) {
                    case Effect.Store(Column column, Node _) -> {
                        long address = column.segment().address();
                        Real real = column.real();
                        yield s -> StripLoops.store(address + s.slot * real.bytes(), real, s.get(first), 0, s.count);
                    }
                    case Effect.Reduce(Reduction reduction, Node _) -> {
                        int lanes = setting.target.lanes(Real.DOUBLE);
                        int at = setting.reductions.indexOf(reduction) * lanes;
                        yield s -> StripLoops.reduce(reduction.kind(), s.totals, at, lanes, s.get(first), s.count);
                    }
                    case Effect.Scatter scatter -> scatter(scatter.column(), first, operands[1], operands[2]);
                    case Effect.Link link -> link(link, first, operands[1]);
                };
        code.add(instruction, operands);
    }

    private static StripOperation scatter(Column column, Register condition, Register slots, Register values) {
        long address = column.segment().address();
        Real real = column.real();
        return s -> {
            for (int k = 0; k < s.count; k++) {
                if (s.get(condition)[k] != 0) {
                    StripLoops.store(address + ((long) s.get(slots)[k]) * real.bytes(), real, s.get(values), k, 1);
                }
            }
        };
    }

    private static StripOperation link(Effect.Link link, Register condition, Register lists) {
        long heads = link.heads().segment().address();
        long next = link.next().segment().address();
        return s -> {
            for (int k = 0; k < s.count; k++) {
                if (s.get(condition)[k] != 0) {
                    long head = heads + ((long) s.get(lists)[k]) * Double.BYTES;
                    StageSupport.store(next + (s.slot + k) * Double.BYTES, StageSupport.loadDouble(head));
                    StageSupport.store(head, (double) (s.slot + k));
                }
            }
        };
    }
}
