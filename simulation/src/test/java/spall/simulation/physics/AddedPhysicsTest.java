package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Real;
import spall.engine.ecs.Uniform;
import spall.engine.schedule.Assignments;
import spall.io.output.FrameFile;
import spall.io.output.FrameFormat;
import spall.io.output.OutputFolder;
import spall.io.output.Separator;
import spall.io.output.StoredFrame;
import spall.io.output.Summary;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.simulation.assembly.Simulation;
import spall.simulation.run.Run;
import spall.simulation.run.RunPlan;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.BodyTotal;
import spall.systems.physics.Force;
import spall.systems.physics.FrameArray;
import spall.systems.physics.Physics;
import spall.systems.physics.TableColumns;
import spall.systems.solid.Solid;

/** Physics that no other file knows of gets its force, energy column, frame array, table and checkpoint. */
class AddedPhysicsTest {
    private static final double OMEGA = 400;
    private static final double SPEED = 0.5;

    /** Ties every particle to where it started by a spring, and counts the steps. */
    private record ElasticFoundation(Solid body, Uniform calls) implements Physics {
        ElasticFoundation(Solid body) {
            this(body, new Uniform("foundation calls"));
        }

        @Override
        public List<Force> forces() {
            return List.of(new Force(body, p -> pull(p).times(body.volume(p)), Optional.empty()));
        }

        @Override
        public List<BalanceTerm> balance() {
            return List.of(BodyTotal.energy(
                    body, "Foundation", p -> pull(p).dot(displacement(p)).times(-0.5)));
        }

        @Override
        public List<FrameArray> arrays() {
            return List.of(new FrameArray(body, "Foundation_Pull", Real.DOUBLE, p -> pull(p).entries()));
        }

        @Override
        public Scalar stepLimit() {
            return Scalar.of(0.01 / OMEGA);
        }

        @Override
        public void prepare(Assignments next) {
            next.set(calls, calls.symbol().plus(1));
        }

        @Override
        public List<Uniform> carried() {
            return List.of(calls);
        }

        @Override
        public List<TableColumns> tables() {
            return List.of(new TableColumns("Foundation.csv", List.of("Calls"), () -> new double[] {calls.get()}));
        }

        /** The force on a unit of volume. */
        private Vec3 pull(Entity particle) {
            return displacement(particle).times(-body.density() * OMEGA * OMEGA);
        }

        private Vec3 displacement(Entity particle) {
            return particle.vector(body.fields().displacement());
        }
    }

    @TempDir
    Path folder;

    @Test
    void aBlockOnAnElasticFoundationSwingsAcrossAResume() throws IOException {
        run(50);
        Summary summary = run(100);

        assertThat(summary.time()).isCloseTo(1 / OMEGA, withinPercentage(1e-9));
        double start = 0.5 * CaseBuilder.DENSITY * 20 * CaseBuilder.DP * CaseBuilder.DP * SPEED * SPEED;
        assertThat(last("Balance.csv", "Foundation"))
                .isCloseTo(start * Math.pow(Math.sin(1), 2), withinPercentage(0.01));
        assertThat(last("Balance.csv", "Kinetic")).isCloseTo(start * Math.pow(Math.cos(1), 2), withinPercentage(0.01));
        assertThat(Files.readAllLines(folder.resolve("Balance.csv")).getFirst()).endsWith("Lz,Foundation");
        assertThat(last("Foundation.csv", "Calls")).isEqualTo(101);
        assertThat(summary.warnings()).isEmpty();
        assertThat(Files.readString(folder.resolve("report.html"))).contains("Foundation_Pull", "Foundation.csv");

        try (StoredFrame frame =
                StoredFrame.open(FrameFile.list(folder).getLast().path())) {
            double[] pull = new double[3];
            frame.cloud().array("Foundation_Pull").orElseThrow().source().read(0, 1, pull);
            assertThat(pull[0]).isCloseTo(-CaseBuilder.DENSITY * OMEGA * SPEED * Math.sin(1), withinPercentage(0.01));
        }
    }

    private Summary run(int steps) {
        CaseBuilder block = new CaseBuilder(2).box(5, 1, 4).body(1, "<bcvel x='" + SPEED + "' tend='0'/>");
        block.morePhysics = body -> List.of(new ElasticFoundation(body));
        RunPlan plan =
                new RunPlan(folder, OutputFolder.Earlier.RESUME, steps, 1, FrameFormat.VTP, Separator.COMMA, 300, 1);
        try (SolverFixture fixture = new SolverFixture(block);
                OutputFolder output = OutputFolder.open(folder, plan.earlier(), 1)) {
            return new Run(new Simulation(fixture.model, fixture.backend, true), plan, _ -> {}, List.of())
                    .in(output)
                    .orElseThrow();
        }
    }

    private double last(String table, String column) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve(table));
        return Double.parseDouble(lines.getLast()
                .split(",", -1)[List.of(lines.getFirst().split(",", -1)).indexOf(column)]);
    }
}
