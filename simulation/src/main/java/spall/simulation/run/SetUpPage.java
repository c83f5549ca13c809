package spall.simulation.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import spall.geometry.Point;
import spall.geometry.shapes.SurfaceMesh;
import spall.io.output.Disk;
import spall.io.output.Faces;
import spall.io.output.FrameFormat;
import spall.io.output.FrameSeries;
import spall.io.output.MeshFrame;
import spall.io.output.MeshFrameFile;
import spall.io.output.OutputFolder;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;
import spall.io.output.Summary;
import spall.io.report.Report;
import spall.simulation.assembly.AssembledBody;
import spall.simulation.assembly.Installation;
import spall.simulation.assembly.Model;
import spall.simulation.results.BodyArrays;
import spall.simulation.results.MeshSnapshot;
import spall.systems.physics.MovingMesh;

/** Writes the report's page for a model that has not run. It compiles no kernel, and gives no column memory. */
public final class SetUpPage {
    private static final PointArray AT_REST = new PointArray(
            MeshSnapshot.DISPLACEMENT,
            3,
            PointArray.Type.FLOAT32,
            (_, count, into) -> Arrays.fill(into, 0, 3 * count, 0));

    private SetUpPage() {}

    /** The report reads a run's files, so those of the first frame are written to a temporary folder. */
    public static void write(Model model, RunPlan plan, List<String> warnings, Path file) {
        try {
            Path scratch = Files.createTempDirectory("spall-set-up");
            try {
                try (OutputFolder folder = OutputFolder.open(scratch, OutputFolder.Earlier.REFUSE, 1)) {
                    folder.begin();
                    model.bodies().forEach(body -> write(body, folder));
                    for (MovingMesh tool : model.physics().meshes) {
                        Faces faces = Faces.of(tool.faces().size(), tool.faces()::get);
                        write(folder, tool.stem(), tool.vertices().size(), tool.vertices()::get, faces);
                    }
                    folder.writeMarks(ConditionMarks.of(model));
                    folder.writeSummary(summary(model, plan, warnings));
                }
                Report.writeSetUp(scratch, file);
            } finally {
                try (Stream<Path> written = Files.walk(scratch)) {
                    written.sorted(Comparator.reverseOrder()).forEach(Disk::delete);
                }
            }
        } catch (IOException e) {
            throw Disk.cannotWrite(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }

    private static void write(AssembledBody body, OutputFolder folder) {
        FrameSeries frames = folder.frames(body.mk(), FrameFormat.VTP, 0, 1);
        frames.write(
                0, new PointCloud(body.particles(), BodyArrays.referencePositions(body.solid()), List.of(AT_REST)));
        frames.publish();
        body.shape().ifPresent(shape -> {
            SurfaceMesh mesh = shape.mesh();
            Faces faces = Faces.of(mesh.faces(), mesh::face);
            write(folder, MeshFrameFile.surfaceStem(body.mk()), mesh.vertices(), mesh::position, faces);
        });
    }

    private static void write(OutputFolder folder, String stem, int vertices, IntFunction<Point> vertex, Faces faces) {
        PointArray positions = new PointArray("Points", 3, PointArray.Type.FLOAT64, (first, count, into) -> {
            for (int k = 0; k < 3 * count; k++) {
                into[k] = vertex.apply((int) first + k / 3).get(k % 3);
            }
        });
        folder.meshes(stem, FrameFormat.VTP, 0, 1)
                .write(0, new MeshFrame(new PointCloud(vertices, positions, List.of(AT_REST)), faces));
    }

    /** The steps are those that the run is expected to take. */
    private static Summary summary(Model model, RunPlan plan, List<String> warnings) {
        return new Summary(
                Summary.Status.RUNNING,
                null,
                Installation.version(),
                String.valueOf(model.input().file().getFileName()),
                model.drawing().dim(),
                model.particles(),
                (long) plan.steps(model),
                0,
                model.input().timeMax(),
                "",
                model.settings().precisionName(),
                plan.threads(),
                1,
                model.settings().formulation().label(),
                0,
                Map.of(),
                warnings,
                SetUpFiles.bodies(model),
                plan.invocation().command(),
                plan.invocation().overrides(),
                model.drawing().dim() == 2 ? model.input().reductions().choice().label() : null,
                model.input().reductions().levels(),
                model.statics().isPresent() ? 1 : 0);
    }
}
