package spall.systems.materials.fit;

import java.util.List;
import spall.systems.materials.point.Tensor;

/** A homogeneous test. It pulls along x, and its sheet lies in the plane of x and z, as a 2D case does. */
public enum Loading {
    UNIAXIAL("uniaxial", List.of(4, 8)),
    /** The same stretch along x and z. */
    BIAXIAL("biaxial", List.of(4)),
    /** A wide strip that cannot narrow along z; also called planar tension. */
    PURE_SHEAR("pure shear", List.of(4)),
    SIMPLE_SHEAR("simple shear", List.of());

    private static final int XZ = 2;

    private final String label;

    /** The entries of F that settle so that their stresses vanish. */
    @SuppressWarnings("ImmutableEnumChecker") // The lists are immutable.
    final List<Integer> free;

    Loading(String label, List<Integer> free) {
        this.label = label;
        this.free = free;
    }

    public String label() {
        return label;
    }

    /** The deformation at constant volume, at a logarithmic strain or an amount of shear. */
    Tensor isochoric(double strain) {
        double stretch = Math.exp(strain);
        Tensor pulled = Tensor.IDENTITY.with(0, stretch);
        return switch (this) {
            case UNIAXIAL -> pulled.with(4, 1 / Math.sqrt(stretch)).with(8, 1 / Math.sqrt(stretch));
            case BIAXIAL -> pulled.with(4, 1 / (stretch * stretch)).with(8, stretch);
            case PURE_SHEAR -> pulled.with(4, 1 / stretch);
            case SIMPLE_SHEAR -> Tensor.IDENTITY.with(XZ, strain);
        };
    }

    /** The entry of a stress that the test records. */
    double recorded(Tensor stress) {
        return stress.get(this == SIMPLE_SHEAR ? XZ : 0);
    }

    /** The first slope of the curve over Young's modulus, at constant volume. */
    double slope() {
        return switch (this) {
            case UNIAXIAL -> 1;
            case BIAXIAL -> 2;
            case PURE_SHEAR -> 4.0 / 3;
            case SIMPLE_SHEAR -> 1.0 / 3;
        };
    }
}
