package spall.simulation.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import spall.engine.ranks.Ranks;
import spall.io.output.BackgroundWriter;
import spall.io.output.CsvTable;
import spall.io.output.FrameSeries;
import spall.io.output.MeshFrame;
import spall.io.output.MeshSeries;
import spall.io.output.OutputFolder;
import spall.io.output.PointCloud;
import spall.io.output.Summary;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Simulation;
import spall.simulation.results.MeshSnapshot;
import spall.systems.physics.TableColumns;

/** Writes a run's tables and frames, on a thread of their own while the solver goes on. */
final class Recorder implements AutoCloseable {
    /** The tables that every output folder has had. */
    private static final Pattern FIRST_TABLES =
            Pattern.compile("(DeformStruc_Energies|Balance|MeasuringPlData_.*)\\.csv");

    private final Simulation simulation;
    private final Model model;
    private final Ranks ranks;
    private final OutputFolder folder;
    private final BackgroundWriter writer = new BackgroundWriter();
    /** The tables and their columns. Rank 0 alone has any. */
    private final Map<CsvTable, List<TableColumns>> tables = new LinkedHashMap<>();

    private final List<FrameSeries> series = new ArrayList<>();
    /** Rank 0 alone has any of these too. */
    private final Map<MeshSeries, MeshSnapshot> meshes = new LinkedHashMap<>();

    /** Opens the tables and the frame series, to go on after what is kept. */
    Recorder(Simulation simulation, OutputFolder folder, RunPlan plan, OutputProgress kept) {

        this.simulation = simulation;
        this.model = simulation.model();
        this.ranks = model.world().ranks();
        this.folder = folder;
        model.bodies()
                .forEach(body -> series.add(
                        folder.frames(body.mk(), plan.format(), Math.toIntExact(kept.frames()), plan.frames(model))));
        if (ranks.rank() > 0) {
            return;
        }
        model.meshes()
                .forEach(mesh -> meshes.put(
                        folder.meshes(mesh.stem(), plan.format(), Math.toIntExact(kept.frames()), plan.frames(model)),
                        mesh));
        model.tables().forEach((file, parts) -> {
            List<String> names = Stream.concat(Stream.of("Time"), parts.stream().flatMap(part -> part.names().stream()))
                    .toList();
            tables.put(
                    folder.table(
                            file,
                            names,
                            plan.separator(),
                            kept.rows() - (FIRST_TABLES.matcher(file).matches() ? 0 : kept.rowsMissed())),
                    parts);
        });
    }

    /** Adds the last observation to every table. */
    void writeRows() {
        collect();
        tables.forEach((table, parts) -> {
            double[] row = DoubleStream.concat(
                            DoubleStream.of(model.stepper().time()),
                            parts.stream()
                                    .flatMapToDouble(
                                            part -> Arrays.stream(part.values().get())))
                    .toArray();
            writer.submit(() -> table.append(row));
        });
    }

    /** Writes the last observation as a frame of each body and mesh. Call {@link #catchUp} before the next one. */
    void writeFrames() {
        double time = model.stepper().time();
        for (int b = 0; b < series.size(); b++) {
            FrameSeries frames = series.get(b);
            PointCloud cloud = model.snapshots().get(b).cloud(simulation.backend());
            writer.submit(() -> frames.write(time, cloud));
        }
        // The last frame of a failed run comes without a row.
        if (!model.physics().surfaceArrays.isEmpty() || !model.physics().meshes.isEmpty()) {
            collect();
        }
        meshes.forEach((frames, mesh) -> {
            MeshFrame frame = mesh.frame(simulation.backend());
            writer.submit(() -> frames.write(time, frame));
        });
    }

    private void collect() {
        model.physics().parts().forEach(part -> part.collect(simulation.backend()));
    }

    void writeSummary(Summary summary) {
        if (ranks.rank() == 0) {
            writer.submit(() -> folder.writeSummary(summary));
        }
    }

    /** Waits until every rank has written all that it was given. */
    void catchUp() {
        writer.awaitIdle();
        ranks.barrier();
        series.forEach(FrameSeries::publish);
    }

    /** The same, and until it is safe from a power cut. */
    void secure() {
        catchUp();
        folder.force();
    }

    @Override
    public void close() {
        writer.close();
    }
}
