package spall.systems.surface;

import java.util.ArrayList;
import java.util.List;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.layout.Shared;
import spall.engine.schedule.Schedule;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.SurfaceSample;
import spall.geometry.shapes.TrueShape;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.neighbours.ParticleValues;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.BodyTotal;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.solid.Solid;

/**
 * Keeps the axis of a section of revolution closed. On the axis the hoop strain equals the radial one. The innermost
 * rings see their neighbours on one side only, so in plastic flow little else holds them to that; a weak spring on the
 * difference does. It is a stress, and so must come before the reactions of held surfaces and seams.
 */
public final class AxisSpring implements Physics {
    private final Solid body;

    /** The squared radius of the rings that reach the axis, and zero elsewhere. */
    private final Shared radii2;

    private final WeakeningSpring weakening;

    /** The samples are those that lie on the axis. */
    public AxisSpring(Solid body, TrueShape shape, List<SurfaceSample> axis) {
        this.body = body;
        this.weakening = new WeakeningSpring(body, "axis spring");
        ParticleValues values = new ParticleValues(1);
        Rows rows = shape.rows();
        for (SurfaceSample sample : axis) {
            int row = sample.particle().row();
            int site = sample.particle().site();
            double radius = rows.position(rows.rows().get(row), site)
                    .plus(shape.ringCentre(row, site))
                    .x();
            // A wider ring would make the spring stiff enough to shorten the step.
            values.at(row, site)[0] = Math.pow(Math.min(radius, 0.4 * rows.dx()), 2);
        }
        radii2 = body.bonds().table("rings on the axis", values);
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.LOAD) {
            schedule.run(body.archetype(), "axis", particle -> {
                Component added = body.fields().addedStress();
                Scalar stress = modulus(particle).times(gap(particle)).times(body.soundness(particle));
                particle.set(
                        added,
                        particle.tensor(added)
                                .plus(Mat3.diagonal(Vec3.of(-1, 1, 0)).times(stress)));
                weakening.book(particle, energy(particle));
            });
        }
    }

    @Override
    public List<BalanceTerm> balance() {
        List<BalanceTerm> terms = new ArrayList<>(weakening.terms());
        terms.add(new BodyTotal(
                body, "Hourglass", BalanceTerm.Role.HELD, p -> energy(p).times(body.soundness(p))));
        return terms;
    }

    private Scalar gap(Entity particle) {
        Mat3 H = particle.tensor(body.fields().gradient());
        return H.get(1, 1).minus(H.get(0, 0));
    }

    private Scalar modulus(Entity particle) {
        return particle.shared(radii2, 0).times(HeldSurfaces.springRate(body) * body.density());
    }

    private Scalar energy(Entity particle) {
        return modulus(particle)
                .times(gap(particle).squared())
                .times(body.volume(particle))
                .times(0.5);
    }
}
