package spall.grammar.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import spall.diagnostics.Given;
import spall.diagnostics.Position;
import spall.geometry.Quad;
import spall.grammar.expression.Expression;

/** A {@code deformstrucbody}. Its lists are in file order. */
public record Body(
        Position position,
        int mk,
        double density,
        int mapfac,
        OptionalInt nbsrange,
        Viscosity artvisc,
        double hourglass,
        Optional<Given> massScaling,
        double restcoef,
        double kfric,
        boolean selfContact,
        MaterialCard material,
        Optional<MaterialCard> eos,
        List<MaterialCard> failures,
        Optional<Fracture> fracture,
        List<Quad> notches,
        List<Quad> planes,
        List<ConditionCard> velocities,
        List<ForceCard> forces,
        List<SurfaceCard> surfaceConditions,
        List<ProbeCard> probes) {

    public Body {
        failures = List.copyOf(failures);
        notches = List.copyOf(notches);
        planes = List.copyOf(planes);
        velocities = List.copyOf(velocities);
        forces = List.copyOf(forces);
        surfaceConditions = List.copyOf(surfaceConditions);
        probes = List.copyOf(probes);
    }

    /** The linear and the quadratic factor of the artificial viscosity. */
    public record Viscosity(double factor1, double factor2) {}

    /** The phase-field settings. The position is that of the length scale. */
    public record Fracture(
            Position position, double gc, double lengthScale, double pflim, Optional<Expression> restrictphi) {}
}
