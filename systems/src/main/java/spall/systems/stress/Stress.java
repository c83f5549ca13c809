package spall.systems.stress;

import spall.components.Fields;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Uniform;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.materials.Constitutive;
import spall.systems.solid.Solid;

/**
 * Asks the material for the stress, and lets the phase field degrade its tensile part.
 *
 * @param elapsed the time since the material was last asked
 */
public record Stress(Solid body, Uniform elapsed) implements EntitySystem {
    @Override
    public String name() {
        return "stress";
    }

    @Override
    public void describe(Entity particle) {
        Fields fields = body.fields();
        Mat3 F = fields.deformation(particle);
        Constitutive.Response response = body.material().respond(F, body.state(particle), elapsed.symbol());
        Mat3 P = response.stress();
        Scalar energy = response.energy();
        if (body.cracks().isPresent()) {
            Constitutive.Tension tension = body.material().tension(F, response.state());
            Scalar change = body.phase(particle).squared().minus(1);
            P = P.plus(tension.stress().times(change));
            energy = energy.plus(tension.energy().times(change));
            if (!body.state().isEmpty()) {
                // F = I frees an elastic particle of stress, but not one with a past.
                P = body.isBroken(particle).select(Mat3.ZERO, P);
                energy = body.isBroken(particle).select(Scalar.of(0), energy);
            }
            Component history = body.cracks().get().history();
            particle.set(history, tension.energy().max(particle.scalar(history)));
        }
        particle.set(fields.stress(), P);
        particle.set(fields.energy(), energy);
        particle.set(fields.dissipated(), response.dissipated());
        body.setState(particle, response.state());
    }
}
