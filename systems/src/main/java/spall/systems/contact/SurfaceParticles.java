package spall.systems.contact;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spall.components.FailureFields;
import spall.components.Section;
import spall.engine.ecs.Column;
import spall.engine.ecs.Component;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.View;
import spall.engine.layout.Shared;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;
import spall.geometry.Point;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.TrueShape;
import spall.math.Condition;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.neighbours.ParticleValues;
import spall.systems.physics.AddedFrequency;
import spall.systems.physics.Force;
import spall.systems.physics.FrameArray;
import spall.systems.solid.Solid;

/** This rank's particles that can touch, of all bodies, in one list. It carries their motion out and the forces back. */
final class SurfaceParticles {
    /** A particle whose phase is below this has no shape to speak of, and becomes a sphere. */
    static final double SOUND = 0.5;

    /** The most that a point's area times its mobility may be, times {@code rho dx}. A cell's face has 4.6. */
    private static final double LIVELIEST = 10;

    /**
     * A particle, with the points of its faces.
     *
     * @param id that of its first point
     */
    record Entry(int body, TrueShape.Particle particle, long slot, long id, double volume, List<ContactPoint> faces) {}

    /** One body's part of the list. */
    private record Part(ContactBody body, int first, int count, Component force, Reduction frequency2) {}

    final List<Entry> entries = new ArrayList<>();

    /** What the bodies write. */
    final Component displacement;

    final Component gradient;
    final Component phase;
    final Component exposure;

    /** What the pairs write: 1 for a particle that is in any, their sums, and the squared frequency that they give it. */
    final Component paired;

    final Component force;
    final Component dipole;
    final Component frequency2;

    private final List<Part> parts = new ArrayList<>();
    private final List<Shared> slotsInList = new ArrayList<>();
    private final Section section;
    private @Nullable Pipeline delivery;

    SurfaceParticles(ContactModel model) {
        List<ContactBody> bodies = model.bodies();
        double coarsest = model.spacings().max().orElseThrow();
        for (ContactBody body : bodies) {
            int first = entries.size();
            slotsInList.add(add(body, parts.size(), coarsest));
            Solid solid = body.solid();
            parts.add(new Part(
                    body,
                    first,
                    entries.size() - first,
                    solid.archetype()
                            .declare(
                                    "contact force",
                                    Lifetime.FIXED,
                                    Real.DOUBLE,
                                    Section.of(solid.dim()).vector()),
                    Reduction.max("contact frequency")));
        }
        ListColumns list = new ListColumns(bodies.getFirst().solid(), "surface particles", entries.size());
        section = list.section();
        displacement = list.vector("surface displacement");
        gradient = list.tensor("surface gradient");
        phase = list.scalar("surface phase");
        exposure = list.scalar("surface exposure");
        paired = list.scalar("paired");
        force = list.vector("force");
        dipole = list.tensor("dipole");
        frequency2 = list.scalar("frequency");
    }

    private Shared add(ContactBody body, int index, double range) {
        Solid solid = body.solid();
        Rows rows = solid.bonds().rows();
        BitSet ownRows = new BitSet();
        solid.bonds().forEachRun((row, _, _, _) -> ownRows.set(row));
        Map<TrueShape.Particle, List<SurfaceFaces.Face>> faces =
                SurfaceFaces.of(body, range, particle -> ownRows.get(particle.row()));
        LongToDoubleFunction volume = solid.kinematics().volumes();
        ParticleValues slots = new ParticleValues(2);
        long[] number = {solid.bonds().layout().firstId()};
        solid.bonds().forEachRun((row, site, slot, count) -> {
            for (int k = 0; k < count; k++, number[0]++) {
                TrueShape.Particle particle = new TrueShape.Particle(row, site + k);
                List<SurfaceFaces.Face> own = faces.getOrDefault(particle, List.of());
                if (!own.isEmpty() || body.hasSpheres()) {
                    slots.at(row, site + k)[0] = (double) ListColumns.slot(entries.size());
                    slots.at(row, site + k)[1] =
                            own.isEmpty() && solid.failure().isPresent() ? 0 : 1;
                    Point X = rows.position(rows.rows().get(row), site + k);
                    double mass = solid.density() * volume.applyAsDouble(slot + k);
                    long id = ContactPoint.id(index, number[0], 0);
                    List<ContactPoint> points = new ArrayList<>();
                    for (SurfaceFaces.Face face : own) {
                        points.add(point(
                                solid,
                                entries.size(),
                                id + points.size(),
                                face.isCorner() ? ContactPoint.Kind.CORNER : ContactPoint.Kind.FACE,
                                face,
                                X,
                                mass));
                    }
                    entries.add(new Entry(
                            index, particle, slot + k, id, volume.applyAsDouble(slot + k), List.copyOf(points)));
                }
            }
        });
        return solid.bonds().table("slot among surface particles", slots);
    }

    /** A light particle's area is cut down, lest it set the step. */
    private ContactPoint point(
            Solid solid,
            int entry,
            long id,
            ContactPoint.Kind kind,
            SurfaceFaces.Face face,
            Point particle,
            double mass) {
        Point offset = face.position().minus(particle);
        double d = offset.norm() / solid.dx();
        double mobility = (ContactPoint.MOBILITY + ContactPoint.LEVERAGE * d * d) / mass;
        return new ContactPoint(
                id,
                kind,
                solid.ranks().rank(),
                entry,
                face.position(),
                offset,
                face.normal(),
                face.curvature(),
                face.edges(),
                Math.min(face.area(), LIVELIEST / (solid.density() * solid.dx() * mobility)),
                mass);
    }

    /** Adds the systems by which the bodies fill the list. */
    void publish(Schedule schedule) {
        for (int b = 0; b < parts.size(); b++) {
            Solid solid = parts.get(b).body.solid();
            Shared slotInList = slotsInList.get(b);
            schedule.run(solid.archetype(), "contact surface", p -> {
                Scalar slot = p.shared(slotInList, 0);
                // Where a body can fail, its inside is left out until that comes near.
                Scalar near =
                        solid.failure().map(own -> p.scalar(own.exposure())).orElse(Scalar.of(0));
                Condition listed = p.shared(slotInList, 1).greaterThan(0).or(near.greaterThan(FailureFields.CLEAR));
                // The faces of a failed particle keep their last shape until the next search takes them away.
                Mat3 H = section.project(p.tensor(solid.fields().gradient()));
                Mat3 last = solid.failure().map(own -> p.tensor(own.offset())).orElse(H);
                p.scatter(
                        listed,
                        slot,
                        displacement,
                        section.project(p.vector(solid.fields().displacement())).entries());
                p.scatter(
                        listed,
                        slot,
                        gradient,
                        solid.hasFailed(p).select(last, H).entries());
                if (solid.failure().isPresent()) {
                    p.scatter(listed, slot, exposure, List.of(near));
                }
                if (solid.cracks().isPresent()) {
                    p.scatter(listed, slot, phase, List.of(solid.phase(p)));
                }
            });
        }
    }

    Set<Column> published() {
        return Stream.of(displacement, gradient, phase, exposure)
                .flatMap(component -> component.columns().stream())
                .collect(Collectors.toSet());
    }

    /** Those, and the bodies' columns that the {@link #delivery} only reads. */
    Set<Column> needed() {
        return Stream.concat(
                        published().stream(),
                        parts.stream()
                                .flatMap(part -> part.body.elastic().stream())
                                .flatMap(elastic -> elastic.dipoleInputs().stream()))
                .collect(Collectors.toSet());
    }

    /** The bodies' columns that the {@link #delivery} changes. */
    Set<Column> delivered() {
        return parts.stream()
                .flatMap(part -> Stream.concat(
                        part.force.columns().stream(),
                        part.body.elastic().stream().flatMap(elastic -> elastic.dipoleColumns().stream())))
                .collect(Collectors.toSet());
    }

    List<Force> forces() {
        return parts.stream()
                .map(part -> new Force(part.body.solid(), p -> p.vector(part.force), Optional.empty()))
                .toList();
    }

    List<FrameArray> arrays() {
        return parts.stream()
                .map(part -> FrameArray.of(part.body.solid(), "ContactForce", part.force)
                        .inLegacyFramesOnly())
                .toList();
    }

    List<AddedFrequency> frequencies() {
        return parts.stream()
                .map(part -> new AddedFrequency(part.body.solid(), part.frequency2.symbol()))
                .toList();
    }

    /** Every point that is in use, where it is now. */
    List<PlacedPoint> place(Backend backend) {
        published().forEach(backend::fetch);
        List<PlacedPoint> placed = new ArrayList<>();
        IntStream.range(0, entries.size()).forEach(k -> place(k, placed));
        // A run that has broken down is stopped by the integrator.
        placed.removeIf(point -> !Double.isFinite(point.position().norm()));
        return placed;
    }

    private void place(int k, List<PlacedPoint> placed) {
        Entry entry = entries.get(k);
        double s = phase(k);
        double near = ListColumns.get(exposure, k);
        if (isSphere(k)) {
            ContactPoint sphere = centre(k, ContactPoint.Kind.SPHERE);
            placed.add(new PlacedPoint(
                    sphere, sphere.position().plus(ListColumns.point(displacement, k)), Matrix.IDENTITY, s, near));
        } else if (!entry.faces.isEmpty() || near > FailureFields.CLEAR) {
            Point u = ListColumns.point(displacement, k);
            Matrix H = ListColumns.matrix(gradient, k);
            Matrix F = Matrix.IDENTITY.plus(H);
            for (ContactPoint face : entry.faces) {
                placed.add(new PlacedPoint(face, face.position().plus(u).plus(H.times(face.offset())), F, s, near));
            }
            if (near > FailureFields.CLEAR) {
                ContactPoint cell = centre(k, ContactPoint.Kind.CELL);
                placed.add(new PlacedPoint(cell, cell.position().plus(u), F, s, near));
            }
        }
    }

    /** A particle's sphere or its cell. They are made when they are needed, since most never are. */
    private ContactPoint centre(int k, ContactPoint.Kind kind) {
        Entry entry = entries.get(k);
        Solid solid = solid(k);
        Rows rows = solid.bonds().rows();
        Point X = rows.position(rows.rows().get(entry.particle.row()), entry.particle.site());
        return point(
                solid,
                k,
                entry.id + ContactPoint.PER_PARTICLE - (kind == ContactPoint.Kind.SPHERE ? 1 : 2),
                kind,
                new SurfaceFaces.Face(X, Point.ZERO, Matrix.ZERO, FaceEdges.NONE, entry.volume / solid.dx(), false),
                X,
                solid.density() * entry.volume);
    }

    /** Every point that the particles with some of these ids have or may get. */
    Stream<ContactPoint> pointsOf(LongStream ids) {
        Set<Long> wanted =
                ids.mapToObj(id -> id - id % ContactPoint.PER_PARTICLE).collect(Collectors.toSet());
        return IntStream.range(0, entries.size())
                .filter(k -> wanted.contains(entries.get(k).id))
                .boxed()
                .flatMap(k -> Stream.concat(
                        entries.get(k).faces.stream(),
                        Stream.of(centre(k, ContactPoint.Kind.CELL), centre(k, ContactPoint.Kind.SPHERE))));
    }

    private Solid solid(int entry) {
        return parts.get(entries.get(entry).body).body.solid();
    }

    /** As of the last {@link #place}. */
    boolean isSphere(int entry) {
        return parts.get(entries.get(entry).body).body.samples().isEmpty() || phase(entry) < SOUND;
    }

    private double phase(int entry) {
        if (solid(entry).cracks().isPresent()) {
            return ListColumns.get(phase, entry);
        }
        return ListColumns.get(exposure, entry) < FailureFields.FAILED ? 1 : 0;
    }

    /** Takes away the forces of the last list of pairs. */
    void clear(Backend backend) {
        paired.columns().forEach(backend::clear);
        for (Part part : parts) {
            part.force.columns().forEach(backend::clear);
            part.frequency2.reset();
        }
    }

    /** What hands the sums of the pairs to the bodies. It is compiled when first asked for. */
    Pipeline delivery(Backend backend) {
        if (delivery == null) {
            Schedule schedule = new Schedule(
                    "contact delivery",
                    parts.getFirst().body.solid().archetype().world(),
                    // It runs in the middle of a step, whose derived columns it reads.
                    Schedule.Mode.ISOLATE);
            parts.forEach(part -> scheduleDelivery(part, schedule));
            delivery = schedule.compileForNesting(backend);
        }
        return delivery;
    }

    private void scheduleDelivery(Part part, Schedule schedule) {
        Solid solid = part.body.solid();
        ListColumns own = new ListColumns(solid, "surface of " + solid.archetype(), part.count);
        Component particle = own.slotOf("particle");
        Component scale = own.tensor("inverse moment over cell");
        for (int k = 0; k < part.count; k++) {
            long slot = entries.get(part.first + k).slot;
            ListColumns.set(particle, k, (double) slot);
            ListColumns.set(scale, k, solid.kinematics().dipoleScale(slot), 0);
        }
        schedule.run(own.archetype(), "contact", entity -> {
            View sums = entity.at(entity.slot().plus(part.first));
            Condition listed = sums.scalar(paired).greaterThan(0);
            Scalar slot = entity.scalar(particle);
            entity.scatter(listed, slot, part.force, sums.get(force));
            entity.reduce(part.frequency2, listed.select(sums.scalar(frequency2), 0));
            // A broken particle has no gradient to act on.
            Condition whole = solid.cracks()
                    .map(cracks -> listed.and(sums.scalar(phase).atLeast(cracks.brokenBelow())))
                    .orElse(
                            solid.failure().isEmpty()
                                    ? listed
                                    : listed.and(sums.scalar(exposure).lessThan(FailureFields.FAILED)));
            part.body
                    .elastic()
                    .ifPresent(elastic ->
                            elastic.addDipole(entity, whole, slot, sums.tensor(dipole), entity.tensor(scale)));
        });
    }
}
