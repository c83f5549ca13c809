package spall.systems.probes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import spall.engine.ecs.Component;
import spall.engine.ranks.Collectives;
import spall.geometry.Point;
import spall.geometry.Quad;
import spall.geometry.Quadrilateral;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;
import spall.systems.solid.Solid;

/** The layer of a body's particles that lies nearest to a quadrilateral. */
public final class MeasuringPlane {
    /** A particle near the plane, and the area that it stands for. */
    private record NearParticle(long slot, double distance, double area) {}

    private final Point normal;
    private final List<NearParticle> layer;
    private final double count;

    MeasuringPlane(Solid body, Quad quad) {
        Quadrilateral plane = new Quadrilateral(quad, body.dim(), body.dx());
        List<NearParticle> near = candidates(body, plane);
        // Of two layers equally near, the one that the normal points to.
        double bias = 4 * plane.tolerance();
        double mine = near.stream()
                .mapToDouble(NearParticle::distance)
                .reduce(Double.POSITIVE_INFINITY, (a, b) -> nearer(a, b, bias));
        double nearest = Collectives.gather(body.ranks(), mine).stream()
                .map(one -> one[0])
                .reduce((a, b) -> nearer(a, b, bias))
                .orElseThrow();
        // A slab one spacing thick, so that its particles' areas add up to the plane's however that is turned.
        this.layer = near.stream()
                .filter(particle -> Math.abs(particle.distance - nearest - bias) < body.dx() / 2)
                .toList();
        this.normal = plane.normal();
        this.count = Collectives.sum(body.ranks(), layer.size())[0];
    }

    Point normal() {
        return normal;
    }

    public boolean isEmpty() {
        return count == 0;
    }

    /** This rank's particles. */
    public long[] slots() {
        return layer.stream().mapToLong(NearParticle::slot).toArray();
    }

    /** This rank's part of the mean displacement, then of the total force. */
    DoubleStream measure(Component displacement, Component stress) {
        double[] sums = new double[6];
        for (NearParticle particle : layer) {
            for (int i = 0; i < 3; i++) {
                sums[i] += displacement.get(i, particle.slot) / count;
                for (int j = 0; j < 3; j++) {
                    sums[3 + i] += stress.get(3 * i + j, particle.slot) * normal.get(j) * particle.area;
                }
            }
        }
        return Arrays.stream(sums);
    }

    private static double nearer(double a, double b, double bias) {
        return Math.abs(b - bias) < Math.abs(a - bias) ? b : a;
    }

    private static List<NearParticle> candidates(Solid body, Quadrilateral plane) {
        Rows rows = body.bonds().rows();
        double range = body.dx() + plane.tolerance();
        List<NearParticle> near = new ArrayList<>();
        body.bonds().forEachRun((index, site, slot, count) -> {
            Row row = rows.rows().get(index);
            if (!plane.isNear(
                    rows.position(row, site), rows.position(row, site + count - 1), range + plane.tolerance())) {
                return;
            }
            for (int k = 0; k < count; k++) {
                Point X = rows.position(row, site + k);
                if (Math.abs(plane.distance(X)) <= range && plane.covers(X)) {
                    near.add(new NearParticle(
                            slot + k, plane.distance(X), row.share() * Math.pow(body.dx(), body.dim() - 1)));
                }
            }
        });
        return near;
    }
}
