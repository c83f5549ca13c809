package spall.bench.answers;

import java.util.List;
import java.util.Optional;
import spall.bench.answers.Contender.Solution;

/**
 * A contender's runs, from coarse to fine.
 *
 * @param ending why the next run is missing, if one was wanted
 */
public record Ladder(String name, List<Solution> runs, String ending) {
    private static final double TOLERANCE = 0.01;

    /** The first run from which on all are accurate. One that a finer run contradicts was right by luck. */
    Optional<Solution> answer() {
        int first = runs.size();
        while (first > 0 && Math.abs(runs.get(first - 1).error()) <= TOLERANCE) {
            first--;
        }
        return runs.stream().skip(first).findFirst();
    }

    /** Whether a finer run bears the answer out. */
    boolean isConfirmed() {
        return answer().filter(answer -> !answer.equals(runs.getLast())).isPresent();
    }
}
