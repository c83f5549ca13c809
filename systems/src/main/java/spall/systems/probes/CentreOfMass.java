package spall.systems.probes;

import java.util.List;
import spall.engine.ecs.Reduction;
import spall.engine.schedule.Schedule;
import spall.math.Vec3;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.TableColumns;
import spall.systems.solid.Solid;

/** A body's columns in {@code Bodies.csv}: where its centre of mass is, and how fast that moves. */
public final class CentreOfMass implements Physics {
    private static final List<String> COLUMNS = List.of("X", "Y", "Z", "Vx", "Vy", "Vz");

    private final Solid body;
    private final List<Reduction> sums = COLUMNS.stream().map(Reduction::sum).toList();
    private final Reduction volume = Reduction.sum("volume");

    public CentreOfMass(Solid body) {
        this.body = body;
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.OUTPUT) {
            schedule.run(body.archetype(), "energies", particle -> {
                Vec3 x = particle.position().plus(particle.vector(body.fields().displacement()));
                Vec3 v = particle.vector(body.fields().velocity());
                for (int k = 0; k < sums.size(); k++) {
                    particle.reduce(
                            sums.get(k),
                            body.section().resultant(k < 3 ? x : v).get(k % 3).times(body.volume(particle)));
                }
                particle.reduce(volume, body.volume(particle));
            });
        }
    }

    @Override
    public List<TableColumns> tables() {
        return List.of(new TableColumns(
                "Bodies.csv",
                COLUMNS.stream().map(column -> "mk" + body.mk() + "." + column).toList(),
                () -> sums.stream().mapToDouble(sum -> sum.get() / volume.get()).toArray()));
    }
}
