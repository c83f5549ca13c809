package spall.systems.materials.fit;

import java.util.List;
import java.util.Optional;
import spall.systems.materials.point.MaterialPoint;
import spall.systems.materials.point.PointState;
import spall.systems.materials.point.Tensor;

/** Takes a material point through a {@link Loading}. A fit does this thousands of times, so it spares evaluations. */
final class VirtualTest {
    /** The longest steps of strain. An elastic law needs short ones only so that Newton's method converges. */
    private static final double INELASTIC_STEP = 0.01;

    private static final double ELASTIC_STEP = 0.5;
    private static final double TOLERANCE = 1e-13;
    private static final double DIFFERENCE = 1e-8;

    /** The most that one turn changes the logarithm of a free stretch. */
    private static final double LONGEST_TURN = 0.1;

    private static final int MAX_TURNS = 15;
    private static final int MAX_SPLITS = 6;

    private final MaterialPoint point;
    private final Loading loading;
    private PointState state;
    private double strain;

    VirtualTest(MaterialPoint point, Loading loading) {
        this.point = point;
        this.loading = loading;
        this.state = point.rest();
    }

    /** The stress at each of a curve's rows, or nothing if the material finds no balance on the way. */
    static Optional<double[]> stresses(MaterialPoint point, MeasuredCurve curve) {
        VirtualTest test = new VirtualTest(point, curve.loading());
        double[] stresses = new double[curve.readings().size()];
        for (int k = 0; k < stresses.length; k++) {
            MeasuredCurve.Reading row = curve.readings().get(k);
            if (!test.advance(row.strain(), row.time())) {
                return Optional.empty();
            }
            stresses[k] = curve.loading().recorded(curve.trueStress() ? test.state.cauchy() : test.state.stress());
        }
        return Optional.of(stresses);
    }

    PointState state() {
        return state;
    }

    /** Goes on to a strain, and returns whether there was a balance all the way. */
    boolean advance(double to, double time) {
        double longest = state.state().isEmpty() ? ELASTIC_STEP : INELASTIC_STEP;
        for (int left = (int) Math.max(1, Math.ceil(Math.abs(to - strain) / longest)); left > 0; left--) {
            if (!step(strain + (to - strain) / left, state.time() + (time - state.time()) / left, MAX_SPLITS)) {
                return false;
            }
        }
        return true;
    }

    private boolean step(double to, double time, int splits) {
        Optional<PointState> next = balance(to, time);
        if (next.isPresent()) {
            state = next.get();
            strain = to;
            return true;
        }
        return splits > 0
                && step((strain + to) / 2, (state.time() + time) / 2, splits - 1)
                && step(to, time, splits - 1);
    }

    /** Newton's method on the one or two free stretches, from those that keep the volume of the last step. */
    private Optional<PointState> balance(double to, double time) {
        Tensor F = loading.isochoric(to);
        Tensor before = loading.isochoric(strain);
        for (int entry : loading.free) {
            F = F.with(entry, F.get(entry) * state.F().get(entry) / before.get(entry));
        }
        for (int turn = 0; turn < MAX_TURNS; turn++) {
            PointState at = point.advance(state, F, time);
            if (!at.isFinite()) {
                break;
            }
            Tensor stress = at.cauchy();
            double tolerance = TOLERANCE * (point.law().longitudinalModulus() + 1e3 * stress.norm());
            if (loading.free.stream().allMatch(entry -> Math.abs(stress.get(entry)) <= tolerance)) {
                return Optional.of(at);
            }
            F = improved(F, stress, time);
        }
        return Optional.empty();
    }

    private Tensor improved(Tensor F, Tensor stress, double time) {
        List<Tensor> slopes = loading.free.stream()
                .map(entry -> point.advance(state, F.with(entry, F.get(entry) * (1 + DIFFERENCE)), time)
                        .cauchy()
                        .minus(stress)
                        .times(1 / DIFFERENCE))
                .toList();
        Tensor y = slopes.getFirst();
        if (slopes.size() == 1) {
            return shrunk(F, 4, stress.get(4) / y.get(4));
        }
        // A little extra stiffness keeps the two equations apart for a material that flows freely.
        double extra = 1e-6 * point.law().shearModulus();
        Tensor z = slopes.getLast();
        double yy = y.get(4) + extra;
        double zz = z.get(8) + extra;
        double det = yy * zz - z.get(4) * y.get(8);
        Tensor half = shrunk(F, 4, (zz * stress.get(4) - z.get(4) * stress.get(8)) / det);
        return shrunk(half, 8, (yy * stress.get(8) - y.get(8) * stress.get(4)) / det);
    }

    private static Tensor shrunk(Tensor F, int entry, double by) {
        return F.with(entry, F.get(entry) * Math.exp(-Math.clamp(by, -LONGEST_TURN, LONGEST_TURN)));
    }
}
