package spall.systems.kinematics;

import java.util.Optional;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.Shared;

/**
 * What the fitted formulation adds near the true surface.
 *
 * @param band 1 for the particles whose gradient is corrected
 * @param excessVolume each particle's volume less that of its cell, unless all have just their cells
 * @param gradient {@code dg_ij dx}, where {@code dg_ij} is added to the vectors of the linear fit
 * @param transposed {@code dg_ji dx}, on the bond from i to j
 * @param mirrors the bonds across symmetry planes
 * @param frequency the highest of the body at rest, in units of {@code c / dx}
 */
public record SurfaceCorrection(
        Shared band,
        Optional<Shared> excessVolume,
        BondCoefficients gradient,
        BondCoefficients transposed,
        MirrorBonds mirrors,
        double frequency) {}
