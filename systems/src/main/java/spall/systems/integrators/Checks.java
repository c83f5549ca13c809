package spall.systems.integrators;

import java.util.List;
import spall.engine.schedule.ScalarTask;
import spall.engine.schedule.UniformFormula;
import spall.math.Condition;
import spall.systems.solid.Solid;

/** Signs of a {@link Breakdown}, of which the first that shows is reported. */
final class Checks {
    /** A condition in uniforms and reductions, and what it means. */
    record Sign(Solid body, Breakdown.Symptom symptom, Condition shows) {}

    private final List<Sign> signs;
    private final UniformFormula showing;

    Checks(List<Sign> signs) {
        this.signs = signs;
        this.showing = new UniformFormula(
                signs.stream().map(sign -> sign.shows.select(1, 0)).toList());
    }

    /** Throws if any shows now. */
    void run() {
        double[] values = showing.evaluate();
        for (int k = 0; k < values.length; k++) {
            if (values[k] > 0) {
                throw new Breakdown(signs.get(k).body, signs.get(k).symptom);
            }
        }
    }

    /** The same as a task of a schedule. */
    ScalarTask task() {
        return new ScalarTask.Call(
                signs.stream().map(Sign::shows).reduce(Condition.of(false), Condition::or), _ -> run());
    }
}
