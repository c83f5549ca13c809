package spall.engine.cpu;

import static java.lang.constant.ConstantDescs.CD_long;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Planner;

/**
 * Generates the stages of {@link PairSums}. Reactions wait in scratch memory, level with the particle that causes them,
 * in a slot for each shift along the row and each sum. So they are stored aligned, and never read back while in flight.
 */
final class PairStages {
    /** Which ends of its bonds a stage adds to. All of them round alike. */
    enum Ends {
        NEAR,
        FAR,
        BOTH
    }

    /** A stage's length of run, if it takes any. */
    static final int ANY_LENGTH = 0;

    private record Variant(Ends ends, int length) {}

    /** Sets a tile's sums to zero. */
    final BoundStage clearSums;

    final BoundStage clearReactions;

    /** Adds the reactions, each shifted to the particle that it acts on, to a tile's sums. */
    final BoundStage gather;

    private final Assembly.Context context;
    private final Reactions sums;
    private final int count;
    private final int reach;
    private final int slotBytes;
    /** The terms, and then the reactions without their signs, since there is no multiply-subtract. */
    private final List<Node> formulas;

    private final Map<Variant, BoundStage> variants = new HashMap<>();

    PairStages(Assembly.Context context, Reactions sums) {
        this.context = context;
        this.sums = sums;
        this.count = sums.terms().size();
        this.reach = context.archetype().layout().bonds().reach;
        this.slotBytes = context.scratch().slotBytes();
        this.formulas = context.target()
                .contract(Lowering.expand(Stream.concat(
                                sums.terms().stream(),
                                sums.reactions().stream().map(term -> term.op() == Op.NEG ? term.arg(0) : term))
                        .toList()));
        this.clearSums = stage(assembly -> IntStream.range(0, count).forEach(k -> clear(assembly, sum(assembly, k))));
        this.clearReactions = stage(assembly -> IntStream.range(-reach * count, (reach + 1) * count)
                .forEach(slot -> clear(assembly, reactions(assembly, (long) slot * slotBytes))));
        this.gather = stage(this::gather);
    }

    /** The bytes from the slots of one shift to those of the next. */
    int shiftBytes() {
        return count * slotBytes;
    }

    /** The stage for runs of bonds. It takes {@link Cursor#reactions} for the place of the stencil's bond 0. */
    BoundStage bonds(Ends ends, int length) {
        return variants.computeIfAbsent(
                new Variant(ends, length),
                _ -> stage(assembly -> {
                    List<Node> own = Graphs.frontier(formulas, Node::perBond);
                    Values values = new Values(assembly, _ -> false);
                    values.run(Planner.plan(own));
                    own.forEach(values::hold);
                    List<Values.Cell> totals = IntStream.range(0, ends == Ends.FAR ? 0 : count)
                            .mapToObj(k -> values.accumulatorAt(sum(assembly, k)))
                            .toList();
                    Consumer<BondLoop.Bond> body = bond -> {
                        for (int k = 0; k < totals.size(); k++) {
                            bond.term(formulas.get(k)).accept(totals.get(k));
                        }
                        if (ends != Ends.NEAR) {
                            react(assembly, values, bond);
                        }
                    };
                    BondLoop loop = new BondLoop(assembly, values, own);
                    if (length == ANY_LENGTH) {
                        loop.repeat(body);
                    } else {
                        loop.unroll(length, body);
                    }
                    for (int k = 0; k < totals.size(); k++) {
                        totals.get(k).store(sum(assembly, k));
                    }
                }));
    }

    private void react(Assembly assembly, Values values, BondLoop.Bond bond) {
        Runnable ofBond = assembly.at.plus(reactions(assembly, 0), () -> {
            bond.index.run();
            assembly.code.loadConstant(shiftBytes()).imul();
        });
        for (int k = 0; k < count; k++) {
            Consumer<Values.Cell> reaction = bond.term(formulas.get(count + k));
            Runnable address = assembly.at.displaced(ofBond, (long) (bond.later * count + k) * slotBytes);
            Values.Cell total = values.accumulatorAt(address);
            reaction.accept(total);
            total.store(address);
        }
    }

    private void gather(Assembly assembly) {
        Lanes lanes = assembly.lanes;
        Values values = new Values(assembly, _ -> false);
        for (int k = 0; k < count; k++) {
            Op op = sums.reactions().get(k).op() == Op.NEG ? Op.SUB : Op.ADD;
            Values.Cell total = values.accumulatorAt(sum(assembly, k));
            for (int shift = -reach; shift <= reach; shift++) {
                Runnable address = reactions(
                        assembly, (long) shift * (shiftBytes() - lanes.real().bytes()) + (long) k * slotBytes);
                Runnable reaction = () -> lanes.load(assembly.code, lanes.real(), address);
                total.set(() -> lanes.apply(assembly.code, op, List.of(total::push, reaction)));
            }
            total.store(sum(assembly, k));
        }
    }

    private void clear(Assembly assembly, Runnable address) {
        assembly.lanes.store(assembly.code, sums.real(), address, Values.constant(assembly, 0));
    }

    private BoundStage stage(Consumer<Assembly> body) {
        return Assembly.stage(context, context.target().lanes(sums.real()), BoundStage.Extent.TILE, body);
    }

    private Runnable sum(Assembly assembly, int k) {
        return assembly.at.own(sums.columns().get(k));
    }

    private Runnable reactions(Assembly assembly, long bytes) {
        return assembly.at.displaced(assembly.at.atBlock(assembly.cursor("reactions", CD_long), sums.real()), bytes);
    }
}
