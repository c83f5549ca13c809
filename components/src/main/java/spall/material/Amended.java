package spall.material;

import java.util.Optional;
import java.util.OptionalDouble;
import spall.math.Mat3;
import spall.math.Scalar;

/** A hyperelastic law with another tensile part or other moduli. */
record Amended(Hyperelastic law, Optional<Hyperelastic> tensilePart, Optional<Moduli> moduli) implements Hyperelastic {
    @Override
    public Scalar energy(Mat3 F) {
        return law.energy(F);
    }

    @Override
    public Mat3 stress(Mat3 F) {
        return law.stress(F);
    }

    @Override
    public OptionalDouble yieldStress() {
        return law.yieldStress();
    }
}
