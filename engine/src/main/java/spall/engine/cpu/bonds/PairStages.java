package spall.engine.cpu.bonds;

import static java.lang.constant.ConstantDescs.CD_long;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.engine.cpu.emit.Lanes;
import spall.engine.cpu.emit.StageEmitter;
import spall.engine.cpu.emit.ValueEmitter;
import spall.engine.cpu.plan.Lowering;
import spall.engine.cpu.plan.PairedBondTerms;
import spall.engine.cpu.runtime.BoundStage;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Planner;

/**
 * Generates the stages of {@link PairSums}. What a bond adds at its far end, its reaction, is first accumulated in scratch
 * memory at the near end's position, in one slot for each shift along the row and each sum. The stores are therefore
 * aligned, and no load overlaps a recent store. A last stage shifts the reactions to the particles that they act on.
 */
final class PairStages {
    /** Which ends of its bonds a stage adds to. All of them round alike. */
    enum Ends {
        NEAR,
        FAR,
        BOTH
    }

    /** In place of the length of a run of bonds: a stage that loops over a run of any length. */
    static final int ANY_LENGTH = 0;

    private record Variant(Ends ends, int length) {}

    /** Sets a tile's sums to zero. */
    final BoundStage clearSums;

    final BoundStage clearReactions;

    /** Adds the reactions, each shifted to the particle that it acts on, to a tile's sums. */
    final BoundStage gather;

    private final StageEmitter.Context context;
    private final PairedBondTerms sums;
    private final int count;
    private final int reach;
    private final int slotBytes;
    /** The terms, and then the reactions without their signs, since there is no multiply-subtract. */
    private final List<Node> formulas;

    private final Map<Variant, BoundStage> variants = new HashMap<>();

    PairStages(StageEmitter.Context context, PairedBondTerms sums) {
        this.context = context;
        this.sums = sums;
        this.count = sums.terms().size();
        this.reach = context.layout().bonds().reach;
        this.slotBytes = context.scratch().slotBytes();
        this.formulas = Lowering.lower(
                Stream.concat(
                                sums.terms().stream(),
                                sums.reactions().stream().map(term -> term.op() == Op.NEG ? term.arg(0) : term))
                        .toList(),
                context.target());
        this.clearSums = stage(emitter -> IntStream.range(0, count).forEach(k -> clear(emitter, sum(emitter, k))));
        this.clearReactions = stage(emitter -> IntStream.range(-reach * count, (reach + 1) * count)
                .forEach(slot -> clear(emitter, reactions(emitter, (long) slot * slotBytes))));
        this.gather = stage(this::gather);
    }

    /** The bytes from the slots of one shift to those of the next. */
    int shiftBytes() {
        return count * slotBytes;
    }

    /** The stage for runs of bonds. It takes {@code TileCursor.reactions} for the place of the stencil's bond 0. */
    BoundStage bonds(Ends ends, int length) {
        return variants.computeIfAbsent(
                new Variant(ends, length),
                _ -> stage(emitter -> {
                    List<Node> own = Graphs.frontier(formulas, Node::perBond);
                    ValueEmitter values = new ValueEmitter(emitter, _ -> null);
                    values.run(Planner.plan(own));
                    own.forEach(values::hold);
                    List<ValueEmitter.Local> totals = IntStream.range(0, ends == Ends.FAR ? 0 : count)
                            .mapToObj(k -> values.accumulatorAt(sum(emitter, k)))
                            .toList();
                    Consumer<BondLoop.Bond> body = bond -> {
                        bond.addTerms(formulas, totals);
                        if (ends != Ends.NEAR) {
                            react(emitter, values, bond);
                        }
                    };
                    BondLoop loop = new BondLoop(emitter, values, own);
                    if (length == ANY_LENGTH) {
                        loop.repeat(body);
                    } else {
                        loop.unroll(length, body);
                    }
                    for (int k = 0; k < totals.size(); k++) {
                        totals.get(k).store(sum(emitter, k));
                    }
                }));
    }

    private void react(StageEmitter emitter, ValueEmitter values, BondLoop.Bond bond) {
        Runnable ofBond = emitter.at.plus(reactions(emitter, 0), () -> {
            bond.index.run();
            emitter.code.loadConstant(shiftBytes()).imul();
        });
        for (int k = 0; k < count; k++) {
            Consumer<ValueEmitter.Local> reaction = bond.term(formulas.get(count + k));
            Runnable address = emitter.at.displaced(ofBond, (long) (bond.later * count + k) * slotBytes);
            ValueEmitter.Local total = values.accumulatorAt(address);
            reaction.accept(total);
            total.store(address);
        }
    }

    private void gather(StageEmitter emitter) {
        Lanes lanes = emitter.lanes;
        ValueEmitter values = new ValueEmitter(emitter, _ -> null);
        for (int k = 0; k < count; k++) {
            Op op = sums.reactions().get(k).op() == Op.NEG ? Op.SUB : Op.ADD;
            ValueEmitter.Local total = values.accumulatorAt(sum(emitter, k));
            for (int shift = -reach; shift <= reach; shift++) {
                Runnable address = reactions(
                        emitter, (long) shift * (shiftBytes() - lanes.real().bytes()) + (long) k * slotBytes);
                Runnable reaction = () -> emitter.load(lanes.real(), address);
                total.set(() -> lanes.apply(emitter.code, op, List.of(total::push, reaction)));
            }
            total.store(sum(emitter, k));
        }
    }

    private BoundStage stage(Consumer<StageEmitter> body) {
        return StageEmitter.stage(context, context.lanes(sums.real()), BoundStage.Extent.TILE, body);
    }

    private Runnable sum(StageEmitter emitter, int k) {
        return emitter.at.own(sums.columns().get(k));
    }

    private Runnable reactions(StageEmitter emitter, long bytes) {
        return emitter.at.displaced(emitter.at.atBlock(emitter.cursor("reactions", CD_long), sums.real()), bytes);
    }

    private void clear(StageEmitter emitter, Runnable address) {
        emitter.store(sums.real(), address, ValueEmitter.constant(emitter, 0));
    }
}
