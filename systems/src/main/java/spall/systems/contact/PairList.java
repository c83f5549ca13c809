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
import spall.engine.schedule.Backend;
import spall.geometry.shapes.ToolShape;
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

    /** Finds the forces, and hands them to the bodies and tools. Returns the energy that has been lost since the last step. */
    double evaluate(Backend backend, boolean stepping) {
        lastBackend = backend;
        if (restored != null) {
            install(resolve(restored), backend);
            restored = null;
        }
        Clock clock = model.clock();
        // A surface moves a little faster than its particles.
        double closing = 1.25 * speed.get();
        double rate = closing + 2 * tools.speed();
        double stride = rate * clock.dt().get();
        boolean keeps = stepping && clock.trial().get() == 0;
        boolean first = skin.get() == 0;
        if (stepping) {
            // While equilibrium is sought the particles move, but the tools only when the load does.
            travel.set(travel.get()
                    + (clock.inertial()
                            ? rate * clock.elapsed().get()
                            : closing * clock.dt().get()
                                    + 2
                                            * tools.speed()
                                            * Math.abs(clock.forceTime().get() - lastTime.get())));
            lastTime.set(clock.forceTime().get());
            age.set(age.get() + 1);
        }
        double lost = 0;
        // The list must last for one more step, since an observation may not renew it.
        boolean changed = (cracks && age.get() >= CRACK_STEPS) || (opened.get() > 0 && age.get() >= FAILURE_STEPS);
        if (first || (stepping && (travel.get() + stride > skin.get() || changed))) {
            skin.set(2 * stride < finest ? Math.max(SKIN * finest, 2 * stride) : finest);
            travel.set(0);
            age.set(0);
            opened.set(0);
            lost = renew(backend, first);
        }
        if (anyOnAnyRank) {
            signals.commit().set(keeps || first ? 1 : 0);
            signals.reach().set(2 * stride + 0.02 * finest);
            run(kernels(), backend);
        }
        tools.load(anyOnAnyRank ? kernels : null, backend, keeps);
        return lost + (stepping && !keeps ? 0 : signals.loss().get());
    }

    private void run(PairKernels own, Backend backend) {
        if (!ghosts.isEmpty()) {
            ghosts.update(own, backend);
        }
        if (!ghosts.isEmpty() || !model.tools().isEmpty()) {
            tools.place(own);
            ListColumns.push(backend, own.givenDisplacement);
            ListColumns.push(backend, own.givenGradient);
        }
        own.run();
        particles.deliver(backend);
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
