package spall.systems.materials;

import java.util.List;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Position;
import spall.material.FailureModel;
import spall.material.State;
import spall.material.StateVariable;
import spall.math.Mat3;
import spall.math.Scalar;

/** A failure model with its parameters fixed. Its damage is one more state variable of the material. */
public final class DamageLaw {
    private final BoundPlugin source;
    private final BoundPlugin material;
    private final FailureModel.Criterion criterion;
    private final boolean softens;
    private final StateVariable<Scalar> variable;

    DamageLaw(BoundPlugin source, BoundPlugin material) {
        this.source = source;
        this.material = material;
        this.criterion =
                source.guarded(() -> ((FailureModel) source.plugin().provider()).criterion(source.arguments()));
        this.softens = source.guarded(criterion::softens);
        this.variable = StateVariable.scalar("Damage_" + name().replace('-', '_'), 0);
    }

    public String name() {
        return source.plugin().name();
    }

    public Position position() {
        return source.position();
    }

    boolean softens() {
        return softens;
    }

    StateVariable<Scalar> variable() {
        return variable;
    }

    /** A response, with the damage that its step has done. */
    Constitutive.Response advance(
            Constitutive.Input input, List<StateVariable<?>> variables, Constitutive.Response response) {
        Mat3 F = input.F();
        State before = new State(variables, input.state());
        State after = new State(variables, response.state());
        FailureModel.Increment step = new FailureModel.Increment(
                response.stress().times(F.transposed()).asSymmetric().over(F.det()), before, after, input.dt());
        Scalar last = before.get(variable);
        Scalar found = source.guarded(() -> damage(last, step));
        // Written so that a criterion which gives no number shows as that, and not as a failure or as none.
        Scalar damage = found.lessThan(last).select(last, found.greaterThan(1).select(Scalar.of(1), found));
        return new Constitutive.Response(
                response.stress(),
                response.energy(),
                response.dissipated(),
                after.with(variable, damage).entries());
    }

    private Scalar damage(Scalar last, FailureModel.Increment step) {
        try {
            return criterion.damage(last, step);
        } catch (State.MissingVariableException missing) {
            throw new BadInputException(
                    source.position(),
                    source + " reads " + missing.variable() + ", which " + material
                            + " does not have; choose a material that has it, or another failure model");
        }
    }
}
