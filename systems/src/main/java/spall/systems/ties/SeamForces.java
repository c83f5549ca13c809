package spall.systems.ties;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.View;
import spall.engine.schedule.Schedule;
import spall.math.Condition;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.forces.ElasticForce;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.Force;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.solid.Solid;
import spall.systems.surface.WeakeningSpring;

/**
 * The second half of a tie: the traction on a seam, which is the gradient of the energy that {@link SeamGaps} gives. It
 * is the stress of both sides, each by its share of the gap, and a weak spring. It must come after the body's viscosity,
 * and before any load's dipole has joined the stress.
 */
public final class SeamForces implements Physics {
    private final Solid body;
    private final SeamGaps gaps;
    private final ElasticForce elastic;
    private final WeakeningSpring weakening;

    /** Of the particles on the seam. */
    private final Component force;

    public SeamForces(SeamGaps gaps, ElasticForce elastic) {
        this.body = gaps.body;
        this.gaps = gaps;
        this.elastic = elastic;
        this.weakening = new WeakeningSpring(body, "seam spring");
        this.force = gaps.links.particles.declare(
                "seam force", Lifetime.DERIVED, Real.DOUBLE, body.section().vector());
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.LOAD) {
            schedule.run(body.archetype(), "seam stress", particle -> {
                Mat3 P =
                        body.isBroken(particle).select(Mat3.ZERO, body.section().project(body.loadedStress(particle)));
                gaps.publish(particle, gaps.seams.stress, P.entries());
                weakening.book(particle, gaps.springEnergy(particle));
            });
        }
    }

    @Override
    public void scheduleFlux(Schedule schedule) {
        schedule.run(gaps.links.particles, "seam forces", this::pull);
    }

    @Override
    public List<Force> forces() {
        return List.of(new Force(body, particle -> Vec3.of(gaps.read(particle, force)::get), Optional.empty()));
    }

    @Override
    public List<BalanceTerm> balance() {
        return weakening.terms();
    }

    private void pull(Entity particle) {
        SeamLinks links = gaps.links;
        View own = links.own(particle);
        List<Scalar> sums = links.sum(particle, 12, link -> {
            Mat3 P = own.tensor(gaps.seams.stress)
                    .times(link.share())
                    .plus(link.other()
                            .tensor(gaps.seams.stress)
                            .times(Scalar.of(1).minus(link.share())));
            Scalar spring = link.spring().times(gaps.soundness(own)).times(gaps.soundness(link.other()));
            Vec3 f = P.times(link.normal().times(gaps.holds(own, link)))
                    .plus(gaps.gap(own, link).times(spring));
            return Stream.concat(f.entries().stream(), f.outer(link.arm()).entries().stream())
                    .toList();
        });
        particle.set(force, body.section().project(Vec3.of(sums::get)));
        // A broken particle has no gradient to act on.
        Condition whole = body.canBreak()
                ? gaps.soundness(own).atLeast(body.brokenBelow() * body.brokenBelow())
                : Condition.of(true);
        elastic.addDipole(
                particle,
                whole,
                particle.scalar(links.slotInBody),
                body.section().project(new Mat3(sums.subList(3, 12))),
                particle.tensor(links.dipoleScale));
    }
}
