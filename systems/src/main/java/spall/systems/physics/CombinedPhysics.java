package spall.systems.physics;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import spall.engine.ecs.Uniform;
import spall.engine.schedule.Schedule;

/** The physics of a whole simulation. Each part is asked for its declarations once. */
public final class CombinedPhysics {
    private final List<Physics> parts;
    public final List<Force> forces;
    public final List<Constraint> constraints;
    public final List<BalanceTerm> balance;
    public final List<CourantLimit> courantLimits;
    public final List<AddedFrequency> addedFrequencies;
    public final List<SavedList> savedLists;
    public final List<Uniform> carried;
    public final List<Unknown> unknowns;
    public final List<FrameArray> arrays;
    public final List<FrameArray> legacyArrays;
    public final List<SurfaceArray> surfaceArrays;
    public final List<MovingMesh> meshes;
    public final List<TableColumns> tables;

    public CombinedPhysics(List<Physics> parts) {
        this.parts = List.copyOf(parts);
        forces = all(Physics::forces);
        constraints = all(Physics::constraints);
        courantLimits = all(Physics::courantLimits);
        addedFrequencies = all(Physics::addedFrequencies);
        savedLists = all(Physics::savedLists);
        carried = all(Physics::carried);
        unknowns = all(Physics::unknowns);
        List<FrameArray> declared = all(Physics::arrays);
        arrays = declared.stream().filter(array -> !array.legacyOnly()).toList();
        legacyArrays = declared.stream().filter(FrameArray::legacyOnly).toList();
        surfaceArrays = all(Physics::surfaceArrays);
        meshes = all(Physics::meshes);
        tables = all(Physics::tables);
        Set<BalanceTerm> terms = new LinkedHashSet<>(all(Physics::balance));
        forces.forEach(force -> force.account().ifPresent(terms::add));
        constraints.forEach(constraint -> terms.add(constraint.account()));
        balance = List.copyOf(terms);
    }

    public List<Physics> parts() {
        return parts;
    }

    public Schedule schedule(Schedule schedule, StepStage... stages) {
        for (StepStage stage : stages) {
            if (stage == StepStage.FORCE) {
                parts.forEach(part -> part.scheduleFlux(schedule));
            }
            parts.forEach(part -> part.schedule(stage, schedule));
        }
        return schedule;
    }

    /** The terms of the balance that are of one kind. */
    public <T extends BalanceTerm> List<T> balance(Class<T> kind) {
        return balance.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private <T> List<T> all(Function<Physics, List<T>> declaration) {
        return parts.stream().flatMap(part -> declaration.apply(part).stream()).toList();
    }
}
