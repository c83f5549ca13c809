package spall.systems.surface;

import java.util.List;
import java.util.Optional;
import spall.components.FailureFields;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.math.Scalar;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Solid;

/** Books the energy that a spring on a particle gives up as the particle's damage weakens it. */
public final class WeakeningSpring {
    private final Solid body;
    private final WorkAccount account;

    /** {@code 1 - s^2} when the spring was last booked. */
    private final Optional<Component> lastLoss;

    public WeakeningSpring(Solid body, String name) {
        this.body = body;
        this.account = new WorkAccount(
                body.failure().isPresent() ? FailureFields.COLUMN : "HourglassReleased",
                BalanceTerm.Role.HELD,
                body.archetype() + " " + name);
        this.lastLoss = body.canBreak()
                ? Optional.of(body.archetype().declare(name, Lifetime.STATE, Real.DOUBLE))
                : Optional.empty();
    }

    public List<BalanceTerm> terms() {
        return lastLoss.isPresent() ? List.of(account) : List.of();
    }

    /** The energy is what the spring would now hold if the particle were sound. */
    public void book(Entity particle, Scalar energy) {
        lastLoss.ifPresent(last -> {
            Scalar loss = Scalar.of(1).minus(body.soundness(particle));
            particle.reduce(
                    account.pending(), energy.times(particle.scalar(last).minus(loss)));
            particle.set(last, loss);
        });
    }
}
