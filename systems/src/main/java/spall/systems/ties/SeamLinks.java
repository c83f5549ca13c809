package spall.systems.ties;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spall.components.Section;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.View;
import spall.engine.graph.Variable;
import spall.engine.layout.Layout;
import spall.engine.layout.Shared;
import spall.engine.layout.Tile;
import spall.geometry.Point;
import spall.geometry.shapes.SeamPoint;
import spall.geometry.shapes.TrueShape;
import spall.math.Flow;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.neighbours.ParticleValues;
import spall.systems.solid.Solid;

/** This rank's particles of one body that lie on a seam, and for each the pieces of seam that link it to others. */
final class SeamLinks {
    /**
     * One piece of seam, as a kernel sees it.
     *
     * @param other the particle across it, in the list of all seams
     * @param normal out of the body, times the area
     * @param arm from the body's particle to the piece, and likewise {@code otherArm}
     * @param share of the gap, which strains the body's particle. The other particle takes the rest
     * @param spring the stiffness against the gap
     * @param conductance that between the phase fields of the two particles
     */
    record Link(View other, Vec3 normal, Vec3 arm, Vec3 otherArm, Scalar share, Scalar spring, Scalar conductance) {}

    final Archetype particles;

    /** For each of the body's particles its slot among these, and in the list of all seams. */
    final Shared slots;

    /** Of particles. */
    final Component slotInBody;

    final Component inverseVolume;

    /** {@code M^-1} over the particle's cell. */
    final Component dipoleScale;

    private final Component slotInSeams;
    private final Component range;

    /** Of links. */
    private final Component other;

    private final Component normal;
    private final Component arm;
    private final Component otherArm;
    private final Component law;

    private final int most;

    /**
     * Lists the links of one side.
     *
     * @param toughness for each side {@code Gc l}, or 0 if it cannot crack
     */
    SeamLinks(SeamParticles seams, int index, IntToDoubleFunction toughness) {
        SeamParticles.Side side = seams.sides.get(index);
        Solid body = side.body();
        Map<TrueShape.Particle, List<SeamPoint>> points = side.points().stream()
                .collect(Collectors.groupingBy(point -> point.sample().particle()));
        Map<TrueShape.Particle, Long> owned = new LinkedHashMap<>();
        body.bonds()
                .forEachRun((row, site, slot, count) -> IntStream.range(0, count)
                        .filter(k -> points.containsKey(new TrueShape.Particle(row, site + k)))
                        .forEach(k -> owned.put(new TrueShape.Particle(row, site + k), slot + k)));
        most = points.values().stream().mapToInt(List::size).max().orElse(0);

        particles = list(body, "seam of ", owned.size());
        Archetype links = list(
                body,
                "ties of ",
                owned.keySet().stream()
                        .mapToInt(own -> requireNonNull(points.get(own)).size())
                        .sum());
        Section section = body.section();
        slotInBody = fixed(particles, "slot in body", Variable.fresh("slot", 1));
        slotInSeams = fixed(particles, "slot in seams", Variable.fresh("slot", 1));
        inverseVolume = fixed(particles, "inverse volume", Variable.fresh("volume", 1));
        dipoleScale = fixed(particles, "dipole scale", section.tensor());
        range = fixed(particles, "links", Variable.fresh("link", 2));
        other = fixed(links, "other", Variable.fresh("slot", 1));
        normal = fixed(links, "normal", section.vector());
        arm = fixed(links, "arm", section.vector());
        otherArm = fixed(links, "other arm", section.vector());
        law = fixed(links, "law", Variable.fresh("law", 3));

        ParticleValues table = new ParticleValues(2);
        long slot = Tile.EMPTY_ROW;
        long link = Tile.EMPTY_ROW;
        for (Map.Entry<TrueShape.Particle, Long> own : owned.entrySet()) {
            SeamParticles.Entry entry = seams.entry(index, own.getKey());
            List<SeamPoint> pieces = requireNonNull(points.get(own.getKey()));
            double[] numbers = table.at(own.getKey().row(), own.getKey().site());
            numbers[0] = (double) slot;
            numbers[1] = (double) entry.slot();
            set(slotInBody, slot, (double) own.getValue());
            set(slotInSeams, slot, (double) entry.slot());
            set(inverseVolume, slot, 1 / entry.volume());
            set(dipoleScale, slot, body.kinematics().dipoleScale(own.getValue()));
            set(range, slot++, (double) link, (double) (link + pieces.size()));
            for (SeamPoint piece : pieces) {
                fill(link++, side, piece, entry, seams.entry(piece.second(), piece.other()), toughness);
            }
        }
        slots = body.bonds().table("slots on seams", table);
    }

    /** The softer particle takes more of the gap, so that a stiff or thin one does not shorten the time step. */
    private void fill(
            long link,
            SeamParticles.Side side,
            SeamPoint piece,
            SeamParticles.Entry own,
            SeamParticles.Entry across,
            IntToDoubleFunction toughness) {
        double area = SeamParticles.area(side, piece);
        Point X = piece.sample().position();
        Point N = piece.sample().normal();
        set(other, link, (double) across.slot());
        set(normal, link, N.times(area));
        set(arm, link, X.minus(own.position()));
        set(otherArm, link, X.minus(across.position()));
        ToDoubleFunction<SeamParticles.Entry> slack = entry ->
                entry.springCompliance(Math.pow(entry.body().dx(), entry.body().dim() - 1)
                        * side.shape().symmetry().girth(entry.position()));
        ToDoubleFunction<SeamParticles.Entry> depth = entry -> Math.max(
                Math.abs(X.minus(entry.position()).dot(N)), entry.body().dx() / 2);
        set(
                law,
                link,
                own.compliance() / (own.compliance() + across.compliance()),
                area / (slack.applyAsDouble(own) + slack.applyAsDouble(across)),
                area
                        / (depth.applyAsDouble(own) / toughness.applyAsDouble(piece.first())
                                + depth.applyAsDouble(across) / toughness.applyAsDouble(piece.second())));
    }

    /** A particle's own entry in the list of all seams. */
    View own(Entity particle) {
        return particle.at(particle.scalar(slotInSeams));
    }

    /** Adds up some numbers over a particle's links. */
    List<Scalar> sum(Entity particle, int count, Function<Link, List<Scalar>> terms) {
        List<Scalar> bounds = particle.get(range);
        List<Scalar> start = new ArrayList<>(Collections.nCopies(count, Scalar.of(0)));
        start.add(bounds.getFirst());
        return Flow.iterate(start, most, sums -> sums.getLast().lessThan(bounds.getLast()), sums -> {
                    List<Scalar> added = terms.apply(link(particle, particle.at(sums.getLast())));
                    return IntStream.rangeClosed(0, count)
                            .mapToObj(k -> sums.get(k).plus(k < count ? added.get(k) : Scalar.of(1)))
                            .toList();
                })
                .subList(0, count);
    }

    private Link link(Entity particle, View link) {
        List<Scalar> numbers = link.get(law);
        return new Link(
                particle.at(link.scalar(other)),
                link.vector(normal),
                link.vector(arm),
                link.vector(otherArm),
                numbers.get(0),
                numbers.get(1),
                numbers.get(2));
    }

    private static Archetype list(Solid body, String name, int count) {
        return body.archetype()
                .world()
                .add(
                        name + body.archetype(),
                        Layout.list(count, body.bonds().layout().lanes()));
    }

    private static Component fixed(Archetype list, String name, List<Scalar> shape) {
        return list.declare(name, Lifetime.FIXED, Real.DOUBLE, shape);
    }

    private static void set(Component component, long slot, Point value) {
        set(component, slot, value.x(), value.y(), value.z());
    }

    private static void set(Component component, long slot, double... values) {
        for (int k = 0; k < values.length; k++) {
            double value = values[k];
            component.column(k).ifPresent(column -> column.set(slot, value));
        }
    }
}
