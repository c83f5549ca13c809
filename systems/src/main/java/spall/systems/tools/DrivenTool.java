package spall.systems.tools;

import java.util.List;
import spall.engine.ecs.Uniform;
import spall.geometry.Point;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.HostTerm;
import spall.systems.physics.MovingMesh;
import spall.systems.physics.TableColumns;
import spall.systems.solid.Clock;

/** A wall or a tool that follows its path whatever it meets. Its work on the bodies comes from outside. */
public final class DrivenTool implements RigidBody {
    private final ToolSettings settings;
    private final ToolPath path;
    private final Clock clock;
    private final Point pivot;
    private final double radius;
    private final ToolReading reading;

    /** As of the last committed forces. */
    private final CarriedNumbers lastPose;

    private final CarriedNumbers lastLoad;
    private final CarriedNumbers work;
    private double observedWork;

    private final double[] now = new double[POSE];
    private final double[] other = new double[POSE];

    public DrivenTool(ToolSettings settings, ToolPath path, Clock clock) {
        this.settings = settings;
        this.path = path;
        this.clock = clock;
        pivot = path.pivot().orElse(Point.ZERO);
        radius = settings.radiusAbout(pivot);
        reading = new ToolReading(settings, pivot, path.pivot().isPresent());
        path.pose(0, now);
        lastPose = new CarriedNumbers(settings, "pose", now);
        lastLoad = new CarriedNumbers(settings, "load", new double[POSE]);
        work = new CarriedNumbers(settings, "work", 0);
    }

    @Override
    public ToolSettings settings() {
        return settings;
    }

    @Override
    public void pose(double[] into) {
        path.pose(clock.forceTime().get(), into);
    }

    /** The greater of the mean speeds over a step before and a step after, so that a sudden start is seen coming. */
    @Override
    public double speed() {
        double time = clock.forceTime().get();
        double step = clock.dt().get();
        pose(now);
        return Math.max(meanSpeed(time, time + step), meanSpeed(time, Math.max(0, time - step)));
    }

    private double meanSpeed(double time, double otherTime) {
        if (otherTime == time) {
            return 0;
        }
        path.pose(otherTime, other);
        double travel2 = 0;
        for (int axis = 0; axis < 3; axis++) {
            double change = Poses.moved(other, pivot, axis) - Poses.moved(now, pivot, axis);
            travel2 += change * change;
        }
        // Two rotations that are an angle a apart differ by sqrt(8) sin(a / 2) in this norm.
        double norm2 = 0;
        for (int k = Poses.MATRIX; k < POSE; k++) {
            norm2 += (other[k] - now[k]) * (other[k] - now[k]);
        }
        double sine2 = Math.min(norm2 / 8, 0.99);
        double atLeastAngle = 2 * Math.sqrt(sine2 / (1 - sine2));
        return (Math.sqrt(travel2) + atLeastAngle * radius) / Math.abs(otherTime - time);
    }

    @Override
    public boolean isFixed() {
        return path instanceof ToolPath.Still;
    }

    /** Each number of a load does work on the matching number of a pose. It is summed by the trapezoid rule. */
    @Override
    public void receive(double[] load, boolean commit) {
        pose(now);
        double onTool = 0;
        for (int k = 0; k < POSE; k++) {
            onTool += (lastLoad.get(k) + load[k]) / 2 * (now[k] - lastPose.get(k));
        }
        if (commit) {
            work.set(0, work.get(0) - onTool);
            lastPose.set(now);
            lastLoad.set(load);
        } else {
            observedWork = work.get(0) - onTool;
            reading.observe(now, load);
        }
    }

    @Override
    public List<BalanceTerm> balance() {
        return List.of(new HostTerm("External", BalanceTerm.Role.SUPPLIED, () -> observedWork));
    }

    @Override
    public List<Uniform> carried() {
        return CarriedNumbers.all(lastPose, lastLoad, work);
    }

    @Override
    public List<MovingMesh> meshes() {
        return List.of(reading.mesh());
    }

    @Override
    public List<TableColumns> tables() {
        return List.of(reading.loads());
    }
}
