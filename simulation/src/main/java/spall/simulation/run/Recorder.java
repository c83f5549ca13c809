package spall.simulation.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import spall.engine.ranks.Ranks;
import spall.io.output.BackgroundWriter;
import spall.io.output.CsvTable;
import spall.io.output.FrameSeries;
import spall.io.output.OutputFolder;
import spall.io.output.PointCloud;
import spall.io.output.Summary;
import spall.simulation.assembly.AssembledBody;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Simulation;

/** Writes a run's tables and frames, on a thread of their own while the solver goes on. */
final class Recorder implements AutoCloseable {
    private static final List<String> BALANCE = List.of(
            "Time",
            "Kinetic",
            "Strain",
            "Fracture",
            "Plastic",
            "Hourglass",
            "Viscous",
            "Contact",
            "External",
            "Px",
            "Py",
            "Pz",
            "Lx",
            "Ly",
            "Lz");
    private static final List<String> PLANE =
            List.of("Time", "Av.Disp.x", "Av.Disp.y", "Av.Disp.z", "Force.x", "Force.y", "Force.z");

    private final Simulation simulation;
    private final List<AssembledBody> members;
    private final Ranks ranks;
    private final OutputFolder folder;
    private final BackgroundWriter writer = new BackgroundWriter();
    /** On rank 0: the energies, the balance, then each plane. */
    private final List<CsvTable> tables = new ArrayList<>();

    private final List<FrameSeries> series = new ArrayList<>();

    /** Opens the tables and the frame series, to go on after what a tally counts. */
    Recorder(Simulation simulation, OutputFolder folder, RunPlan plan, OutputProgress kept) {
        Model model = simulation.model();
        this.simulation = simulation;
        this.members = model.members();
        this.ranks = model.world().ranks();
        this.folder = folder;
        members.forEach(member -> series.add(
                folder.frames(member.mk(), plan.format(), Math.toIntExact(kept.frames()), plan.frames(model))));
        if (ranks.rank() > 0) {
            return;
        }
        List<String> energies = new ArrayList<>(List.of("Time"));
        members.forEach(member -> energies.addAll(member.energies().columns().keySet()));
        tables.add(folder.table("DeformStruc_Energies.csv", energies, plan.separator(), kept.rows()));
        tables.add(folder.table("Balance.csv", BALANCE, plan.separator(), kept.rows()));
        for (AssembledBody member : members) {
            for (int plane = 1; plane <= member.planes().all().size(); plane++) {
                tables.add(folder.table(
                        "MeasuringPlData_MK" + member.mk() + "_PL" + plane + ".csv",
                        PLANE,
                        plan.separator(),
                        kept.rows()));
            }
        }
    }

    /** Adds the last observation to every table. */
    void writeRows(Balance balance) {
        double time = simulation.model().stepper().time();
        List<DoubleStream> rows = new ArrayList<>();
        rows.add(members.stream()
                .flatMap(member -> member.energies().columns().values().stream())
                .mapToDouble(value -> value));
        rows.add(balance.columns());
        members.forEach(member ->
                member.planes().measure(simulation.backend()).forEach(values -> rows.add(Arrays.stream(values))));
        for (int k = 0; k < tables.size(); k++) {
            CsvTable table = tables.get(k);
            double[] row =
                    DoubleStream.concat(DoubleStream.of(time), rows.get(k)).toArray();
            writer.submit(() -> table.append(row));
        }
    }

    /** Writes the last observation as a frame of each body. Call {@link #catchUp} before the next one. */
    void writeFrames() {
        double time = simulation.model().stepper().time();
        for (int b = 0; b < members.size(); b++) {
            FrameSeries frames = series.get(b);
            PointCloud cloud = members.get(b).snapshot().cloud(simulation.backend());
            writer.submit(() -> frames.write(time, cloud));
        }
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
