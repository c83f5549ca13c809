package spall.systems.materials.point;

import java.util.List;
import java.util.stream.IntStream;

/** Two samples of a point, one after the other. */
record StrainIncrement(PointState before, PointState after) {
    static List<StrainIncrement> between(List<PointState> history) {
        return IntStream.range(1, history.size())
                .mapToObj(k -> new StrainIncrement(history.get(k - 1), history.get(k)))
                .toList();
    }

    double dt() {
        return after.time() - before.time();
    }

    /** The work of the stress, by the trapezoid rule. */
    double work() {
        return before.stress().plus(after.stress()).dot(after.F().minus(before.F())) / 2;
    }

    double stored() {
        return after.energy() - before.energy();
    }

    double dissipated() {
        return after.dissipated() - before.dissipated();
    }
}
