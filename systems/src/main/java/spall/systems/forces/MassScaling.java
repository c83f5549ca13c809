package spall.systems.forces;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.math.Scalar;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.FrameArray;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.TableColumns;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.AddedMass;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/**
 * Makes particles heavier where crushing would shorten the step too much. Added mass stays, and takes the speed of its
 * particle. It must come after all that adds to the stress.
 */
public final class MassScaling implements Physics {
    /** More than this share of a body's mass is warned of. */
    private static final double MUCH = 0.05;

    private final Solid body;
    private final AddedMass added;
    private final Clock clock;
    /** The share that a particle would need for its own sake, to the fourth power. */
    private final Component need;

    /** The kinetic energy that the added mass has brought, which was nobody's work. */
    private final WorkAccount energy;

    private final Reduction total = Reduction.sum("added mass");
    private final Reduction own = Reduction.sum("own mass");
    private final List<String> warnings = new ArrayList<>();

    public MassScaling(Solid body, Clock clock) {
        this.body = body;
        this.added = body.addedMass().orElseThrow();
        this.clock = clock;
        this.need = body.archetype().declare("needed mass", Lifetime.DERIVED, Real.DOUBLE);
        this.energy = new WorkAccount("MassScaling", BalanceTerm.Role.HELD, body.archetype() + " mass scaling");
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        switch (stage) {
            case LOAD -> schedule.run(body.archetype(), "mass scaling", this::measure);
            case FORCE -> schedule.run(body.archetype(), "mass scaling", this::spread);
            case OUTPUT ->
                schedule.run(body.archetype(), "energies", p -> {
                    p.reduce(total, body.ownMass(p).times(p.scalar(added.share())));
                    p.reduce(own, body.ownMass(p));
                });
            default -> {}
        }
    }

    @Override
    public List<BalanceTerm> balance() {
        return List.of(energy);
    }

    @Override
    public List<FrameArray> arrays() {
        return List.of(FrameArray.of(body, "Added_Mass", added.share()));
    }

    @Override
    public List<TableColumns> tables() {
        return List.of(new TableColumns(
                "Bodies.csv", List.of("mk" + body.mk() + ".AddedMass"), () -> new double[] {total.get()}));
    }

    @Override
    public void collect(Backend backend) {
        if (warnings.isEmpty() && total.get() > MUCH * own.get()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "at t = %.4g s, scaling has added %.1f%% to the mass of mk%d, which changes its motion; raise massscaling, or compare with a run without it",
                    clock.forceTime().get(),
                    100 * total.get() / own.get(),
                    body.mk()));
        }
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void measure(Entity particle) {
        Scalar excess = body.unscaledRate2(particle)
                .over(added.slowdown() * added.slowdown())
                .minus(1);
        particle.set(need, body.isSound(particle).select(excess.max(0).pow(4), 0));
    }

    /**
     * A particle's stiffness acts on its neighbours too, so each takes about the most that any near it needs. A sum of
     * fourth powers stands in for that maximum.
     */
    private void spread(Entity particle) {
        // On the compact stencil a nearest neighbour has about this share of m0.
        double nearest = (body.dim() == 2 ? 0.32 : 0.22) * body.bonds().m0() / (body.dx() * body.dx());
        Scalar others = particle.weightedSum(j -> j.scalar(need)).over(nearest);
        Scalar before = particle.scalar(added.share());
        Scalar share = others.max(particle.scalar(need)).sqrt().sqrt().max(before);
        particle.set(added.share(), share);
        particle.reduce(
                energy.pending(),
                particle.vector(body.fields().velocity())
                        .squaredNorm()
                        .times(share.minus(before))
                        .times(body.ownMass(particle).times(0.5)));
    }
}
