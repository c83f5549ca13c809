package spall.material;

import java.util.List;

/**
 * What every kind of plugin declares. An implementation is public, has a public constructor without arguments, and is
 * named in its jar's {@code META-INF/services}, in the file of its kind: {@link Material}, {@link EquationOfState} or
 * {@link FailureModel}.
 */
public interface Parameterised {
    /** What a case calls it: lower-case letters, digits, hyphens and underscores, starting with a letter. */
    String name();

    List<Parameter> parameters();
}
