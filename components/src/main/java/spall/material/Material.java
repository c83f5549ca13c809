package spall.material;

import java.util.List;
import java.util.Optional;

/**
 * A family of constitutive laws. An implementation is public, has a public constructor without arguments, and is
 * named in its jar's {@code META-INF/services/spall.material.Material}.
 */
public interface Material {
    /** The version of this API. A jar states its own as {@code Spall-Api-Version} in its manifest; absent means 1. */
    int API_VERSION = 1;

    /** What a case calls it: lower-case letters, digits, hyphens and underscores, starting with a letter. */
    String name();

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
