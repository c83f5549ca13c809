package spall.simulation.assembly;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import spall.engine.ecs.Real;
import spall.systems.forces.Formulation;

/**
 * What the command line says about how to solve a case.
 *
 * @param autoCfl whether to run at the stable limit instead of the case's own number
 */
public record Settings(Formulation formulation, Real precision, boolean autoCfl, List<Path> pluginFolders) {
    public static final Settings DEFAULT = new Settings(Formulation.CONSERVATIVE, Real.DOUBLE, false, List.of());

    /** The name of the precision, as the command line spells it. */
    public String precisionName() {
        return precision.name().toLowerCase(Locale.ROOT);
    }
}
