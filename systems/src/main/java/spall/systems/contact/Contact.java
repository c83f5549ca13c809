package spall.systems.contact;

import java.util.ArrayList;
import java.util.List;
import spall.engine.ecs.Uniform;
import spall.engine.schedule.Assignments;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.math.Scalar;
import spall.systems.physics.AddedFrequency;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.Force;
import spall.systems.physics.HostTerm;
import spall.systems.physics.Physics;
import spall.systems.physics.SavedList;
import spall.systems.physics.StepStage;
import spall.systems.physics.SurfaceArray;
import spall.systems.physics.TableColumns;

/**
 * Contact between true surfaces. The bodies publish the motion of their surface particles while they find their stress.
 * The pairs of points that are near each other then give forces and dipoles, which join the bodies' own before those are
 * summed over bonds. So it must come after the bodies' physics.
 */
public final class Contact implements Physics {
    /** An overlap of more spacings than this is warned of. */
    private static final double DEEP = 0.5;

    private final SurfaceParticles particles;
    private final PairList list;
    private final ContactReadings readings;
    private final ClosingSpeed closing;
    private final List<String> warnings = new ArrayList<>();

    /** What friction and damping have taken in the steps so far. */
    private final Uniform lost = new Uniform("contact energy");

    private double observed;

    public Contact(ContactModel model) {
        closing = new ClosingSpeed(model);
        particles = new SurfaceParticles(model);
        list = new PairList(model, particles);
        readings = new ContactReadings(model, particles, list);
    }

    @Override
    public void scheduleFlux(Schedule schedule) {
        boolean stepping = schedule.mode() == Schedule.Mode.ADVANCE;
        particles.publish(schedule);
        schedule.host("contact", particles.needed(), particles.delivered(), backend -> evaluate(backend, stepping));
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.MOVED) {
            closing.schedule(schedule);
        }
    }

    private void evaluate(Backend backend, boolean stepping) {
        double total = lost.get() + list.evaluate(backend, stepping);
        if (stepping) {
            lost.set(total);
        }
        observed = total + list.signals.energy().get();
        if (warnings.isEmpty() && list.signals.deepest().get() > DEEP) {
            warnings.add(readings.describeOverlap(backend));
        }
    }

    @Override
    public void prepare(Assignments next) {
        next.set(list.speed, closing.bound());
        next.set(list.opened, closing.hasOpened().select(Scalar.of(1), list.opened.symbol()));
    }

    @Override
    public double longestMove() {
        return list.foreseeable();
    }

    @Override
    public List<Force> forces() {
        return particles.forces();
    }

    @Override
    public List<AddedFrequency> addedFrequencies() {
        return particles.frequencies();
    }

    @Override
    public List<BalanceTerm> balance() {
        return List.of(new HostTerm("Contact", BalanceTerm.Role.HELD, () -> observed));
    }

    @Override
    public List<Uniform> carried() {
        return List.of(lost);
    }

    @Override
    public List<SavedList> savedLists() {
        return List.of(list);
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public List<TableColumns> tables() {
        return readings.tables();
    }

    @Override
    public List<SurfaceArray> surfaceArrays() {
        return readings.surfaceArrays();
    }

    @Override
    public void collect(Backend backend) {
        readings.collect(backend);
    }
}
