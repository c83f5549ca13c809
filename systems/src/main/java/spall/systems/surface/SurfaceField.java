package spall.systems.surface;

import spall.engine.ecs.Entity;
import spall.math.Condition;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.loads.Prescription;
import spall.systems.loads.Window;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/** One of a user's values, over a patch. */
public record SurfaceField(Solid body, SurfacePatch patch, Prescription.Rule rule, Window window, Clock clock) {
    /** Whether it gives a particle anything now: a load that is not zero, or else a value of any size. */
    public Condition acts(Entity particle, boolean isLoad) {
        return (isLoad && !rule.literal() ? mean(particle) : extent(particle))
                .area()
                .equalTo(0)
                .not();
    }

    /** Whether one of its tests is not a number now, on a particle's part of the patch. */
    public Condition isUndecided(Entity particle) {
        return patch.integrate(
                        particle,
                        (X, N) -> at(particle, X, N, clock.forceTime().symbol())
                                .undecided()
                                .select(1, 0))
                .area()
                .greaterThan(0);
    }

    /** The integrals of the value's mean over the clock's kick. */
    SurfaceIntegrals mean(Entity particle) {
        return patch.integrate(
                particle,
                (X, N) -> window.mean(clock, t -> at(particle, X, N, t).orElse(Scalar.of(0))));
    }

    /** The integrals of the value at the present time, which is zero where it skips. */
    SurfaceIntegrals value(Entity particle) {
        return patch.integrate(
                particle,
                (X, N) -> at(particle, X, N, clock.forceTime().symbol()).orElse(Scalar.of(0)));
    }

    /** The integrals of 1 over the part where it does not skip now. */
    SurfaceIntegrals extent(Entity particle) {
        return patch.integrate(
                particle,
                (X, N) ->
                        at(particle, X, N, clock.forceTime().symbol()).applies().select(1, 0));
    }

    /** The integrals, over that part, of the value's rate. It is a difference over a step, so that it sees jumps too. */
    SurfaceIntegrals rate(Entity particle) {
        Scalar t = clock.forceTime().symbol();
        Scalar middle = t.minus(clock.lag().symbol());
        Scalar from = middle.minus(clock.dt().symbol().times(0.5)).max(0);
        Scalar to = middle.plus(clock.dt().symbol().times(0.5));
        return patch.integrate(
                particle,
                (X, N) -> at(particle, X, N, t)
                        .applies()
                        .select(
                                at(particle, X, N, to)
                                        .value()
                                        .minus(at(particle, X, N, from).value())
                                        .over(to.minus(from).max(Double.MIN_NORMAL)),
                                0));
    }

    private Prescription at(Entity particle, Vec3 X, Vec3 N, Scalar t) {
        return rule.at()
                .apply(new Prescription.Variables(
                        X,
                        N,
                        particle.vector(body.fields().displacement()),
                        t,
                        clock.dt().symbol(),
                        body.dx()))
                .only(window.isOpen(t));
    }
}
