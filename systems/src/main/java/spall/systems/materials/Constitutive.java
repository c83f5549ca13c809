package spall.systems.materials;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;

/** A material with its parameters fixed, as the solver sees it, whichever way its plugin describes it. */
public interface Constitutive {
    /**
     * One internal variable.
     *
     * @param name as it appears in frames and checkpoints
     * @param initial its entries at the start: one for a scalar, nine for a tensor
     */
    record State(String name, List<Double> initial) {}

    /**
     * What a step starts from.
     *
     * @param F the deformation gradient to advance to
     * @param state the entries of every variable in turn, as last committed
     * @param dt the time since then, which may be zero
     */
    record Input(Mat3 F, List<Scalar> state, Scalar dt) {}

    /**
     * The outcome of a step.
     *
     * @param stress the first Piola-Kirchhoff stress
     * @param energy stored, per reference volume
     * @param dissipated since the start, per reference volume
     * @param state the entries of every variable in turn, after the step
     */
    record Response(Mat3 stress, Scalar energy, Scalar dissipated, List<Scalar> state) {}

    /** The part of the stress and the energy that a crack releases. */
    record Tension(Mat3 stress, Scalar energy) {}

    String name();

    /** Every parameter's value, defaults included, in the order declared. */
    Map<String, Double> parameters();

    /** Density times the square of the fastest wave speed at rest: {@code lambda + 2 mu} if isotropic. */
    double longitudinalModulus();

    double shearModulus();

    /** The shear modulus, or the initial yield stress where that is lower. */
    double hourglassModulus();

    List<State> state();

    boolean dissipates();

    boolean splits();

    /** The entries of every variable in turn, at the start. */
    default List<Scalar> initialState() {
        return state().stream()
                .flatMap(variable -> variable.initial().stream().map(Scalar::of))
                .toList();
    }

    /** Whether its stress falls again as it is squeezed from half its length to a quarter. */
    default boolean givesWayUnderCompression() {
        DoubleUnaryOperator stress =
                length -> respond(new Input(Mat3.diagonal(Vec3.of(length, 1, 1)), initialState(), Scalar.of(0)))
                        .stress()
                        .get(0, 0)
                        .constant()
                        .orElse(Double.NaN);
        return stress.applyAsDouble(0.25) > stress.applyAsDouble(0.5);
    }

    /** Tries a step. Nothing changes until the caller commits the new state. */
    Response respond(Input input);

    /** The tensile part at {@code F}, given the state after the step. Only for a material that {@link #splits}. */
    Tension tension(Mat3 F, List<Scalar> state);
}
