package spall.grammar.model;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.geometry.shapes.Geometry;

/**
 * A validated case, with overrides applied and defaults filled in.
 *
 * @param fingerprint a hash of all that decides the results, mesh contents included, but not of {@code timeMax}
 * @param timestep a fixed step that replaces the adaptive one
 * @param timestepPosition where the fixed step is set, or else where it would be
 */
public record Case(
        Path file,
        String fingerprint,
        Constants constants,
        Geometry geometry,
        double contcoeff,
        OptionalDouble timestep,
        Position timestepPosition,
        Integrator integrator,
        Kernel kernel,
        double timeMax,
        double timeOut,
        List<Body> bodies) {

    public Case {
        bodies = List.copyOf(bodies);
    }

    /** The physical and numerical constants that all bodies share. */
    public record Constants(Point gravity, double coefh, double cfl) {}

    /** {@code StepAlgorithm} 1 and 2. */
    public enum Integrator {
        VERLET,
        SYMPLECTIC
    }

    /** {@code Kernel} 1 and 2. */
    public enum Kernel {
        CUBIC_SPLINE,
        WENDLAND
    }
}
