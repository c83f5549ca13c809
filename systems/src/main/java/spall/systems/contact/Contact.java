package spall.systems.contact;

import java.util.ArrayList;
import java.util.List;
import spall.engine.ecs.Uniform;
import spall.engine.schedule.Assignments;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Rule;
import spall.engine.schedule.ScalarTask;
import spall.engine.schedule.Schedule;
import spall.math.Scalar;
import spall.systems.physics.AddedFrequency;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.Force;
import spall.systems.physics.FrameArray;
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

    /** That and the energy in the pairs, when forces were last found. */
    private final Uniform observed = new Uniform("energy of contact");

    private final Uniform warned = new Uniform("warned of overlap");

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
        List<ScalarTask> tasks = new ArrayList<>(list.evaluation(stepping));
        tasks.add(Rule.of(next -> book(next, stepping)));
        tasks.add(new ScalarTask.Call(
                list.signals
                        .deepest()
                        .symbol()
                        .greaterThan(DEEP)
                        .and(warned.symbol().equalTo(0)),
                this::warn));
        schedule.between("contact", particles.needed(), particles.delivered(), tasks);
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.MOVED) {
            closing.schedule(schedule);
        }
    }

    private void book(Assignments next, boolean stepping) {
        Scalar total = lost.symbol().plus(list.loss(stepping));
        if (stepping) {
            next.set(lost, total);
        }
        next.set(observed, total.plus(list.signals.energy().symbol()));
    }

    private void warn(Backend backend) {
        warnings.add(readings.describeOverlap(backend));
        warned.set(1);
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
        return List.of(new HostTerm("Contact", BalanceTerm.Role.HELD, observed::get));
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
    public List<FrameArray> arrays() {
        return particles.arrays();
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
