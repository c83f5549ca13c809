package spall.simulation.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.io.output.FrameFormat;
import spall.io.output.OutputFolder;
import spall.io.output.Separator;
import spall.simulation.assembly.AssembledBody;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Resources;
import spall.simulation.results.MeshSnapshot;
import spall.simulation.results.Snapshot;

/**
 * What a run is to do and write.
 *
 * @param frameEvery frames are written at every so many output times; 0 for never
 * @param checkpointEvery in seconds of wall-clock time
 */
public record RunPlan(
        Path folder,
        OutputFolder.Earlier earlier,
        long stepLimit,
        int frameEvery,
        FrameFormat format,
        Separator separator,
        double checkpointEvery,
        int threads,
        Invocation invocation) {
    private static final int BYTES_PER_CELL = 20;

    /** The plan of a run that a program starts, with no command line. */
    public RunPlan(
            Path folder,
            OutputFolder.Earlier earlier,
            long stepLimit,
            int frameEvery,
            FrameFormat format,
            Separator separator,
            double checkpointEvery,
            int threads) {
        this(
                folder,
                earlier,
                stepLimit,
                frameEvery,
                format,
                separator,
                checkpointEvery,
                threads,
                new Invocation(List.of(), Map.of()));
    }

    /** The same plan for one of several runs, each with its own folder, threads and changes to the case. */
    public RunPlan forRun(Path ownFolder, int ownThreads, Map<String, ?> changes) {
        return new RunPlan(
                ownFolder,
                earlier,
                stepLimit,
                frameEvery,
                format,
                separator,
                checkpointEvery,
                ownThreads,
                new Invocation(invocation.command(), changes));
    }

    public boolean writesFrames() {
        return frameEvery > 0;
    }

    /** About how many steps a model will take. */
    public double steps(Model model) {
        return Math.min((double) stepLimit, Math.ceil(model.input().timeMax() / step(model)));
    }

    /** A static run takes at least one increment for each output. */
    private static double step(Model model) {
        return model.statics().isPresent()
                ? model.input().timeOut()
                : model.timeStep().atRest();
    }

    /** About how many frames each body will get. */
    public long frames(Model model) {
        return writesFrames() ? (long) Math.ceil(outputs(model) / frameEvery) + 1 : 0;
    }

    /** About how many bytes the tables, the frames, the set-up and two checkpoints will take. */
    public double diskBytes(Model model) {
        double bytes = 0;
        for (int b = 0; b < model.bodies().size(); b++) {
            AssembledBody body = model.bodies().get(b);
            double perParticle =
                    (double) frames(model) * model.snapshots().get(b).bytesPerParticle()
                            + 2.0 * Double.BYTES * Checkpoints.state(body).size()
                            + 64;
            bytes += perParticle * (double) body.particles();
        }
        if (writesFrames()) {
            bytes += (double) frames(model)
                    * model.meshes().stream().mapToDouble(MeshSnapshot::bytes).sum();
        }
        return bytes + outputs(model) * BYTES_PER_CELL * cells(model);
    }

    private double outputs(Model model) {
        return Math.min(
                steps(model),
                Math.ceil(steps(model) * step(model) / model.input().timeOut()));
    }

    /** The numbers in one row of every table. */
    private static int cells(Model model) {
        return model.tables().values().stream()
                .flatMap(List::stream)
                .mapToInt(part -> 1 + part.names().size())
                .sum();
    }

    /** Gives a model's frames the arrays of this plan's format. It must come before the model is compiled. */
    public void chooseArrays(Model model) {
        if (format == FrameFormat.LEGACY) {
            model.snapshots().forEach(Snapshot::addLegacyArrays);
        }
    }

    /** Warns if the output will not fit. */
    public void review(Model model, Diagnostics diagnostics) {
        long free = Resources.freeSpace(folder);
        if (diskBytes(model) > free) {
            diagnostics.warning(
                    new Position(model.input().file().toString(), 0),
                    "the output will take about "
                            + Resources.size(diskBytes(model)) + ", and the disk has " + Resources.size((double) free)
                            + " free; use --frame-every, a larger --tout, or another --out");
        }
    }
}
