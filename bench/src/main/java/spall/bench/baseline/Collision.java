package spall.bench.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import spall.geometry.Point;

/**
 * Contact between intact 3D lattice bodies of one material and spacing. Each surface particle presses on a weighted
 * mean of the other body's, which a grid of cells finds afresh in every step.
 */
final class Collision {
    /** The weights end this many squared spacings from the spot that is pressed. */
    private static final double SUPPORT2 = 2;

    /** A surface particle, and the normal of the surface there at rest. */
    private record SurfaceParticle(Particles body, int index, Point normal) {}

    private final Team team;
    private final Constants constants;
    private final List<SurfaceParticle> surface = new ArrayList<>();
    private final double mass;
    private final double hertz;
    private final double zeta;
    private final double[] x;
    private final double[] support2;
    private final double[] force;

    /** The force over the sum of the weights, which is what the other side takes for each unit of weight. */
    private final double[] share;

    /** Whether a particle has the other body within reach. */
    private final boolean[] near;

    Collision(List<Particles> bodies, Team team) {
        this.team = team;
        this.constants = bodies.getFirst().constants;
        for (Particles body : bodies) {
            for (int i = 0; i < body.count; i++) {
                addIfOuter(body, i);
            }
        }
        double d = constants.dx(), mu = constants.mu(), lambda = constants.lambda();
        double logE = Math.log(constants.card().restcoef());
        mass = constants.density() * d * d * d;
        hertz = 4.0 / 3 * Math.sqrt(d / 4) * 2 * mu * (lambda + mu) / (lambda + 2 * mu);
        zeta = -logE / Math.hypot(Math.PI, logE);
        x = new double[3 * surface.size()];
        force = new double[x.length];
        share = new double[x.length];
        support2 = new double[surface.size()];
        near = new boolean[surface.size()];
    }

    /** Adds to the accelerations. */
    void apply(double dt) {
        team.share(near.length, this::locate);
        double reach2 =
                constants.dx() * constants.dx() + Arrays.stream(support2).max().orElseThrow();
        Cells cells = new Cells(x, Math.sqrt(reach2));
        team.share(near.length, (from, to) -> press(from, to, cells, dt));
        team.share(near.length, (from, to) -> react(from, to, cells));
    }

    /** How many particles pressed on the other body in the last step. */
    long pressing() {
        return IntStream.range(0, near.length)
                .filter(i -> Particles.get(force, i).norm() > 0)
                .count();
    }

    private void addIfOuter(Particles body, int i) {
        Point inward = Point.ZERO;
        int nearest = 0;
        for (int b = body.bonds.first[i]; b < body.bonds.first[i + 1]; b++) {
            Point bond = body.position(body.bonds.neighbour[b]).minus(body.position(i));
            inward = inward.plus(bond.times(body.bonds.w[b]));
            nearest += bond.norm() < 1.2 * constants.dx() ? 1 : 0;
        }
        if (nearest < 6) {
            surface.add(new SurfaceParticle(body, i, inward.times(-1 / inward.norm())));
        }
    }

    /** Finds where the particles are, and from the largest stretch along the surface how far their weights reach. */
    private void locate(int from, int to) {
        double[] G = new double[9], T = new double[9], C = new double[9];
        for (int i = from; i < to; i++) {
            SurfaceParticle particle = surface.get(i);
            Particles.put(
                    x, i, particle.body.position(particle.index).plus(particle.body.displacement(particle.index)));
            System.arraycopy(particle.body.H, 9 * particle.index, G, 0, 9);
            Matrices.scaleAndShift(G, 1, 1);
            for (int r = 0; r < 3; r++) {
                Point row = Particles.get(G, r);
                Particles.put(G, r, row.minus(particle.normal.times(row.dot(particle.normal))));
            }
            Matrices.transpose(G, T);
            Matrices.product(T, G, C);
            double mean = Matrices.trace(C) / 2;
            double stretch2 = mean + Math.sqrt(Math.max(0, Matrices.squaredNorm(C) / 2 - mean * mean));
            support2[i] = SUPPORT2 * constants.dx() * constants.dx() * Math.clamp(stretch2, 1, 9);
        }
    }

    /** How much of the spot that i presses on is j. */
    private double weight(int i, int j) {
        if (surface.get(i).body.equals(surface.get(j).body)) {
            return 0;
        }
        Point r = Particles.get(x, j).minus(Particles.get(x, i));
        double inside = Math.max(0, 1 + (constants.dx() * constants.dx() - r.dot(r)) / support2[j]);
        return inside * inside * inside;
    }

    private Point velocity(int i) {
        return surface.get(i).body.velocity(surface.get(i).index);
    }

    private void press(int from, int to, Cells cells, double dt) {
        int[] found = new int[Bonds.MOST_NEIGHBOURS];
        for (int i = from; i < to; i++) {
            Point place = Point.ZERO, velocity = Point.ZERO;
            double total = 0;
            near[i] = false;
            for (int k = cells.near(i, found) - 1; k >= 0; k--) {
                int j = found[k];
                if (!surface.get(i).body.equals(surface.get(j).body)) {
                    double phi = weight(i, j);
                    near[i] = true;
                    total += phi;
                    place = place.plus(
                            Particles.get(x, i).minus(Particles.get(x, j)).times(phi));
                    velocity = velocity.plus(velocity(i).minus(velocity(j)).times(phi));
                }
            }
            Point half = total > 0
                    ? law(place.times(1 / total), velocity.times(1 / total), dt).times(0.5)
                    : Point.ZERO;
            Particles.put(force, i, half);
            Particles.put(share, i, total > 0 ? half.times(1 / total) : half);
        }
    }

    /** The damped Hertz force with friction, for a particle at r from the spot and moving at v relative to it. */
    private Point law(Point r, Point v, double dt) {
        Point n = r.times(1 / r.norm());
        double overlap = Math.max(0, constants.dx() - r.norm());
        double stiffness = 1.5 * hertz * Math.sqrt(overlap), reduced = mass / 2, closing = -v.dot(n);
        double normal = Math.max(0, stiffness * overlap / 1.5 + 2 * zeta * Math.sqrt(reduced * stiffness) * closing);
        Point slip = v.plus(n.times(closing));
        double coulomb = constants.card().kfric() * normal / Math.max(slip.norm(), Double.MIN_NORMAL);
        return n.times(normal).minus(slip.times(Math.min(coulomb, reduced / dt)));
    }

    private void react(int from, int to, Cells cells) {
        int[] found = new int[Bonds.MOST_NEIGHBOURS];
        for (int j = from; j < to; j++) {
            if (near[j]) {
                Point total = Particles.get(force, j);
                for (int k = cells.near(j, found) - 1; k >= 0; k--) {
                    total = total.minus(Particles.get(share, found[k]).times(weight(found[k], j)));
                }
                double[] a = surface.get(j).body.a;
                int index = surface.get(j).index;
                Particles.put(a, index, Particles.get(a, index).plus(total.times(1 / mass)));
            }
        }
    }
}
