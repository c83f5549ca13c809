package spall.simulation.assembly;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import spall.engine.ecs.Real;
import spall.systems.forces.Formulation;
import spall.systems.physics.Physics;
import spall.systems.solid.Solid;

/**
 * What the command line says about how to solve a case.
 *
 * @param autoCfl whether to run at the stable limit instead of the case's own number
 * @param morePhysics what a program adds to each body, besides what the case asks for
 */
public record Settings(
        Formulation formulation,
        Real precision,
        boolean autoCfl,
        List<Path> pluginFolders,
        Function<Solid, List<Physics>> morePhysics) {
    public Settings(Formulation formulation, Real precision, boolean autoCfl, List<Path> pluginFolders) {
        this(formulation, precision, autoCfl, pluginFolders, _ -> List.of());
    }

    /** The name of the precision, as the command line spells it. */
    public String precisionName() {
        return precision.name().toLowerCase(Locale.ROOT);
    }
}
