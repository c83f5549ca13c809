package spall.systems.tools;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import spall.engine.ecs.Uniform;
import spall.engine.schedule.Schedule;
import spall.geometry.Point;
import spall.geometry.shapes.Symmetry;
import spall.geometry.shapes.ToolShape;
import spall.math.Scalar;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.HostTerm;
import spall.systems.physics.MovingMesh;
import spall.systems.physics.StepStage;
import spall.systems.physics.TableColumns;
import spall.systems.solid.Clock;

/**
 * A tool that flies and turns under contact and gravity. It drifts from one time at which forces are found to the next,
 * and is kicked there for as long as the particles are. So it follows either integrator, and momentum is kept exactly.
 */
public final class FreeTool implements RigidBody {
    /**
     * The most radians that a step may take of its swing on its contacts. The limit is 2 for the tool alone, but the
     * bodies' own step leaves only a tenth of the squared frequency to spare.
     */
    private static final double SWING_PER_STEP = 0.5;

    private static final List<String> COLUMNS = List.of("X", "Y", "Z", "Vx", "Vy", "Vz");

    private final ToolSettings settings;
    private final Freedom freedom;
    private final double mass;
    private final Point gravity;
    private final Clock clock;
    private final Point centre;
    private final double radius;
    private final Spin spin;

    /** A bound on the acceleration of any point under a unit force there. */
    private final double mobility;

    private final ToolReading reading;

    /** When it was last kicked, where it was then, and how it has moved since. */
    private final CarriedNumbers time;

    private final CarriedNumbers travel;
    private final CarriedNumbers orientation;
    private final CarriedNumbers velocity;
    private final CarriedNumbers angularMomentum;
    private final CarriedNumbers work;

    /** The latest load. Every step finds its own before it is used, so an observation may overwrite it. */
    private final double[] load = new double[LOAD];

    private final Uniform stiffness = new Uniform("stiffness on a tool");

    /** The state at the clock's force time, which {@link #drift} and {@link #kick} work out from the above. */
    private final double[] pose = new double[POSE];

    private final double[] u = new double[3];
    private final double[] quaternion = new double[4];
    private final double[] v = new double[3];
    private final double[] ownMomentum = new double[3];

    /** As last observed: the position and velocity of the centre, and the terms of the balance. */
    private final double[] motion = new double[COLUMNS.size()];

    private final double[] totalAngularMomentum = new double[3];
    private double kinetic;
    private double observedWork;

    /** The shape must be a drawn one. In 2D the mass is for each metre along y, and nothing may point along y. */
    public FreeTool(
            ToolSettings settings, double drawnMass, Symmetry symmetry, Point start, Point gravity, Clock clock) {
        ToolShape solid = ((RigidShape.Drawn) settings.shape()).solid();
        this.settings = settings;
        this.freedom = Freedom.of(solid, symmetry);
        this.mass = drawnMass * freedom.share();
        this.gravity = gravity;
        this.clock = clock;
        centre = symmetry.revolved()
                ? new Point(0, solid.centre().y(), solid.centre().z())
                : solid.centre();
        radius = settings.radiusAbout(centre);
        spin = new Spin(solid, mass, freedom.turn());
        mobility = 1 / mass
                + solid.vertices().stream()
                        .map(p -> p.minus(centre))
                        .mapToDouble(spin::mobility)
                        .max()
                        .orElseThrow();
        reading = new ToolReading(settings, centre, true);
        time = new CarriedNumbers(settings, "time", 0);
        travel = new CarriedNumbers(settings, "travel", 0, 0, 0);
        orientation = new CarriedNumbers(settings, "orientation", 1, 0, 0, 0);
        velocity = new CarriedNumbers(settings, "velocity", start.x(), start.y(), start.z());
        angularMomentum = new CarriedNumbers(settings, "angular momentum", 0, 0, 0);
        work = new CarriedNumbers(settings, "work", 0);
    }

    @Override
    public ToolSettings settings() {
        return settings;
    }

    @Override
    public void pose(double[] into) {
        drift();
        System.arraycopy(pose, 0, into, 0, POSE);
    }

    @Override
    public double speed() {
        drift();
        return Math.sqrt(squaredSpeed()) + radius * spin.angularSpeed(pose, ownMomentum);
    }

    @Override
    public boolean isFixed() {
        return false;
    }

    @Override
    public void receive(double[] found, boolean commit) {
        System.arraycopy(found, 0, load, 0, LOAD);
        stiffness.set(load[Poses.STIFFNESS]);
        if (!commit) {
            observe();
        }
    }

    @Override
    public Scalar stepLimit() {
        return Scalar.of(SWING_PER_STEP)
                .over(stiffness.symbol().abs().times(mobility).sqrt());
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.UPDATE) {
            schedule.host("free tools", Set.of(), Set.of(), _ -> advance());
        }
    }

    /** Takes a step, once it is known for how long the forces act. */
    public void advance() {
        drift();
        work.set(0, work.get(0) + kick());
        time.set(0, clock.forceTime().get());
        travel.set(u);
        orientation.set(quaternion);
        velocity.set(v);
        angularMomentum.set(ownMomentum);
    }

    private void drift() {
        double elapsed = clock.forceTime().get() - time.get(0);
        for (int axis = 0; axis < 3; axis++) {
            v[axis] = velocity.get(axis);
            u[axis] = travel.get(axis) + v[axis] * elapsed;
            ownMomentum[axis] = angularMomentum.get(axis);
        }
        for (int k = 0; k < quaternion.length; k++) {
            quaternion[k] = orientation.get(k);
        }
        spin.advance(quaternion, ownMomentum, elapsed, pose);
        for (int axis = 0; axis < 3; axis++) {
            Poses.setTravel(pose, centre, axis, u[axis]);
        }
    }

    /** Returns the work of gravity. */
    private double kick() {
        double duration = clock.kick().get();
        double done = 0;
        for (int axis = 0; axis < 3; axis++) {
            double change = (load[axis] / mass + gravity.get(axis))
                    * duration
                    * freedom.travel().get(axis);
            done += mass * gravity.get(axis) * (v[axis] + change / 2) * duration;
            v[axis] += change;
            ownMomentum[axis] += Poses.moment(pose, load, centre, axis)
                    * duration
                    * freedom.turn().get(axis);
        }
        return done;
    }

    private void observe() {
        drift();
        observedWork = work.get(0) + kick();
        reading.observe(pose, load);
        kinetic = mass * squaredSpeed() / 2 + spin.energy(pose, ownMomentum);
        for (int axis = 0; axis < 3; axis++) {
            motion[axis] = centre.get(axis) + u[axis];
            motion[3 + axis] = v[axis];
        }
        for (int axis = 0; axis < 3; axis++) {
            int j = (axis + 1) % 3;
            int k = (axis + 2) % 3;
            totalAngularMomentum[axis] = ownMomentum[axis] + mass * (motion[j] * v[k] - motion[k] * v[j]);
        }
    }

    private double squaredSpeed() {
        return v[0] * v[0] + v[1] * v[1] + v[2] * v[2];
    }

    @Override
    public List<BalanceTerm> balance() {
        List<BalanceTerm> terms = new ArrayList<>();
        terms.add(new HostTerm("Kinetic", BalanceTerm.Role.HELD, () -> kinetic));
        terms.add(new HostTerm("External", BalanceTerm.Role.SUPPLIED, () -> observedWork));
        for (int k = 0; k < 3; k++) {
            int axis = k;
            terms.add(new HostTerm("P" + "xyz".charAt(k), BalanceTerm.Role.OTHER, () -> mass * motion[3 + axis]));
            terms.add(new HostTerm("L" + "xyz".charAt(k), BalanceTerm.Role.OTHER, () -> totalAngularMomentum[axis]));
        }
        return terms;
    }

    @Override
    public List<Uniform> carried() {
        return CarriedNumbers.all(time, travel, orientation, velocity, angularMomentum, work);
    }

    @Override
    public List<MovingMesh> meshes() {
        return List.of(reading.mesh());
    }

    @Override
    public List<TableColumns> tables() {
        return List.of(reading.loads(), new TableColumns("Bodies.csv", reading.named(COLUMNS), motion::clone));
    }
}
