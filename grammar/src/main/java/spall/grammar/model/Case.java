package spall.grammar.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedSet;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.geometry.shapes.Geometry;

/**
 * A validated case, with overrides applied and defaults filled in.
 *
 * @param fingerprint a hash of all that decides the results, mesh contents included, but not of {@code timeMax}
 * @param timestep a fixed step that replaces the adaptive one
 * @param timestepPosition where the fixed step is set, or else where it would be
 * @param formulation not part of the fingerprint, since checkpoints keep it themselves
 * @param kernelCards the coefh, hdp, Kernel and nbsrange cards that the file has, in its order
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
        Optional<FormulationCard> formulation,
        FormulationRules rules,
        List<KernelCard> kernelCards,
        List<Body> bodies,
        List<ToolCard> tools,
        Reductions reductions,
        List<TieCard> ties) {

    /** The warning for {@code --cfl}, with a number or auto, beside a fixed step. */
    public static final String IDLE_CFL = "--cfl has no effect beside a fixed <timestep>; remove one of the two";

    public Case {
        kernelCards = List.copyOf(kernelCards);
        bodies = List.copyOf(bodies);
        tools = List.copyOf(tools);
        ties = List.copyOf(ties);
    }

    /** The bodies that ties join into one part with an mk, itself included. */
    public SortedSet<Integer> partOf(int mk) {
        return TieCard.partOf(ties, mk);
    }

    /** The mks that are rigid tools. */
    public Set<Integer> toolMks() {
        return ToolCard.mks(tools);
    }

    /**
     * The physical and numerical constants that all bodies share.
     *
     * @param cflGiven whether the file or the command line sets {@code cfl}, which is otherwise the default
     */
    public record Constants(Point gravity, double coefh, double cfl, boolean cflGiven) {}

    /** A {@code formulation}. */
    public record FormulationCard(Position position, FormulationChoice value) {}

    /** The values of {@code formulation}. */
    public enum FormulationChoice {
        FITTED,
        CONSERVATIVE,
        REFERENCE
    }

    /** A card that shapes the smoothing kernel, named "coefh", "hdp", "Kernel" or "nbsrange". */
    public record KernelCard(Position position, String name) {}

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
