package spall.systems.materials.point;

import java.util.List;

/**
 * A material point at one instant.
 *
 * @param stress the first Piola-Kirchhoff stress
 * @param tensileStress zero, like {@code tensileEnergy}, for a material without a split
 * @param state the entries of every state variable in turn
 */
public record PointState(
        double time,
        Tensor F,
        Tensor stress,
        double energy,
        double dissipated,
        Tensor tensileStress,
        double tensileEnergy,
        List<Double> state) {

    public Tensor cauchy() {
        return stress.times(F.transposed()).times(1 / F.det());
    }

    public double vonMises() {
        Tensor cauchy = cauchy();
        return Math.sqrt(1.5)
                * cauchy.minus(Tensor.IDENTITY.times(cauchy.trace() / 3)).norm();
    }

    public boolean isFinite() {
        return Double.isFinite(stress.norm() + energy + dissipated + tensileStress.norm() + tensileEnergy)
                && state.stream().allMatch(Double::isFinite);
    }
}
