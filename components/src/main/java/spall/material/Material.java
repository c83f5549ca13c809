package spall.material;

import java.util.List;
import java.util.Optional;

/** A family of constitutive laws. */
public interface Material extends Parameterised {
    /** The version of this API. A jar states its own as {@code Spall-Api-Version} in its manifest; absent means 1. */
    int API_VERSION = 1;

    @Override
    String name();

    @Override
    List<Parameter> parameters();

    /** The parameter that a case may give as a table, with the attribute {@code curve}; see {@link Values#curve}. */
    default Optional<Parameter> tabulated() {
        return Optional.empty();
    }

    /**
     * The law for values that lie within their bounds.
     *
     * @throws IllegalArgumentException to refuse a combination of values; the user sees the message
     */
    Law law(Values values);
}
