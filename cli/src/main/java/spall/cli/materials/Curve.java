package spall.cli.materials;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import spall.cli.materials.DeformationTable.Knot;
import spall.io.chart.Chart;
import spall.material.StateVariable;
import spall.systems.materials.Constitutive;
import spall.systems.materials.point.MaterialPoint;
import spall.systems.materials.point.PointState;
import spall.systems.materials.point.Tensor;
import spall.systems.materials.point.UniaxialStress;

/**
 * A point's response along a path.
 *
 * @param abscissa what the stress is plotted against
 * @param ending why there are no more samples
 */
record Curve(Constitutive law, Column abscissa, List<PointState> samples, Ending ending) {
    enum Ending {
        COMPLETE,
        /** The damage has reached 1. */
        FAILURE,
        /** The next step is beyond the range of the equation of state. */
        LIMIT,
        /** The next step could not be computed. */
        NO_BALANCE
    }

    /** The entries of a symmetric tensor, in the order that frames have. */
    private static final List<Integer> SYMMETRIC = List.of(0, 4, 8, 1, 5, 2);

    private static final int XZ = 2;
    private static final Column TIME = new Column("Time", PointState::time);
    private static final Column STRAIN = new Column("Strain", s -> Math.log(s.F().get(0)));

    /** A named quantity. */
    record Column(String name, ToDoubleFunction<PointState> value) {}

    /** Uniaxial stress along x, with {@code steps} steps from each strain to the next. */
    static Curve uniaxial(MaterialPoint point, List<Double> corners, double rate, int steps) {
        UniaxialStress test = new UniaxialStress(point);
        return follow(point, STRAIN, (corners.size() - 1) * steps, (from, k) -> {
            double start = corners.get(k / steps);
            double change = (corners.get(k / steps + 1) - start) / steps;
            return test.advance(from, start + change * (k % steps + 1), from.time() + Math.abs(change) / rate);
        });
    }

    /** Uniaxial strain along x, as in a plate impact. */
    static Curve confined(MaterialPoint point, double strain, double rate, int steps) {
        return follow(point, STRAIN, steps, (from, k) -> {
            double now = strain * (k + 1) / steps;
            return Optional.of(point.advance(from, Tensor.IDENTITY.with(0, Math.exp(now)), Math.abs(now) / rate));
        });
    }

    /** Simple shear in the plane of 2D cases. */
    static Curve shear(MaterialPoint point, double amount, double rate, int steps) {
        return follow(point, new Column("Shear", s -> s.F().get(XZ)), steps, (from, k) -> {
            double gamma = amount * (k + 1) / steps;
            return Optional.of(point.advance(from, Tensor.IDENTITY.with(XZ, gamma), Math.abs(gamma) / rate));
        });
    }

    /** Straight lines from knot to knot, in at least {@code steps} steps in all. The first knot is at time 0. */
    static Curve tabulated(MaterialPoint point, List<Knot> knots, int steps) {
        int each = Math.ceilDiv(steps, Math.max(1, knots.size() - 1));
        List<Knot> path = new ArrayList<>();
        if (knots.getFirst().F().minus(Tensor.IDENTITY).norm() > 0) {
            path.add(knots.getFirst());
        }
        for (int k = 1; k < knots.size(); k++) {
            Knot a = knots.get(k - 1);
            Knot b = knots.get(k);
            for (int step = 1; step <= each; step++) {
                double s = (double) step / each;
                path.add(new Knot(
                        (1 - s) * a.time() + s * b.time(), a.F().times(1 - s).plus(b.F().times(s))));
            }
        }
        return follow(point, TIME, path.size(), (from, k) -> {
            Knot to = path.get(k);
            return Optional.of(point.advance(from, to.F(), to.time()));
        });
    }

    private static Curve follow(
            MaterialPoint point,
            Column abscissa,
            int steps,
            BiFunction<PointState, Integer, Optional<PointState>> step) {
        List<PointState> samples = new ArrayList<>(List.of(point.rest()));
        Ending ending = Ending.COMPLETE;
        for (int k = 0; k < steps && ending == Ending.COMPLETE; k++) {
            PointState next = step.apply(samples.getLast(), k).orElse(null);
            if (next != null
                    && point.law().eos().stream().anyMatch(eos -> next.F().det() <= eos.leastVolume())) {
                ending = Ending.LIMIT;
            } else if (next == null || !(next.isFinite() && next.F().det() > 0)) {
                ending = Ending.NO_BALANCE;
            } else {
                samples.add(next);
                ending = point.damage(next) >= 1 ? Ending.FAILURE : ending;
            }
        }
        return new Curve(point.law(), abscissa, samples, ending);
    }

    private List<Column> stresses() {
        return SYMMETRIC.stream()
                .map(k -> new Column(
                        "Cauchy." + DeformationTable.AXES.get(k),
                        s -> s.cauchy().get(k)))
                .toList();
    }

    /** The stresses against the abscissa, without the components that vanish. */
    Chart chart(String title) {
        double largest = stresses().stream().mapToDouble(this::peak).max().orElse(0);
        int prefix = (int) Math.clamp(Math.floor(Math.log10(Math.max(largest, 1)) / 3), 0, 3);
        List<Chart.Series> lines = stresses().stream()
                .filter(stress -> peak(stress) > 1e-6 * largest)
                .map(stress -> new Chart.Series(stress.name, points(stress, Math.pow(1000, prefix)), false))
                .toList();
        String yLabel = "Cauchy stress (" + List.of("", "k", "M", "G").get(prefix) + "Pa)";
        return new Chart(title, abscissa.equals(TIME) ? "Time (s)" : abscissa.name, yLabel, false, lines);
    }

    private double peak(Column column) {
        return samples.stream().mapToDouble(column.value).map(Math::abs).max().orElse(0);
    }

    private List<Chart.Point> points(Column column, double unit) {
        return samples.stream()
                .map(s -> new Chart.Point(abscissa.value.applyAsDouble(s), column.value.applyAsDouble(s) / unit))
                .toList();
    }

    /** The table. Names are identifiers, so none needs quoting. */
    String csv() {
        List<Column> columns = columns();
        StringBuilder text =
                new StringBuilder(columns.stream().map(Column::name).collect(joining(",", "", "\n")));
        for (PointState sample : samples) {
            text.append(columns.stream()
                    .map(c -> Double.toString(c.value.applyAsDouble(sample)))
                    .collect(joining(",", "", "\n")));
        }
        return text.toString();
    }

    private List<Column> columns() {
        List<Column> columns = new ArrayList<>(abscissa.equals(TIME) ? List.of(TIME) : List.of(TIME, abscissa));
        columns.addAll(stresses());
        columns.add(new Column("Von_Mises", PointState::vonMises));
        columns.add(new Column("Energy", PointState::energy));
        columns.add(new Column("Dissipated", PointState::dissipated));
        for (int k = 0; k < 9; k++) {
            int entry = k;
            columns.add(new Column("F" + DeformationTable.AXES.get(k), s -> s.F().get(entry)));
        }
        int start = columns.size();
        for (StateVariable<?> variable : law.state()) {
            int size = variable.initial().size();
            for (int k = 0; k < size; k++) {
                int entry = columns.size() - start;
                String name = variable.name() + (size == 1 ? "" : "." + DeformationTable.AXES.get(k));
                columns.add(new Column(name, s -> s.state().get(entry)));
            }
        }
        return columns;
    }
}
