package spall.systems.ties;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.View;
import spall.engine.layout.BondCoefficients;
import spall.engine.schedule.Schedule;
import spall.math.Flow;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.BodyTotal;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.solid.Solid;

/**
 * The first half of a tie: the gap between a body's surface and its partner's strains the particles on both sides, as
 * it does at a held surface. So a seam is as stiff as the material round it, and a gap that is closed adds nothing. It
 * must come before the body's stress, and {@link SeamForces} after it.
 */
public final class SeamGaps implements Physics {
    final Solid body;
    final SeamParticles seams;
    final SeamLinks links;

    private final BondCoefficients gradient;
    private final double toughness;

    /** Of the particles on the seam: what joins their gradient, and the energy of their springs if they were sound. */
    private final Component strain;

    private final Component springEnergy;

    /** What flows into their phase field from the other side, and the energy of its jump. */
    private final Component phaseInflow;

    private final Component jumpEnergy;

    /**
     * Ties one side.
     *
     * @param gradient gives the gradient at the particles on its seams
     * @param toughness for each side {@code Gc l}, or 0 if it cannot crack
     */
    public SeamGaps(SeamParticles seams, int side, BondCoefficients gradient, IntToDoubleFunction toughness) {
        this.body = seams.sides.get(side).body();
        this.seams = seams;
        this.links = new SeamLinks(seams, side, toughness);
        this.gradient = gradient;
        this.toughness = toughness.applyAsDouble(side);
        Archetype particles = links.particles;
        strain = particles.declare(
                "seam strain", Lifetime.DERIVED, Real.DOUBLE, body.section().tensor());
        springEnergy = particles.declare("spring energy", Lifetime.DERIVED, Real.DOUBLE);
        phaseInflow = particles.declare("phase inflow", Lifetime.DERIVED, Real.DOUBLE);
        jumpEnergy = particles.declare("jump energy", Lifetime.DERIVED, Real.DOUBLE);
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.SURFACE) {
            schedule.run(body.archetype(), "seam surface", this::publish);
        } else if (stage == StepStage.STRAIN) {
            schedule.run(links.particles, "seam gaps", this::measure);
        }
    }

    /** Each side holds half of what lies between them. */
    @Override
    public List<BalanceTerm> balance() {
        BodyTotal springs = new BodyTotal(
                body,
                "Hourglass",
                BalanceTerm.Role.HELD,
                p -> springEnergy(p).times(body.soundness(p)).times(0.5));
        BodyTotal jumps = new BodyTotal(
                body,
                "Fracture",
                BalanceTerm.Role.HELD,
                p -> read(p, jumpEnergy).getFirst().times(0.5));
        return body.cracks().isPresent() ? List.of(springs, jumps) : List.of(springs);
    }

    /** What joins the gradient of a particle of the body. */
    public Mat3 strain(Entity particle) {
        return new Mat3(read(particle, strain));
    }

    /** What joins the Laplacian of its phase field. */
    public Scalar laplacian(Entity particle) {
        return read(particle, phaseInflow)
                .getFirst()
                .over(body.kinematics().cell(particle).times(toughness));
    }

    Scalar springEnergy(Entity particle) {
        return read(particle, springEnergy).getFirst();
    }

    /** The way from the body's surface to its partner's. */
    Vec3 gap(View own, SeamLinks.Link link) {
        return surface(link.other(), link.otherArm()).minus(surface(own, link.arm()));
    }

    /** 1, or 0 once failure has broken either end of a link. */
    Scalar holds(View own, SeamLinks.Link link) {
        return seams.anyFails()
                ? phase(own).times(phase(link.other())).greaterThan(0).select(1, 0)
                : Scalar.of(1);
    }

    Scalar soundness(View onSeam) {
        return phase(onSeam).squared();
    }

    /** Writes something of the body's particles into the list of all seams. */
    void publish(Entity particle, Component component, List<Scalar> values) {
        Scalar slot = particle.shared(links.slots, 1);
        particle.scatter(slot.greaterThan(0), slot, component, values);
    }

    /** A result of the particles on the seam, as a particle of the body reads it. It is zero away from the seam. */
    List<Scalar> read(Entity particle, Component component) {
        Scalar slot = particle.shared(links.slots, 0);
        return Flow.when(
                slot.greaterThan(0),
                particle.at(slot).get(component),
                Collections.nCopies(component.entries().size(), Scalar.of(0)));
    }

    private Scalar phase(View onSeam) {
        return seams.anyCracks() ? Scalar.of(1).minus(onSeam.scalar(seams.phase)) : Scalar.of(1);
    }

    private Vec3 surface(View onSeam, Vec3 arm) {
        return onSeam.vector(seams.displacement)
                .plus(onSeam.tensor(seams.gradient).times(arm));
    }

    private void publish(Entity particle) {
        Component u = body.fields().displacement();
        Mat3 H = body.isBroken(particle)
                .select(
                        Mat3.ZERO,
                        body.freeGradient(particle, () -> body.kinematics().gradient(particle, u, gradient)));
        publish(particle, seams.displacement, particle.get(u));
        publish(particle, seams.gradient, H.entries());
        if (body.canBreak()) {
            publish(particle, seams.phase, List.of(Scalar.of(1).minus(body.phase(particle))));
        }
    }

    private void measure(Entity particle) {
        View own = links.own(particle);
        List<Scalar> sums = links.sum(particle, 12, link -> {
            Vec3 gap = gap(own, link);
            Scalar jump = phase(link.other()).minus(phase(own));
            List<Scalar> terms = new ArrayList<>(gap.times(link.share().times(holds(own, link)))
                    .outer(link.normal())
                    .entries());
            terms.add(gap.squaredNorm()
                    .times(link.spring())
                    .times(soundness(link.other()))
                    .times(0.5));
            terms.add(jump.times(link.conductance()));
            terms.add(jump.squared().times(link.conductance()));
            return terms;
        });
        particle.set(
                strain,
                body.section().project(new Mat3(sums.subList(0, 9))).times(particle.scalar(links.inverseVolume)));
        particle.set(springEnergy, sums.get(9));
        particle.set(phaseInflow, sums.get(10));
        particle.set(jumpEnergy, sums.get(11));
    }
}
