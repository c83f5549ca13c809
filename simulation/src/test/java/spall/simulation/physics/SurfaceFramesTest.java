package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.diagnostics.Diagnostics;
import spall.engine.cpu.CpuBackend;
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Backend;
import spall.geometry.Point;
import spall.grammar.model.Overrides;
import spall.grammar.read.CaseReader;
import spall.io.output.FrameFormat;
import spall.io.output.OutputFolder;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;
import spall.io.output.Separator;
import spall.io.output.StoredFrame;
import spall.io.output.Summary;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Settings;
import spall.simulation.assembly.Simulation;
import spall.simulation.results.MeshSnapshot;
import spall.simulation.run.Run;
import spall.simulation.run.RunPlan;
import spall.systems.forces.Formulation;
import spall.systems.physics.FrameArray;
import spall.systems.physics.MovingMesh;
import spall.systems.physics.Physics;
import spall.systems.physics.SurfaceArray;
import spall.systems.solid.Solid;

/** The frames of true surfaces, with the arrays and the meshes that some physics adds. */
class SurfaceFramesTest {
    /** The gradient of the starting velocity. */
    private static final double[][] RATE = {{1, 2, 3}, {-4, 5, 6}, {7, -8, 9}};

    /** Has an array on the surface and a mesh, which both show the time at which it was last asked to collect. */
    private static final class Stamp implements Physics {
        private final Solid body;
        private final DoubleSupplier time;
        private double collected = Double.NaN;

        Stamp(Solid body, DoubleSupplier time) {
            this.body = body;
            this.time = time;
        }

        @Override
        public void collect(Backend backend) {
            collected = time.getAsDouble();
        }

        @Override
        public List<FrameArray> arrays() {
            return List.of(FrameArray.of(body, "Tensor", body.fields().gradient()));
        }

        @Override
        public List<SurfaceArray> surfaceArrays() {
            return List.of(new SurfaceArray(
                    body, "Stamp", vertex -> collected * vertex.position().x()));
        }

        @Override
        public List<MovingMesh> meshes() {
            return List.of(new MovingMesh(
                    "Tool_punch",
                    List.of(Point.ZERO, Point.unit(0), Point.unit(2)),
                    List.of(body.dim() == 3 ? new int[] {0, 1, 2} : new int[] {0, 1}),
                    X -> X.plus(new Point(0, 0, collected))));
        }
    }

    @TempDir
    Path folder;

    private DoubleSupplier time = () -> 0;

    /** One step from a linear velocity gives a linear displacement, which the vertices must have exactly. */
    @ParameterizedTest
    @CsvSource({"2, VTP", "3, LEGACY"})
    void aSurfaceFollowsALinearMotionAndShowsWhatThePhysicsDeclares(int dim, FrameFormat format) throws IOException {
        double t = run(dim, format, 1, 1).time();
        String ending = format == FrameFormat.VTP ? ".vtp" : ".vtk";
        try (StoredFrame frame = StoredFrame.open(folder.resolve("out/DeformStruc/Surface1_0001" + ending))) {
            PointCloud surface = frame.cloud();
            assertThat(frame.time()).isEqualTo(t);
            assertThat(surface.arrays())
                    .map(PointArray::name)
                    .containsExactly("Displacement", "Velocity", "Cauchy", "Von_Mises", "Pressure", "Stamp");
            double[] X = values(surface, surface.displaced(-1));
            double[] u = values(surface, surface.array("Displacement").orElseThrow());
            double[] stamp = values(surface, surface.array("Stamp").orElseThrow());
            for (int k = 0; k < u.length; k++) {
                double[] rate = RATE[k % 3];
                int x = k - k % 3;
                double expected =
                        dim == 2 && k % 3 == 1 ? 0 : t * (rate[0] * X[x] + rate[1] * X[x + 1] + rate[2] * X[x + 2]);
                assertThat(u[k]).isCloseTo(expected, within(1e-12 * t));
                assertThat(stamp[k / 3]).isCloseTo(t * X[x], within(1e-8 * t));
            }
            // The box is the cells of its five nodes along x.
            assertThat(IntStream.range(0, stamp.length)
                            .mapToDouble(k -> X[3 * k])
                            .max()
                            .orElseThrow())
                    .isCloseTo(4.5 * CaseBuilder.DP, within(1e-9));
        }
        try (StoredFrame tool = StoredFrame.open(folder.resolve("out/DeformStruc/Tool_punch_0001" + ending))) {
            assertThat(values(tool.cloud(), tool.cloud().positions()))
                    .containsExactly(new double[] {0, 0, t, 1, 0, t, 0, 0, 1 + t}, within(1e-15));
        }
        assertThat(folder.resolve("out/report.html"))
                .content()
                .containsPattern("\"stem\":\"Tool_\\w+\",\"points\":\\{\"count\":3,\"shown\":3,");
    }

    @Test
    void aRunWithoutFramesHasNoSurfaceToObserve() throws IOException {
        try (Backend backend = CpuBackend.scalar(1);
                Model model = assemble(2, backend)) {
            plan(FrameFormat.VTP, 1, 0).diskBytes(model);
            assertThat(model.observation(false).columns().stream()
                            .map(Column::archetype)
                            .distinct())
                    .hasSize(1);
            assertThat(model.observation(true).columns().stream()
                            .map(Column::archetype)
                            .distinct())
                    .hasSize(2);
        }
    }

    @Test
    void theEstimateOfAFrameIsItsSizeWithoutTheHeader() throws IOException {
        run(3, FrameFormat.VTP, 0, 1);
        try (Backend backend = CpuBackend.scalar(1);
                Model model = assemble(3, backend)) {
            for (MeshSnapshot mesh : model.meshes()) {
                double size = (double) Files.size(folder.resolve("out/DeformStruc/" + mesh.stem() + "_0000.vtp"));
                assertThat(size - mesh.bytes()).isBetween(0.0, 2000.0);
            }
        }
    }

    private static double[] values(PointCloud cloud, PointArray array) {
        double[] values = new double[(int) cloud.count() * array.components()];
        array.source().read(0, (int) cloud.count(), values);
        return values;
    }

    private RunPlan plan(FrameFormat format, int steps, int frameEvery) {
        return new RunPlan(
                folder.resolve("out"), OutputFolder.Earlier.REFUSE, steps, frameEvery, format, Separator.COMMA, 300, 1);
    }

    private Summary run(int dim, FrameFormat format, int steps, int frameEvery) throws IOException {
        RunPlan plan = plan(format, steps, frameEvery);
        try (Backend backend = CpuBackend.scalar(1);
                Model model = assemble(dim, backend);
                OutputFolder output = OutputFolder.open(plan.folder(), plan.earlier(), 1)) {
            time = model.stepper()::time;
            return new Run(new Simulation(model, backend, true), plan, _ -> {}, List.of())
                    .in(output)
                    .orElseThrow();
        }
    }

    private Model assemble(int dim, Backend backend) throws IOException {
        CaseBuilder block = new CaseBuilder(dim).box(5, dim == 2 ? 1 : 4, 4);
        StringBuilder velocity = new StringBuilder("<bcvel");
        for (int axis = 0; axis < 3; axis += dim == 2 ? 2 : 1) {
            int id = block.expression(
                    "(" + RATE[axis][0] + ")*x0+(" + RATE[axis][1] + ")*y0+(" + RATE[axis][2] + ")*z0");
            velocity.append(" " + "xyz".charAt(axis) + "e='" + id + "'");
        }
        Path file = Files.writeString(
                folder.resolve("block.xml"), block.body(1, velocity + "/>").text());
        Diagnostics diagnostics = new Diagnostics();
        Settings settings = new Settings(
                Formulation.FITTED,
                Real.DOUBLE,
                false,
                List.of(),
                body -> List.of(new Stamp(body, () -> time.getAsDouble())));
        return Model.assemble(
                CaseReader.read(file, Overrides.NONE, diagnostics),
                settings,
                backend.lanes(Real.DOUBLE),
                Ranks.single(),
                diagnostics);
    }
}
