package spall.systems.contact;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.components.Section;
import spall.engine.ecs.Column;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Uniform;
import spall.engine.ecs.View;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;
import spall.geometry.Point;
import spall.geometry.shapes.ToolShape;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.tools.RigidShape;

/** The columns and systems for a list of pairs up to some length. A longer list needs new ones. */
final class PairKernels {
    /** The kinds of master. A wall is a flat face. */
    private static final double FACE = 0;

    private static final double FACE_AT_EDGE = 1;
    private static final double SPHERE = 2;
    private static final double TOOL = 3;
    private static final double CELL = 4;

    /** A cell is pressed a whole spacing from its particle. With only this share of the area, that leaves the step alone. */
    private static final double CELL_SHARE = 0.25;

    /** How many points, pairs and values of distance there is room for. */
    record Capacity(int points, int pairs, int values) {
        /** Up to this size, compiling again costs more than empty places do. */
        private static final int SMALL = 1 << 13;

        /** This, grown until it holds so many. */
        Capacity holding(int morePoints, int morePairs, int moreValues) {
            return new Capacity(grown(points, morePoints), grown(pairs, morePairs), grown(values, moreValues));
        }

        private static int grown(int size, int needed) {
            if (needed <= size) {
                return size;
            }
            return needed <= SMALL ? 2 * Integer.highestOneBit(needed - 1) : needed + needed / 4;
        }
    }

    /**
     * What the host and the systems share.
     *
     * @param commit 1 in a step, and 0 while observing
     * @param reach how much a gap may close before the step is next chosen
     * @param deepest the largest overlap, in spacings
     */
    record Signals(Uniform commit, Uniform reach, Reduction energy, Reduction loss, Reduction deepest) {}

    /** What a particle has gathered so far, and the slot of its next pair. */
    private record Sums(Scalar next, Vec3 force, Mat3 dipole, Scalar rate) {}

    /**
     * The columns that belong to the slave's or the master's end of the pairs.
     *
     * @param rate what the pair adds to the squared frequency of that end
     */
    private record End(Component point, Component arm, Component rate, Component next, Component first) {}

    final Capacity capacity;

    private final ContactModel model;
    private final SurfaceParticles particles;
    private final DistanceBricks bricks;
    private final Signals signals;
    private final ListColumns points;
    private final ListColumns pairs;

    /** Of points: their slots among the surface particles, or else the motion that the host gives them. */
    private final Component source;

    final Component givenDisplacement;
    final Component givenGradient;
    private final Component reference;
    private final Component offset;
    private final Component deforms;
    private final Component edges;

    /** The mobility at a point's particle, and its growth with the square of the arm. */
    private final Component mobility;

    private final Component position;
    private final Component gradient;

    /** Of pairs. */
    private final End slave;

    private final End master;
    private final Component kind;
    private final Component counted;
    private final Component law;
    private final Component normal;
    private final Component curvature;
    private final Component clearance;
    private final Component masterOffset;
    private final Component firstValue;
    private final Component brick;
    private final List<Component> history;

    final Component force;
    final Component load;
    final Component tangent;
    final Component overlap;

    private final Component values;
    private final List<Column> given;
    private final int[] pointSlots;
    private final List<Column> loads;
    private final int[] pairSlots;
    private final Pipeline pipeline;
    private int filled;

    PairKernels(
            ContactModel model,
            SurfaceParticles particles,
            DistanceBricks bricks,
            Signals signals,
            Capacity capacity,
            Backend backend) {
        this.model = model;
        this.particles = particles;
        this.bricks = bricks;
        this.signals = signals;
        this.capacity = capacity;
        points = new ListColumns(model.any(), "contact points", capacity.points);
        pairs = new ListColumns(model.any(), "contact pairs", capacity.pairs);
        values = new ListColumns(model.any(), "distances to tools", capacity.values).scalar("distance");
        source = points.slotOf("source");
        givenDisplacement = points.vector("given displacement");
        givenGradient = points.tensor("given gradient");
        reference = points.vector("reference");
        offset = points.vector("offset");
        deforms = points.scalar("deforms");
        edges = points.numbers("edges", FaceEdges.NUMBERS);
        mobility = points.numbers("mobility", 2);
        position = points.vector("position");
        gradient = points.tensor("gradient");
        slave = end("slave");
        master = end("master");
        kind = pairs.scalar("kind");
        counted = pairs.scalar("counted");
        law = pairs.numbers("law", 6);
        normal = pairs.vector("normal");
        curvature = pairs.archetype()
                .declare(
                        "curvature",
                        Lifetime.FIXED,
                        Real.DOUBLE,
                        new Mat3(pairs.section().tensor()).asSymmetric().entries());
        clearance = pairs.scalar("clearance");
        masterOffset = pairs.vector("master offset");
        firstValue = pairs.slotOf("first value");
        brick = pairs.vector("brick");
        history =
                List.of(pairs.vector("xi"), pairs.vector("spring"), pairs.vector("drag"), pairs.numbers("history", 4));
        force = pairs.vector("force");
        load = pairs.scalar("load");
        tangent = pairs.scalar("tangent");
        overlap = pairs.scalar("overlap");
        given = columns(givenDisplacement, givenGradient);
        pointSlots = ListColumns.slots(capacity.points);
        loads = columns(force, master.arm, tangent);
        pairSlots = ListColumns.slots(capacity.pairs);
        pipeline = new Schedule("contact", model.any().archetype().world(), Schedule.Mode.ADVANCE)
                .run(points.archetype(), "contact points", this::place)
                .run(pairs.archetype(), "contact pairs", this::press)
                .run(points.archetype(), "contact sums", this::sum)
                .compileForNesting(backend);
    }

    private static List<Column> columns(Component... components) {
        return Stream.of(components)
                .flatMap(component -> component.columns().stream())
                .toList();
    }

    private End end(String name) {
        return new End(
                pairs.slotOf(name),
                pairs.vector(name + " arm"),
                pairs.scalar(name + " rate"),
                pairs.slotOf("next of " + name),
                points.slotOf("first as " + name));
    }

    Pipeline pipeline() {
        return pipeline;
    }

    /** Takes over the motion that the host has given to points. It does not allocate. */
    void pushMotion(Backend backend) {
        backend.push(given, pointSlots);
    }

    /** Brings what the pairs put on tools to the host. It does not allocate. */
    void fetchLoads(Backend backend) {
        backend.fetch(loads, pairSlots);
    }

    /** For each pair, the way from its master's particle to the slave. For a tool that is the place in its own frame. */
    Component masterArm() {
        return master.arm;
    }

    /** Takes over a list. Both its points and its pairs are in order. */
    void fill(List<ContactPoint> all, List<ContactPair> list, Backend backend) {
        Stream.of(source, slave.first, master.first, slave.point, givenDisplacement, givenGradient)
                .flatMap(component -> component.columns().stream())
                .forEach(column -> column.segment().fill((byte) 0));
        long[] ids = all.stream().mapToLong(ContactPoint::id).toArray();
        // The first of a particle's points gathers the forces on them all.
        int[] leaders = new int[ids.length];
        IntStream.range(0, ids.length).forEach(k -> {
            ContactPoint point = all.get(k);
            leaders[k] = k > 0 && ids[k] / ContactPoint.PER_PARTICLE == ids[k - 1] / ContactPoint.PER_PARTICLE
                    ? leaders[k - 1]
                    : k;
            ListColumns.set(source, k, model.isOwn(point) ? (double) ListColumns.slot(point.entry()) : 0);
            ListColumns.set(reference, k, point.position());
            ListColumns.set(offset, k, point.offset());
            ListColumns.set(deforms, k, point.kind() == ContactPoint.Kind.SPHERE ? 0 : 1);
            if (!point.edges().isEmpty()) {
                ListColumns.set(edges, k, point.edges().encode().toArray(), 0);
            }
            double dx = model.spacing(point);
            double[] mobilities = {
                ContactPoint.MOBILITY / point.mass(), dx > 0 ? ContactPoint.LEVERAGE / (point.mass() * dx * dx) : 0
            };
            ListColumns.set(mobility, k, mobilities, 0);
        });
        Map<Long, ContactModel.Coefficients> coefficients = new HashMap<>();
        IntStream.range(0, list.size()).map(k -> list.size() - 1 - k).forEach(k -> {
            ContactPair pair = list.get(k);
            link(slave, k, pair.slave(), ids, leaders);
            link(master, k, pair.master(), ids, leaders);
            int i = pair.slave().body();
            int j = pair.master().body();
            fill(
                    k,
                    pair,
                    coefficients.computeIfAbsent(
                            (long) i * (model.bodies().size() + model.tools().size()) + j, _ -> model.between(i, j)));
        });
        filled = list.size();
        bricks.copyTo(values);
        Stream.of(points.archetype().columns(), pairs.archetype().columns(), values.columns())
                .flatMap(List::stream)
                .forEach(backend::push);
    }

    private void link(End end, int pair, ContactPoint point, long[] ids, int[] leaders) {
        int number = Arrays.binarySearch(ids, point.id());
        ListColumns.set(end.point, pair, (double) ListColumns.slot(number));
        if (model.isOwn(point)) {
            ListColumns.set(end.next, pair, ListColumns.get(end.first, leaders[number]));
            ListColumns.set(end.first, leaders[number], (double) ListColumns.slot(pair));
        }
    }

    private void fill(int k, ContactPair pair, ContactModel.Coefficients between) {
        ContactPoint i = pair.slave();
        ContactPoint j = pair.master();
        double range = model.range(i, j);
        double area = i.area();
        double height = model.clearance(i, j);
        Point N = j.normal();
        double type = FACE;
        if (j.kind() == ContactPoint.Kind.FACE) {
            // The weight is divided by its integral. Two faces press on each other both ways, each with half.
            area *= j.area()
                    / model.symmetry().girth(j.position())
                    / (model.dim() == 3 ? Math.PI * range * range / 3 : 16 * range / 15)
                    * (i.kind() == ContactPoint.Kind.FACE ? 0.5 : 1);
            type = j.edges().isEmpty() ? FACE : FACE_AT_EDGE;
        } else if (j.kind() == ContactPoint.Kind.SPHERE) {
            area = Math.min(area, j.area());
            type = SPHERE;
        } else if (j.kind() == ContactPoint.Kind.CELL) {
            area = Math.min(area, j.area()) * CELL_SHARE * (i.kind() == ContactPoint.Kind.CELL ? 0.5 : 1);
            type = CELL;
        } else {
            switch (model.tool(j).shape()) {
                case RigidShape.HalfSpace wall -> {
                    N = wall.normal();
                    height += wall.point().dot(N);
                }
                case RigidShape.Drawn(ToolShape solid) -> {
                    type = TOOL;
                    ListColumns.set(firstValue, k, (double) ListColumns.slot(bricks.add(solid, pair)));
                    ListColumns.set(brick, k, pair.history(), ContactPair.BRICK);
                }
            }
        }
        // Spheres cannot spin, so friction between two would not keep angular momentum.
        double[] numbers = {
            area,
            between.stiffness(),
            between.damping(),
            type == SPHERE ? 0 : between.friction(),
            j.kind() == ContactPoint.Kind.FACE ? 1 / range : 0,
            PairLaw.CORE * range
        };
        ListColumns.set(law, k, numbers, 0);
        ListColumns.set(kind, k, type);
        ListColumns.set(counted, k, model.isOwn(i) ? 1 : 0);
        ListColumns.set(normal, k, N);
        ListColumns.set(curvature, k, j.curvature().entries(), 0);
        ListColumns.set(clearance, k, height);
        ListColumns.set(slave.arm, k, i.offset());
        ListColumns.set(masterOffset, k, j.offset());
        for (int part = 0; part < history.size(); part++) {
            ListColumns.set(history.get(part), k, pair.history(), 3 * part);
        }
    }

    /** Brings the histories of the list that was last filled in up to date. */
    void readHistories(List<ContactPair> list, Backend backend) {
        history.forEach(component -> ListColumns.fetch(backend, component));
        IntStream.range(0, filled).forEach(k -> {
            double[] numbers = list.get(k).history();
            for (int part = 0; part < history.size(); part++) {
                Component component = history.get(part);
                for (int entry = 0; entry < component.entries().size(); entry++) {
                    numbers[3 * part + entry] = component.get(entry, ListColumns.slot(k));
                }
            }
        });
    }

    private void place(Entity point) {
        View particle = point.at(point.scalar(source));
        Mat3 H = particle.tensor(particles.gradient)
                .plus(point.tensor(givenGradient))
                .times(point.scalar(deforms));
        Vec3 u = particle.vector(particles.displacement).plus(point.vector(givenDisplacement));
        point.set(gradient, H);
        point.set(position, point.vector(reference).plus(u).plus(H.times(point.vector(offset))));
    }

    private void press(Entity pair) {
        View i = pair.at(pair.scalar(slave.point));
        View j = pair.at(pair.scalar(master.point));
        Mat3 F = Mat3.IDENTITY.plus(j.tensor(gradient));
        Vec3 xi = PairLaw.inverse(F).times(i.vector(position).minus(j.vector(position)));
        List<Scalar> numbers = pair.get(law);
        List<Scalar> rest = pair.get(history.get(3));
        PairLaw.History last = new PairLaw.History(
                pair.vector(history.get(0)),
                pair.vector(history.get(1)),
                pair.vector(history.get(2)),
                rest.get(0),
                rest.get(1),
                rest.get(2),
                rest.get(3));
        PairLaw own = new PairLaw(
                numbers.get(0),
                numbers.get(1),
                numbers.get(2),
                numbers.get(3),
                numbers.get(4),
                numbers.get(5),
                pair.vector(normal));
        Scalar zero = Scalar.of(0);
        Condition present = pair.scalar(slave.point).greaterThan(0);
        PairLaw.Response now = Flow.when(
                present,
                own.respond(xi, gap(pair, j, xi), F, last, model.clock(), signals.reach.symbol()),
                PairLaw.Response.idle(Vec3.ZERO, zero, zero));
        PairLaw.History kept =
                Flow.when(signals.commit.symbol().greaterThan(0).or(last.fresh().greaterThan(0)), now.history(), last);
        Section section = pairs.section();
        pair.set(history.get(0), section.project(kept.xi()));
        pair.set(history.get(1), section.project(kept.spring()));
        pair.set(history.get(2), section.project(kept.drag()));
        pair.set(history.get(3), List.of(kept.offset(), kept.depth(), kept.energy(), kept.fresh()));
        pair.set(force, section.project(now.force()));
        pair.set(load, now.load());
        pair.set(tangent, now.tangent());
        Vec3 arm = section.project(pair.scalar(kind)
                .equalTo(SPHERE)
                .select(Vec3.ZERO, pair.vector(masterOffset).plus(now.history().xi())));
        pair.set(master.arm, arm);
        pair.set(slave.rate, now.tangent().times(mobility(i, pair.vector(slave.arm))));
        pair.set(master.rate, now.tangent().times(mobility(j, arm)));
        Scalar spacings = present.select(now.overlap().over(own.core()).times(PairLaw.CORE), 0);
        pair.set(overlap, spacings);
        pair.reduce(signals.deepest, spacings);
        pair.reduce(signals.energy, now.history().energy().times(pair.scalar(counted)));
        pair.reduce(signals.loss, now.loss().times(pair.scalar(counted)));
    }

    private Scalar mobility(View point, Vec3 arm) {
        List<Scalar> terms = point.get(mobility);
        return terms.get(0).plus(terms.get(1).times(arm.squaredNorm()));
    }

    private PairLaw.Gap gap(Entity pair, View j, Vec3 xi) {
        PairLaw.Gap gap = PairLaw.curved(xi, pair.vector(normal), pair.tensor(curvature));
        List<Scalar> planes = j.get(edges);
        // Each plane keeps a sphere off, so the clearance is taken off all of them, and is then added to their blend.
        Scalar margin =
                model.bodies().stream().anyMatch(ContactBody::hasSpheres) ? pair.scalar(clearance) : Scalar.of(0);
        PairLaw.Gap blend = PairLaw.bounded(
                gap.less(margin),
                List.of(
                        plane(planes.subList(0, 4), xi).less(margin),
                        plane(planes.subList(4, 8), xi).less(margin)));
        gap = Flow.when(pair.scalar(kind).equalTo(FACE_AT_EDGE), blend.less(margin.negated()), gap);
        if (model.bodies().stream().anyMatch(ContactBody::hasSpheres)) {
            gap = Flow.when(
                    pair.scalar(kind).equalTo(SPHERE).or(pair.scalar(kind).equalTo(CELL)),
                    new PairLaw.Gap(xi.norm(), xi.over(xi.norm().max(1e-100))),
                    gap);
        }
        if (model.tools().stream().anyMatch(tool -> tool.shape() instanceof RigidShape.Drawn)) {
            gap = Flow.when(
                    pair.scalar(kind).equalTo(TOOL),
                    bricks.gap(pair, values, pair.scalar(firstValue), pair.vector(brick), xi),
                    gap);
        }
        return gap.less(pair.scalar(clearance));
    }

    private PairLaw.Gap plane(List<Scalar> numbers, Vec3 xi) {
        Vec3 outward = pairs.section().project(Vec3.of(numbers::get));
        return new PairLaw.Gap(outward.dot(xi).minus(numbers.get(3)), outward);
    }

    private void sum(Entity point) {
        Sums sums = walk(
                point, master, -1, walk(point, slave, 1, new Sums(Scalar.of(0), Vec3.ZERO, Mat3.ZERO, Scalar.of(0))));
        Condition leads =
                point.scalar(slave.first).plus(point.scalar(master.first)).greaterThan(0);
        Scalar slot = point.scalar(source);
        point.scatter(leads, slot, particles.paired, List.of(Scalar.of(1)));
        point.scatter(
                leads,
                slot,
                particles.force,
                points.section().project(sums.force).entries());
        point.scatter(
                leads,
                slot,
                particles.dipole,
                points.section().project(sums.dipole).entries());
        // Gershgorin's bound: the other ends of the pairs may move as much again.
        point.scatter(leads, slot, particles.frequency2, List.of(sums.rate.times(2)));
    }

    private Sums walk(Entity point, End end, double sign, Sums start) {
        return Flow.iterate(
                new Sums(point.scalar(end.first), start.force, start.dipole, start.rate),
                capacity.pairs,
                sums -> sums.next.greaterThan(0),
                sums -> {
                    View pair = point.at(sums.next);
                    Vec3 f = pair.vector(force).times(sign);
                    return new Sums(
                            pair.scalar(end.next),
                            sums.force.plus(f),
                            sums.dipole.plus(f.outer(pair.vector(end.arm))),
                            sums.rate.plus(pair.scalar(end.rate)));
                });
    }
}
