package spall.systems.phasefield;

import java.util.List;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.math.Condition;
import spall.math.Scalar;
import spall.systems.neighbours.Measure;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.BodyTotal;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/**
 * Where energy goes while the phase field moves. Times {@code m = 2 Gc l / c^2}, its equation is that of a mass with a
 * damper and springs, whose work is taken by the trapezoidal rule. All is per unit of a particle's cell.
 */
final class FractureBooks {
    /**
     * One particle's step.
     *
     * @param before the rate of {@code s} before the kick
     * @param after the same after it
     * @param acceleration {@code s''} without damping
     * @param resistance what the implicit terms divide the rate by
     * @param landing {@code s} when forces are next found, within its bounds
     * @param stopped whether a bound or breaking decides that
     */
    record Step(
            Scalar before, Scalar after, Scalar acceleration, Scalar resistance, Scalar landing, Condition stopped) {}

    /** The undamaged energies that {@code s^2} multiplies, and the largest tensile energy so far. */
    record Loading(Scalar tension, Scalar hourglass, Scalar history) {}

    private final Solid body;
    private final Clock clock;
    private final double gc;
    private final double l;
    private final double mass;
    private final WorkAccount damping;
    private final WorkAccount history;
    private final WorkAccount hourglass;
    private final WorkAccount broken;

    FractureBooks(Solid body, PhaseField.Toughness toughness, Clock clock) {
        this.body = body;
        this.clock = clock;
        this.gc = toughness.gc();
        this.l = toughness.lengthScale();
        this.mass = 2 * gc * l / (body.waveSpeed() * body.waveSpeed());
        damping = account(body, "PhaseDamping");
        history = account(body, "PhaseHistory");
        hourglass = account(body, "HourglassReleased");
        broken = account(body, "Broken");
    }

    List<BalanceTerm> terms(Component rate) {
        return List.of(
                new BodyTotal(body, "Fracture", BalanceTerm.Role.HELD, this::crackEnergy).listedAs("FRACTURE_ENERGY"),
                new BodyTotal(body, "PhaseMisfit", BalanceTerm.Role.HELD, this::misfit),
                new BodyTotal(
                        body,
                        "PhaseKinetic",
                        BalanceTerm.Role.HELD,
                        p -> p.scalar(rate)
                                .squared()
                                .times(mass / 2)
                                .times(body.kinematics().cell(p))),
                damping,
                history,
                hourglass,
                broken);
    }

    /** The energy of the cracks in a particle. */
    Scalar crackEnergy(Entity particle) {
        return crackDensity(
                        particle,
                        body.kinematics().gradient(particle, body::phase).squaredNorm())
                .times(body.volume(particle));
    }

    void book(Entity particle, Step step, Loading loading) {
        Scalar s = body.phase(particle);
        Scalar tension = loading.tension.times(body.kinematics().filling(particle));
        Scalar meanRate = step.before.plus(step.after).times(0.5);
        // An observation moves nothing. Accounts take the work that is done on the body, so a loss is negative.
        Scalar weight = body.kinematics()
                .cell(particle)
                .times(clock.drift().symbol().greaterThan(0).select(-1, 0));
        Condition free = step.stopped.or(body.isBroken(particle)).not();
        Scalar degradation = free.select(
                s.times(meanRate).times(clock.kick().symbol().times(2)).times(weight), 0);
        particle.reduce(history.pending(), loading.history.minus(tension).times(degradation));
        particle.reduce(
                hourglass.pending(), loading.hourglass.times(degradation).negated());

        Scalar stop = stop(particle, step, loading, tension);
        Scalar compression = particle.scalar(body.fields().energy())
                .times(body.kinematics().filling(particle))
                .minus(tension.times(s.squared()));
        Condition breaks = step.landing.lessThan(body.cracks().orElseThrow().brokenBelow());
        Scalar damped =
                meanRate.times(step.after).times(step.resistance.minus(1)).times(mass);
        particle.reduce(
                damping.pending(),
                breaks.select(Scalar.of(0), step.stopped.select(stop, damped)).times(weight));
        particle.reduce(
                broken.pending(),
                breaks.and(body.isBroken(particle).not())
                        .select(stop.plus(compression), 0)
                        .times(weight));
    }

    /** What is lost if {@code s} jumps to its landing and rests there: its motion, and what the springs release. */
    private Scalar stop(Entity particle, Step step, Loading loading, Scalar tension) {
        Scalar s = body.phase(particle);
        Scalar jump = step.landing.minus(s);
        Scalar degraded = tension.plus(loading.hourglass);
        Scalar force = step.acceleration
                .times(mass)
                .plus(loading.history.minus(degraded).times(s).times(2));
        Scalar stiffness = body.kinematics()
                .measure(particle, Measure.WEIGHT)
                .times(4 * gc * l / body.bonds().m0())
                .plus(gc / (2 * l))
                .plus(degraded.times(2));
        Scalar way = jump.plus(step.before.times(clock.elapsed().symbol().times(0.5)));
        return step.before
                .squared()
                .times(mass / 2)
                .plus(force.times(way))
                .minus(stiffness.times(jump.squared()).times(0.5));
    }

    /** The field moves by differences along bonds. They also see what is too sharp for the gradient that measures cracks. */
    private Scalar misfit(Entity particle) {
        Scalar squares = body.kinematics()
                .sum(
                        particle,
                        bond -> body.phase(bond.j())
                                .minus(body.phase(particle))
                                .squared()
                                .times(bond.w()));
        return crackDensity(particle, squares.over(body.bonds().m0()))
                .times(body.kinematics().cell(particle))
                .minus(crackEnergy(particle));
    }

    private Scalar crackDensity(Entity particle, Scalar slope2) {
        return Scalar.of(1)
                .minus(body.phase(particle))
                .squared()
                .over(4 * l)
                .plus(slope2.times(l))
                .times(gc);
    }

    private static WorkAccount account(Solid body, String column) {
        return new WorkAccount(column, BalanceTerm.Role.HELD, body.archetype() + " " + column);
    }
}
