package spall.simulation.run;

import java.util.List;
import java.util.Map;

/**
 * How a run was asked for, as {@code summary.json} records it.
 *
 * @param overrides what the command changes in the case, by the names of its options
 */
public record Invocation(List<String> command, Map<String, ?> overrides) {}
