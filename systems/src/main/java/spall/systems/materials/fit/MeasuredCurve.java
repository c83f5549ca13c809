package spall.systems.materials.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The record of one test, in the order of its rows. The specimen was at rest and undeformed at time 0.
 *
 * @param trueStress whether stresses are for the current area, rather than nominal
 */
public record MeasuredCurve(Loading loading, boolean trueStress, List<Reading> readings) {
    /**
     * One row.
     *
     * @param strain logarithmic, or the amount of simple shear
     */
    public record Reading(double time, double strain, double stress) {}

    double largestStress() {
        return readings.stream().mapToDouble(r -> Math.abs(r.stress)).max().orElse(0);
    }

    double largestStrain() {
        return readings.stream().mapToDouble(r -> Math.abs(r.strain)).max().orElse(0);
    }

    /** The root of the sum of the squared stresses. */
    double norm() {
        return Math.sqrt(readings.stream().mapToDouble(r -> r.stress * r.stress).sum());
    }

    /** A rough Young's modulus, from the first row that is well clear of the noise round zero. */
    double modulus() {
        double stress = largestStress();
        return readings.stream()
                        .filter(r -> Math.abs(r.stress) >= 0.1 * stress && r.strain != 0)
                        .mapToDouble(r -> Math.abs(r.stress / r.strain))
                        .findFirst()
                        .orElse(stress / largestStrain())
                / loading.slope();
    }

    /** About so many rows at most, evenly spread along the plotted curve, so that a steep elastic part keeps its share. */
    public MeasuredCurve thinned(int most) {
        if (readings.size() <= most) {
            return this;
        }
        double width = largestStrain();
        double height = largestStress();
        double[] length = new double[readings.size()];
        for (int k = 1; k < length.length; k++) {
            Reading a = readings.get(k - 1);
            Reading b = readings.get(k);
            length[k] = length[k - 1] + Math.hypot((b.strain - a.strain) / width, (b.stress - a.stress) / height);
        }
        double gap = length[length.length - 1] / most;
        // The ends of load cycles decide what follows. Where there are very many, they are only noise.
        boolean keepsTurns =
                IntStream.range(1, length.length - 1).filter(this::turnsAt).count() <= most;
        List<Reading> kept = new ArrayList<>();
        for (int k = 0; k < length.length; k++) {
            if (k == 0
                    || k == length.length - 1
                    || Math.floor(length[k] / gap) > Math.floor(length[k - 1] / gap)
                    || (keepsTurns && turnsAt(k))) {
                kept.add(readings.get(k));
            }
        }
        return new MeasuredCurve(loading, trueStress, kept);
    }

    private boolean turnsAt(int row) {
        double here = readings.get(row).strain;
        return Math.signum(here - readings.get(row - 1).strain) != Math.signum(readings.get(row + 1).strain - here);
    }
}
