package spall.systems.contact;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Uniform;
import spall.engine.ranks.Collectives;
import spall.engine.schedule.Assignments;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Rule;
import spall.engine.schedule.ScalarTask;
import spall.geometry.shapes.ToolShape;
import spall.math.Condition;
import spall.math.Scalar;
import spall.systems.physics.SavedList;
import spall.systems.solid.Clock;
import spall.systems.tools.RigidShape;

/** The pairs that this rank has an end of. It renews them as the bodies move, evaluates them, and saves them. */
final class PairList implements SavedList {
    /** The least skin, in the finest spacing. */
    private static final double SKIN = 0.4;

    /** In the finest spacing. */
    private static final double FORESEEN = 0.2;

    /** Cracks open new surface without any travel, so they are searched after this many steps. */
    private static final int CRACK_STEPS = 20;

    /** The surface that failure opens is searched once a list is this many steps old. */
    private static final int FAILURE_STEPS = 4;

    final PairKernels.Signals signals = new PairKernels.Signals(
            new Uniform("commit"),
            new Uniform("contact reach"),
            Reduction.sum("contact potential"),
            Reduction.sum("contact loss"),
            Reduction.max("overlap"));

    /** The {@link ClosingSpeed} of the last step. */
    final Uniform speed = new Uniform("contact speed");

    /** 1 if particles have failed since the last search. */
    final Uniform opened = new Uniform("contact opened");
    /** The skin of the last search, or 0 before the first, and the travel and the steps since. */
    private final Uniform skin = new Uniform("contact skin");

    private final Uniform travel = new Uniform("contact travel");
    private final Uniform lastTime = new Uniform("contact time");
    private final Uniform age = new Uniform("contact age");

    /** Sums over pairs round by the room that there is for them, so a resumed run takes the same. */
    private final Uniform room = new Uniform("contact capacity");

    /** How far a gap may close in the coming step. */
    private final Uniform stride = new Uniform("contact stride");

    private final Uniform toolSpeed = new Uniform("tool speed");

    /** The energy of the pairs that were dropped when forces were last found. */
    private final Uniform dropped = new Uniform("dropped energy");

    /** 1 while there are rows of a checkpoint to take up. */
    private final Uniform restoring = new Uniform("restoring pairs");

    private final ContactModel model;
    private final SurfaceParticles particles;
    private final DistanceBricks bricks;
    private final GhostPoints ghosts;
    private final ToolCoupling tools;
    private final double finest;
    private final boolean cracks;

    private List<ContactPair> pairs = List.of();
    private boolean anyOnAnyRank;
    private @Nullable PairKernels kernels;
    private @Nullable Pipeline delivery;
    private @Nullable Backend lastBackend;
    private @Nullable List<double[]> restored;

    PairList(ContactModel model, SurfaceParticles particles) {
        this.model = model;
        this.particles = particles;
        finest = model.spacings().min().orElseThrow();
        cracks = model.bodies().stream().anyMatch(body -> body.solid().cracks().isPresent());
        bricks = new DistanceBricks(finest, model.dim());
        ghosts = new GhostPoints(model, particles);
        tools = new ToolCoupling(model);
    }

    List<ContactPair> pairs() {
        return pairs;
    }

    /** They hold the results of the pairs, if there are any. */
    PairKernels kernels() {
        return requireNonNull(kernels);
    }

    /** How far things may move at once without passing pairs that have not been found. */
    double foreseeable() {
        return FORESEEN * finest;
    }

    /** What finds the forces, and hands them to the bodies and tools. A step needs the host only to search, or for tools that move. */
    List<ScalarTask> evaluation(boolean stepping) {
        List<ScalarTask> tasks = new ArrayList<>();
        boolean moves = tools.moves();
        if (moves) {
            tasks.add(ScalarTask.Call.always(_ -> toolSpeed.set(tools.speed())));
        }
        tasks.add(Rule.of(next -> follow(next, stepping)));
        tasks.add(new ScalarTask.Call(restoring.symbol().greaterThan(0), this::takeUp));
        tasks.add(new ScalarTask.Call(stepping ? isFirst().or(hasExpired()) : isFirst(), this::search));
        if (model.ranks().size() > 1 || moves) {
            tasks.add(ScalarTask.Call.always(backend -> giveMotion(backend, moves)));
        }
        tasks.add(new ScalarTask.Nested(() -> anyOnAnyRank ? kernels().pipeline() : null));
        tasks.add(new ScalarTask.Nested(() -> anyOnAnyRank ? delivery : null));
        // The load on a fixed tool does no work, and matters only to the tables.
        if (moves || !stepping) {
            tasks.add(ScalarTask.Call.always(backend -> tools.load(
                    anyOnAnyRank ? kernels : null,
                    backend,
                    stepping && model.clock().trial().get() == 0)));
        }
        return tasks;
    }

    /** The energy that the last evaluation found to have been lost since the step before. */
    Scalar loss(boolean stepping) {
        Scalar found = signals.loss().symbol();
        return dropped.symbol().plus(stepping ? keeps(true).select(found, 0) : found);
    }

    private Condition keeps(boolean stepping) {
        return Condition.of(stepping).and(model.clock().trial().symbol().equalTo(0));
    }

    private Condition isFirst() {
        return skin.symbol().equalTo(0);
    }

    /** The list must last for one more step, since an observation may not renew it. */
    private Condition hasExpired() {
        return travel.symbol()
                .plus(stride.symbol())
                .greaterThan(skin.symbol())
                .or(Condition.of(cracks).and(age.symbol().atLeast(CRACK_STEPS)))
                .or(opened.symbol().greaterThan(0).and(age.symbol().atLeast(FAILURE_STEPS)));
    }

    private void follow(Assignments next, boolean stepping) {
        Clock clock = model.clock();
        Scalar dt = clock.dt().symbol();
        Scalar time = clock.forceTime().symbol();
        // A surface moves a little faster than its particles.
        Scalar closing = speed.symbol().times(1.25);
        Scalar ofTools = toolSpeed.symbol().times(2);
        Scalar rate = closing.plus(ofTools);
        next.set(stride, rate.times(dt));
        next.set(signals.reach(), rate.times(dt).times(2).plus(0.02 * finest));
        next.set(signals.commit(), keeps(stepping).or(isFirst()).select(1, 0));
        next.set(dropped, 0);
        if (stepping) {
            // While equilibrium is sought the particles move, but the tools only when the load does.
            Scalar moved = clock.inertial()
                    ? rate.times(clock.elapsed().symbol())
                    : closing.times(dt)
                            .plus(ofTools.times(time.minus(lastTime.symbol()).abs()));
            next.set(travel, travel.symbol().plus(moved));
            next.set(lastTime, time);
            next.set(age, age.symbol().plus(1));
        }
    }

    private void giveMotion(Backend backend, boolean toolsMove) {
        if (anyOnAnyRank && (toolsMove || !ghosts.isEmpty())) {
            if (!ghosts.isEmpty()) {
                ghosts.update(kernels(), backend);
            }
            tools.place(kernels());
            kernels().pushMotion(backend);
        }
    }

    private void takeUp(Backend backend) {
        install(resolve(requireNonNull(restored)), backend);
        restored = null;
        restoring.set(0);
    }

    private void search(Backend backend) {
        boolean first = skin.get() == 0;
        skin.set(2 * stride.get() < finest ? Math.max(SKIN * finest, 2 * stride.get()) : finest);
        travel.set(0);
        age.set(0);
        opened.set(0);
        dropped.set(renew(backend, first));
    }

    /** Searches afresh. A pair that is found again keeps its history, and one that bears a load stays in any case. */
    private double renew(Backend backend, boolean first) {
        readHistories();
        List<ContactPair> found = PairSearch.find(model, particles.place(backend), bricks, skin.get(), first);
        Set<Long> crumbled = crumbled();
        List<ContactPair> missing = new ArrayList<>();
        PairSequence sequence = new PairSequence(found);
        pairs.forEach(old -> {
            ContactPair again = sequence.find(old);
            if (again != null) {
                System.arraycopy(old.history(), 0, again.history(), 0, ContactPair.BRICK);
            } else if (old.isEngaged()) {
                missing.add(old);
            }
        });
        double lost = 0;
        for (ContactPair old : missing) {
            if (!crumbled.contains(old.slave().id())
                    && !crumbled.contains(old.master().id())) {
                found.add(old);
            } else if (model.isOwn(old.slave())) {
                lost += old.history()[ContactPair.ENERGY];
            }
        }
        found.sort(ContactPair.ORDER);
        install(found, backend);
        return Collectives.sum(model.ranks(), lost)[0];
    }

    /** Looks up pairs in a list, both in order. */
    private static final class PairSequence {
        private final List<ContactPair> list;
        private int next;

        PairSequence(List<ContactPair> list) {
            this.list = list;
        }

        @Nullable
        ContactPair find(ContactPair pair) {
            while (next < list.size() && ContactPair.ORDER.compare(list.get(next), pair) < 0) {
                next++;
            }
            return next < list.size() && ContactPair.ORDER.compare(list.get(next), pair) == 0 ? list.get(next) : null;
        }
    }

    /** The points in any rank's pairs whose particles have become spheres. */
    private Set<Long> crumbled() {
        if (model.bodies().stream().noneMatch(body -> body.solid().canBreak())) {
            return Set.of();
        }
        double[] own = ends(pairs)
                .filter(point -> model.isOwn(point)
                        && point.kind() != ContactPoint.Kind.SPHERE
                        && particles.isSphere(point.entry()))
                .mapToDouble(point -> (double) point.id())
                .distinct()
                .toArray();
        return Collectives.gather(model.ranks(), own).stream()
                .flatMapToDouble(DoubleStream::of)
                .mapToObj(id -> (long) id)
                .collect(Collectors.toSet());
    }

    private static Stream<ContactPoint> ends(List<ContactPair> list) {
        return Stream.concat(
                list.stream().map(ContactPair::slave), list.stream().map(ContactPair::master));
    }

    private void install(List<ContactPair> list, Backend backend) {
        lastBackend = backend;
        boolean hadAny = anyOnAnyRank;
        pairs = list;
        anyOnAnyRank = Collectives.max(model.ranks(), list.size()) > 0;
        if (hadAny) {
            particles.clear(backend);
            Stream.of(signals.energy(), signals.loss(), signals.deepest()).forEach(Reduction::reset);
        }
        if (!anyOnAnyRank) {
            return;
        }
        Map<Long, ContactPoint> byId = new HashMap<>();
        list.forEach(pair -> {
            byId.putIfAbsent(pair.slave().id(), pair.slave());
            byId.putIfAbsent(pair.master().id(), pair.master());
        });
        List<ContactPoint> points = byId.values().stream()
                .sorted(Comparator.comparingLong(ContactPoint::id))
                .toList();
        bricks.restart();
        list.forEach(pair -> {
            if (pair.isWithTool() && model.tool(pair.master()).shape() instanceof RigidShape.Drawn(ToolShape solid)) {
                bricks.add(solid, pair);
            }
        });
        PairKernels.Capacity before = kernels == null
                ? new PairKernels.Capacity(256, Math.max(256, (int) room.get()), 1 << 14)
                : kernels.capacity;
        PairKernels.Capacity capacity = before.holding(points.size(), list.size(), bricks.values());
        if (kernels == null || !capacity.equals(before)) {
            kernels = new PairKernels(model, particles, bricks, signals, capacity, backend);
            delivery = particles.delivery(backend);
            room.set(capacity.pairs());
        }
        kernels.fill(points, list, backend);
        ghosts.plan(points, list);
        tools.plan(points, list);
    }

    private void readHistories() {
        if (!pairs.isEmpty()) {
            kernels().readHistories(pairs, requireNonNull(lastBackend));
        }
    }

    @Override
    public String name() {
        return "contact pairs";
    }

    @Override
    public List<String> columns() {
        return Stream.concat(Stream.of("slave", "master"), ContactPair.HISTORY.stream())
                .toList();
    }

    @Override
    public List<Uniform> numbers() {
        return List.of(speed, skin, travel, age, room, lastTime, opened);
    }

    @Override
    public List<double[]> save() {
        if (restored != null) {
            return model.ranks().rank() == 0 ? restored : List.of();
        }
        readHistories();
        return pairs.stream()
                .filter(pair -> model.isOwn(pair.slave()))
                .map(pair -> DoubleStream.concat(
                                DoubleStream.of((double) pair.slave().id(), (double)
                                        pair.master().id()),
                                DoubleStream.of(pair.history()))
                        .toArray())
                .toList();
    }

    @Override
    public void restore(List<double[]> rows) {
        restored = rows;
        restoring.set(1);
    }

    /** The saved pairs that have an end on this rank. The ranks tell each other about the other ends. */
    private List<ContactPair> resolve(List<double[]> rows) {
        Map<Long, ContactPoint> known = new HashMap<>();
        particles
                .pointsOf(rows.stream().flatMapToLong(row -> LongStream.of((long) row[0], (long) row[1])))
                .forEach(point -> known.put(point.id(), point));
        List<double[]> own = rows.stream()
                .filter(row -> known.containsKey((long) row[0]) || known.containsKey((long) row[1]))
                .toList();
        IntStream.range(0, model.tools().size())
                .mapToObj(t -> ContactPoint.rigid(model.bodies().size() + t))
                .forEach(point -> known.put(point.id(), point));
        double[] offered = own.stream()
                .filter(row -> !known.containsKey((long) row[0]) || !known.containsKey((long) row[1]))
                .map(row -> (long) row[known.containsKey((long) row[0]) ? 0 : 1])
                .distinct()
                .flatMapToDouble(id -> requireNonNull(known.get(id)).encode())
                .toArray();
        for (double[] values : Collectives.gather(model.ranks(), offered)) {
            for (int at = 0; at < values.length; at += ContactPoint.NUMBERS) {
                known.putIfAbsent((long) values[at], ContactPoint.decode(values, at));
            }
        }
        return own.stream()
                .map(row -> new ContactPair(
                        requireNonNull(known.get((long) row[0])),
                        requireNonNull(known.get((long) row[1])),
                        Arrays.copyOfRange(row, 2, row.length)))
                .sorted(ContactPair.ORDER)
                .toList();
    }
}
