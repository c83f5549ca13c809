package spall.grammar.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * Values that replace the case's own. The reader checks their ranges.
 *
 * @param mapfac for every body
 * @param set new values for newvars, by name; each is an expression over the earlier ones
 */
public record Overrides(
        OptionalDouble dp,
        OptionalInt mapfac,
        OptionalDouble cfl,
        OptionalDouble tmax,
        OptionalDouble tout,
        Map<String, String> set) {

    public static final Overrides NONE = new Overrides(
            OptionalDouble.empty(),
            OptionalInt.empty(),
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            Map.of());

    public Overrides {
        set = Collections.unmodifiableMap(new LinkedHashMap<>(set));
    }

    public Overrides withSpacing(double spacing) {
        return new Overrides(OptionalDouble.of(spacing), mapfac, cfl, tmax, tout, set);
    }

    /** The same, with one more newvar replaced. */
    public Overrides with(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(set);
        more.put(name, value);
        return new Overrides(dp, mapfac, cfl, tmax, tout, more);
    }
}
