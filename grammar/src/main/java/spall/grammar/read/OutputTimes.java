package spall.grammar.read;

import java.util.List;
import java.util.OptionalDouble;

/** Finds the one interval between outputs, from {@code TimeOut} and from the table in {@code <special><timeout>}. */
final class OutputTimes {
    private OutputTimes() {}

    static double interval(Field parameter, Card timeout, OptionalDouble override) {
        List<Double> intervals = timeout.all("tout").stream()
                .map(OutputTimes::interval)
                .distinct()
                .sorted()
                .toList();
        if (intervals.isEmpty() || override.isPresent()) {
            return parameter.overridden(Range.POSITIVE, override, "--tout");
        }
        double interval = parameter.number(Range.POSITIVE, intervals.getFirst());
        if (intervals.size() > 1) {
            timeout.warning("the interval between outputs cannot change during a run, so it is " + interval
                    + " s throughout; choose another with --tout");
            return interval;
        }
        if (interval != intervals.getFirst()) {
            parameter.idle("beside <timeout>");
        }
        return intervals.getFirst();
    }

    private static double interval(Card tout) {
        tout.attribute("time").number(Range.NOT_NEGATIVE, 0);
        return tout.attribute("timeout").number(Range.POSITIVE);
    }
}
