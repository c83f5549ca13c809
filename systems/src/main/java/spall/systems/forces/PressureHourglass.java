package spall.systems.forces;

import java.util.List;
import spall.components.FailureFields;
import spall.components.Fields;
import spall.components.Section;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Reduction;
import spall.engine.schedule.Schedule;
import spall.math.Calculus;
import spall.math.Flow;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.materials.Constitutive;
import spall.systems.physics.AddedFrequency;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.RemainingBonds;
import spall.systems.solid.Solid;

/**
 * More hourglass stiffness where the pressure is high. A pressure gives the modes that the gradient misjudges at a surface
 * a negative stiffness of its own size, which is far above the yield stress that caps the usual control. The energy
 * {@code k m e^2 / 2 (m + e^2)}, with {@code e = 2 (1 - J)} and the misfit {@code m}, outweighs that. It levels off once the
 * misfit passes the compression, and so does not resist plastic flow.
 */
final class PressureHourglass implements Physics {
    /** {@code k} over the pressure, for each unit of the body's hourglass factor. */
    private static final double STIFFNESS = 16;

    /** The root of the misfit at which the energy levels off, over the compression. */
    private static final double REACH = 2;

    /** The fastest hourglass mode has this squared frequency, in units of {@code k / rho dx^2}. */
    private static final double FREQUENCY = 8;

    private final Solid body;
    private final Hourglass hourglass;
    private final Component share;
    private final double modulus;
    private final double usual;
    private final Reduction stiffest = Reduction.max("hourglass stiffness");
    private final WorkAccount released;

    /** The component takes each particle's whole stiffness, over the usual one. */
    PressureHourglass(Solid body, Stabilisation settings, Hourglass hourglass, Component share) {
        this.body = body;
        this.hourglass = hourglass;
        this.share = share;
        Constitutive material = body.material();
        this.modulus =
                STIFFNESS * settings.hourglass() * (material.longitudinalModulus() - 4 * material.shearModulus() / 3);
        this.usual = settings.hourglass() * material.hourglassModulus();
        this.released =
                new WorkAccount(FailureFields.COLUMN, BalanceTerm.Role.HELD, body.archetype() + " cut under pressure");
    }

    /** Whether a body is meant for such pressures. A sheet cannot hold any. */
    static boolean concerns(Solid body, Stabilisation settings) {
        return body.material().eos().isPresent() && settings.hourglass() > 0 && body.section() != Section.PLANE_STRESS;
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.STRESS) {
            schedule.run(body.archetype(), "hourglass", this::stiffen);
        }
    }

    @Override
    public List<BalanceTerm> balance() {
        return body.failure().isPresent() ? List.of(released) : List.of();
    }

    @Override
    public List<AddedFrequency> addedFrequencies() {
        return List.of(new AddedFrequency(body, stiffest.symbol()));
    }

    private void stiffen(Entity particle) {
        Mat3 F = body.deformation(particle);
        Scalar J = F.det();
        Scalar whole = hourglass.quickMisfit(particle);
        Scalar misfit = body.failure().isEmpty()
                ? whole
                : body.isCut(particle).select(RemainingBonds.of(body, particle).misfit(), whole);
        Scalar k = Calculus.derivative(m -> energy(J, m), misfit)
                .times(2 * body.bonds().m0());
        Scalar filling = body.kinematics().filling(particle);
        Fields fields = body.fields();
        particle.set(share, k.times(filling).over(usual).plus(1));
        particle.set(fields.energy(), particle.scalar(fields.energy()).plus(energy(J, misfit)));
        particle.set(
                fields.addedStress(),
                particle.tensor(fields.addedStress())
                        .plus(body.section()
                                .loaded(F.cofactor())
                                .times(Calculus.derivative(v -> energy(v, misfit), J))));
        particle.reduce(stiffest, k.over(filling).times(FREQUENCY / (body.density() * body.dx() * body.dx())));
        body.failure().ifPresent(own -> {
            Scalar before = new RemainingBonds(body, particle, own.lastExposure()).misfit();
            Scalar gain = energy(J, misfit).minus(energy(J, before)).times(body.volume(particle));
            particle.reduce(
                    released.pending(),
                    Flow.when(body.isCut(particle), List.of(gain), List.of(Scalar.of(0)))
                            .getFirst());
        });
    }

    /** {@code e / J^3} grows with compression about as the pressure behind a shock in a metal does. */
    private Scalar energy(Scalar J, Scalar misfit) {
        Scalar e = Scalar.of(1).minus(J).max(0);
        Scalar m = misfit.over(body.bonds().m0() * REACH * REACH);
        return e.pow(3)
                .times(m)
                .times(J.pow(3).times(m.plus(e.squared()).plus(1e-30)).inverse())
                .times(modulus / 2 * REACH * REACH);
    }
}
