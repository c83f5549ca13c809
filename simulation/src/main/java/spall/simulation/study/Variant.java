package spall.simulation.study;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.SequencedMap;
import spall.grammar.model.Overrides;

/**
 * One run of a study.
 *
 * @param values what is varied, by name, as the user wrote it
 */
public record Variant(SequencedMap<String, String> values, Overrides overrides) {
    private static final int LONGEST_FOLDER = 100;

    /** Such as {@code speed=200, depth=1e-3}. */
    public String label() {
        return values.entrySet().stream().map(Map.Entry::toString).collect(joining(", "));
    }

    /** It depends on the values alone, so a study that gains a value finds the runs that it has. */
    public String folder() {
        String plain = label().replace(", ", "_");
        String safe = plain.replaceAll("[^A-Za-z0-9_=.+-]", "_");
        return safe.equals(plain) && safe.length() <= LONGEST_FOLDER
                ? safe
                : safe.substring(0, Math.min(safe.length(), LONGEST_FOLDER)) + "_"
                        + Integer.toHexString(label().hashCode());
    }
}
