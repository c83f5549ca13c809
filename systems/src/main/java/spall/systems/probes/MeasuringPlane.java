package spall.systems.probes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Reduction;
import spall.engine.layout.Layout;
import spall.engine.layout.Shared;
import spall.engine.ranks.Collectives;
import spall.geometry.Point;
import spall.geometry.Quad;
import spall.geometry.Quadrilateral;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;
import spall.math.Vec3;
import spall.systems.forces.Formulation;
import spall.systems.neighbours.Measure;
import spall.systems.solid.Solid;

/**
 * The layer of a body's particles that lies nearest to a quadrilateral. The force through it is the layer's stress times
 * its area, or else the internal force on all that lies beyond it. The second is exact, but needs a cut that frees
 * those particles: a whole section, or one so near the end of the body that its sides do not count.
 */
public final class MeasuringPlane {
    /** A layer is near an end if this share of its particles miss bonds on the same side. */
    private static final double MOST = 0.75;

    /** A particle near the plane, the area that it stands for, and on which side it has more bonds: 1, -1 or 0. */
    private record NearParticle(long slot, double distance, boolean covered, double area, double inward) {}

    private final Solid body;
    private final Quadrilateral plane;
    private final List<NearParticle> layer;
    private final double count;
    /** The distance of the layer's middle. */
    private final double level;
    /** How much each particle's internal force counts in the plane's, if that is how it is found. */
    private final Optional<Shared> beyond;

    private final List<Reduction> force =
            Stream.of("x", "y", "z").map(Reduction::sum).toList();

    MeasuringPlane(Solid body, Quad quad, Formulation formulation) {
        this.body = body;
        this.plane = new Quadrilateral(quad, body.dim(), body.dx());
        List<NearParticle> near = candidates();
        // Of two layers equally near, the one that the normal points to.
        double bias = 4 * plane.tolerance();
        double mine = near.stream()
                .filter(NearParticle::covered)
                .mapToDouble(NearParticle::distance)
                .reduce(Double.POSITIVE_INFINITY, (a, b) -> nearer(a, b, bias));
        level = bias
                + Collectives.gather(body.ranks(), mine).stream()
                        .map(one -> one[0])
                        .reduce((a, b) -> nearer(a, b, bias))
                        .orElseThrow();
        // A slab one spacing thick, so that its particles' areas add up to the plane's however that is turned.
        layer = near.stream()
                .filter(particle -> particle.covered && side(particle.distance) == 0)
                .toList();
        double[] totals = Collectives.sum(
                body.ranks(),
                layer.size(),
                layer.stream().mapToDouble(NearParticle::inward).sum(),
                (double) near.stream().filter(particle -> !particle.covered).count());
        count = totals[0];
        double outward = count > 0 && Math.abs(totals[1]) >= MOST * count ? -Math.signum(totals[1]) : 0;
        boolean whole = count > 0 && totals[2] == 0;
        // Bonds across a symmetry plane carry force too, so with them no cut frees the particles beyond it.
        boolean freed = body.kinematics().mirrors().reflections().isEmpty()
                && ((formulation.isExact() && outward != 0) || (formulation == Formulation.FITTED && whole));
        beyond = freed
                ? Optional.of(body.bonds()
                        .table(
                                "beyond a plane",
                                (row, site) -> share(body.bonds().rows().position(row, site), outward, whole)))
                : Optional.empty();
    }

    /** The normal, if the plane needs the stress along it. */
    Point stressDirection() {
        return beyond.isPresent() ? Point.ZERO : plane.normal();
    }

    public boolean isEmpty() {
        return count == 0;
    }

    /** This rank's particles. */
    public long[] slots() {
        return layer.stream().mapToLong(NearParticle::slot).toArray();
    }

    void add(Entity particle, Vec3 internalForce) {
        beyond.ifPresent(table -> IntStream.range(0, 3)
                .forEach(i -> particle.reduce(force.get(i), internalForce.get(i).times(particle.shared(table, 0)))));
    }

    /** This rank's part of the mean displacement, then of the total force. */
    DoubleStream measure(Component displacement, Component stress) {
        double[] sums = new double[6];
        Point normal = stressDirection();
        for (int i = 0; i < 3; i++) {
            sums[3 + i] = body.ranks().rank() == 0 ? force.get(i).get() : 0;
            for (NearParticle particle : layer) {
                sums[i] += displacement.get(i, particle.slot) / count;
                for (int j = 0; j < 3; j++) {
                    sums[3 + i] += stress.get(3 * i + j, particle.slot) * normal.get(j) * particle.area;
                }
            }
        }
        return Arrays.stream(sums);
    }

    /** Away from an end, the cuts before and behind the layer count half each. */
    private double share(Point X, double outward, boolean whole) {
        double side = side(plane.distance(X));
        if (outward == 0) {
            return -(side + 1) / 2;
        }
        boolean near = Math.abs(plane.distance(X) - level) <= body.smoothing().cutoff() + body.dx();
        return side != -outward && (whole || (near && plane.covers(X))) ? -outward : 0;
    }

    /** 0 within the layer, and otherwise 1 or -1. */
    private double side(double distance) {
        return Math.abs(distance - level) < body.dx() / 2 ? 0 : Math.signum(distance - level);
    }

    private static double nearer(double a, double b, double bias) {
        return Math.abs(b - bias) < Math.abs(a - bias) ? b : a;
    }

    /** The particles within a spacing of the quadrilateral's plane, however far to the side. */
    private List<NearParticle> candidates() {
        Rows rows = body.bonds().rows();
        double range = body.dx() + plane.tolerance();
        LongToDoubleFunction volume = body.kinematics().volumes();
        LongToDoubleFunction cell = body.bonds().measure(Measure.VOLUME);
        LongToDoubleFunction weight = body.bonds().measure(Measure.WEIGHT);
        Layout layout = body.bonds().layout();
        List<NearParticle> near = new ArrayList<>();
        body.bonds().forEachRun((index, site, first, count) -> {
            Row row = rows.rows().get(index);
            double start = plane.distance(rows.position(row, site));
            double end = plane.distance(rows.position(row, site + count - 1));
            for (int k = 0; k < count && Math.min(start, end) <= 2 * range && Math.max(start, end) >= -2 * range; k++) {
                if (Math.abs(start + (end - start) * k / Math.max(1, count - 1)) > 2 * range) {
                    continue;
                }
                Point X = rows.position(row, site + k);
                long slot = first + k;
                if (Math.abs(plane.distance(X)) <= range) {
                    double inward = IntStream.range(0, 3)
                            .mapToDouble(i -> layout.presence().get(slot, Measure.OFFSET.field() + i, layout.lanes())
                                    * plane.normal().get(i))
                            .sum();
                    near.add(new NearParticle(
                            slot,
                            plane.distance(X),
                            plane.covers(X),
                            row.share()
                                    * Math.pow(body.dx(), body.dim() - 1)
                                    * volume.applyAsDouble(slot)
                                    / cell.applyAsDouble(slot),
                            Math.abs(inward) > 1e-6 * weight.applyAsDouble(slot) * body.dx()
                                    ? Math.signum(inward)
                                    : 0));
                }
            }
        });
        return near;
    }
}
