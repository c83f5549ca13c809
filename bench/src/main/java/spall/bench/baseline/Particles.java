package spall.bench.baseline;

import java.util.Arrays;
import java.util.List;
import spall.geometry.Point;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;
import spall.grammar.model.Body;
import spall.simulation.assembly.AssembledBody;
import spall.systems.solid.Solid;

/** One body. A particle's vectors and tensors are contiguous, which suits access through neighbour lists. */
public final class Particles {
    final Constants constants;
    final int count;
    final boolean cracks;
    final Bonds bonds;

    /** {@code k} of an intact particle. */
    final double hourglass;

    final double[] X;
    final double[] volume;
    final double[] u;
    final double[] v;
    final double[] a;
    final double[] H;
    final double[] P;
    final double[] A;
    final double[] s;
    final double[] rate;
    final double[] history;
    final double[] laplacian;
    final double[] plasticStrain;
    final double[] inverseCp;

    /** Takes the settings and the particles' places from a body of the solver, in its order, and finds the bonds. */
    public Particles(AssembledBody body, Team team) {
        Solid solid = body.solid();
        Rows rows = solid.bonds().rows();
        constants = Constants.of(body);
        count = Math.toIntExact(rows.particles());
        cracks = solid.cracks().isPresent();
        X = new double[3 * count];
        volume = new double[count];
        int i = 0;
        for (Row row : rows.rows()) {
            for (Row.Run run : row.runs()) {
                for (int site = run.from(); site < run.to(); site++) {
                    put(X, i, rows.position(row, site));
                    volume[i++] = rows.volume(row, site);
                }
            }
        }
        bonds = new Bonds(X, volume, constants, team);
        hourglass = constants.card().hourglass() * Math.min(constants.mu(), constants.yieldStress()) / bonds.m0;
        u = new double[3 * count];
        v = new double[3 * count];
        a = new double[3 * count];
        H = new double[9 * count];
        P = new double[9 * count];
        A = new double[9 * count];
        s = new double[cracks ? count : 0];
        Arrays.fill(s, 1);
        rate = new double[s.length];
        history = new double[s.length];
        laplacian = new double[s.length];
        plasticStrain = new double[constants.law() == Constants.Law.J2 ? count : 0];
        inverseCp = new double[9 * plasticStrain.length];
        Arrays.setAll(inverseCp, k -> k % 9 % 4 == 0 ? 1 : 0);
    }

    /** About how much memory a body takes. */
    public static double bytes(double particles, int bondsEach, int dim) {
        return particles * (600 + bondsEach * (Integer.BYTES + Double.BYTES * (1.0 + dim)));
    }

    public int count() {
        return count;
    }

    public Point position(int i) {
        return get(X, i);
    }

    public Point displacement(int i) {
        return get(u, i);
    }

    public Point velocity(int i) {
        return get(v, i);
    }

    public double phase(int i) {
        return cracks ? s[i] : 1;
    }

    public void move(int i, Point displacement, Point velocity) {
        put(u, i, displacement);
        put(v, i, velocity);
    }

    /** All that lasts from one step to the next. */
    List<double[]> state() {
        return List.of(u, v, s, rate, history, plasticStrain, inverseCp);
    }

    /** Kicks and drifts some particles. */
    void integrate(int from, int to, double kick, double dt) {
        for (int k = 3 * from; k < 3 * to; k++) {
            v[k] += a[k] * kick;
            u[k] += v[k] * dt;
        }
    }

    /** {@code (2 / m0) sum w s_ij}. */
    void findLaplacian(int i) {
        double sum = 0;
        for (int b = bonds.first[i], end = bonds.first[i + 1]; b < end; b++) {
            sum += bonds.w[b] * (s[bonds.neighbour[b]] - s[i]);
        }
        laplacian[i] = 2 / bonds.m0 * sum;
    }

    /** Kicks and drifts the phase field, with the damping and the local terms implicit. */
    void advancePhase(int from, int to, double kick, double dt) {
        Body.Fracture fracture = constants.card().fracture().orElseThrow();
        double l = fracture.lengthScale(), c = constants.waveSpeed();
        double local = c * c / (4 * l * l), perEnergy = 4 * l / fracture.gc(), damping = kick * c / l;
        for (int i = from; i < to; i++) {
            double drive = 1 + perEnergy * history[i];
            double next = (rate[i] + kick * (c * c * laplacian[i] + local * (1 - drive * s[i])))
                    / (1 + damping * Math.sqrt(drive) + kick * dt * local * drive);
            double free = s[i] + next * dt;
            boolean broken = s[i] == 0 || free < fracture.pflim();
            s[i] = broken ? 0 : Math.min(1, free);
            rate[i] = broken || free > 1 ? 0 : next;
        }
    }

    static Point get(double[] vectors, int i) {
        return new Point(vectors[3 * i], vectors[3 * i + 1], vectors[3 * i + 2]);
    }

    static void put(double[] vectors, int i, Point value) {
        vectors[3 * i] = value.x();
        vectors[3 * i + 1] = value.y();
        vectors[3 * i + 2] = value.z();
    }
}
