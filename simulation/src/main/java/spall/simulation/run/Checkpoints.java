package spall.simulation.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.engine.ecs.Column;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Uniform;
import spall.engine.layout.Layout;
import spall.engine.ranks.Collectives;
import spall.engine.ranks.Ranks;
import spall.io.checkpoint.Checkpoint;
import spall.io.checkpoint.CheckpointHeader;
import spall.io.checkpoint.CheckpointWriter;
import spall.io.output.Disk;
import spall.io.output.OutputFolder;
import spall.simulation.assembly.AssembledBody;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Simulation;
import spall.systems.forces.Formulation;
import spall.systems.physics.SavedList;

/** Saves and restores a simulation: every column of state, whoever declared it, and the numbers that the stepper carries. */
public final class Checkpoints {
    private static final String FORMULATION = "the formulation";

    private static final String ROWS_MISSED = "rows missed by newer tables";

    private final Simulation simulation;
    private final Model model;
    private final Ranks ranks;
    private final Path file;
    private final Path startRecord;
    private final MaterialRecord materials;
    private final List<Uniform> carried;

    /** Works in an output folder. Besides the stepper's own numbers, {@code more} are kept too. */
    Checkpoints(Simulation simulation, OutputFolder folder, List<Uniform> more) {
        this.simulation = simulation;
        this.model = simulation.model();
        this.ranks = model.world().ranks();
        this.file = folder.checkpoint();
        this.startRecord = folder.startRecord();
        this.materials = new MaterialRecord(model);
        this.carried = Stream.concat(model.carried().stream(), more.stream()).toList();
    }

    /** The formulation of the checkpoint in an output folder, if there is a sound one. */
    public static Optional<Formulation> formulationIn(Path folder) {
        Optional<String> label = Checkpoint.fingerprintOf(folder.resolve(OutputFolder.CHECKPOINT))
                .map(fingerprint -> fingerprint.get(FORMULATION));
        return Stream.of(Formulation.values())
                .filter(known -> label.equals(Optional.of(known.label())))
                .findFirst();
    }

    static List<Column> state(AssembledBody body) {
        return body.solid().archetype().columns().stream()
                .filter(column -> column.lifetime() == Lifetime.STATE)
                .toList();
    }

    /** Every rank must call it, once the output counted is on the disk. */
    void save(OutputProgress written) {
        List<List<Column>> columns =
                model.bodies().stream().map(Checkpoints::state).toList();
        columns.forEach(ofBody -> ofBody.forEach(simulation.backend()::fetch));
        List<SavedList> lists = model.physics().savedLists;
        List<List<double[]>> rows = lists.stream().map(SavedList::save).toList();
        List<double[]> sizes =
                Collectives.gather(ranks, rows.stream().mapToDouble(List::size).toArray());
        if (ranks.rank() == 0) {
            Map<String, Double> numbers = materials.numbers();
            carried.forEach(number -> numbers.put(number.name(), number.get()));
            List<CheckpointHeader.Body> saved = new ArrayList<>(model.bodies().stream()
                    .map(body -> new CheckpointHeader.Body(
                            body.mk(),
                            body.particles(),
                            state(body).stream().map(Column::name).toList()))
                    .toList());
            Map<String, Long> counts = new HashMap<>(Map.of(
                    "rows",
                    written.rows(),
                    "frames",
                    written.frames(),
                    "next output",
                    written.next(),
                    "row step",
                    written.rowStep(),
                    "frame step",
                    written.frameStep(),
                    ROWS_MISSED,
                    written.rowsMissed()));
            for (int k = 0; k < lists.size(); k++) {
                SavedList list = lists.get(k);
                list.numbers().forEach(number -> numbers.put(number.name(), number.get()));
                counts.put(list.name(), rowsBefore(sizes, k, ranks.size()));
                saved.add(new CheckpointHeader.Body(mkOfList(k), rowsBefore(sizes, k, ranks.size()), list.columns()));
            }
            CheckpointWriter.create(file, new CheckpointHeader(fingerprint(), numbers, counts, saved));
        }
        ranks.barrier();
        List<CheckpointWriter.Range> ranges = Stream.concat(
                        model.bodies().stream()
                                .map(body -> body.solid().bonds().layout())
                                .map(layout -> new CheckpointWriter.Range(layout.firstId(), layout.owned())),
                        IntStream.range(0, lists.size())
                                .mapToObj(k -> new CheckpointWriter.Range(
                                        rowsBefore(sizes, k, ranks.rank()),
                                        rows.get(k).size())))
                .toList();
        List<byte[]> receipts =
                ranks.allGather(CheckpointWriter.writePart(file, ranges, (index, column, first, count, into) -> {
                    if (index < columns.size()) {
                        columns.get(index).get(column).read(first, count, into, 0, 1);
                        return;
                    }
                    int list = index - columns.size();
                    int from = (int) (first - rowsBefore(sizes, list, ranks.rank()));
                    for (int k = 0; k < count; k++) {
                        into[k] = rows.get(list).get(from + k)[column];
                    }
                }));
        if (ranks.rank() == 0) {
            CheckpointWriter.finish(file, receipts);
            Disk.delete(startRecord);
        }
    }

    /**
     * Notes, as a checkpoint without particles, which case the results to come belong to. The first checkpoint removes
     * the note, so it also shows that the run never got that far. For rank 0.
     */
    void recordStart() {
        CheckpointWriter.create(
                startRecord, new CheckpointHeader(fingerprint(), materials.numbers(), Map.of(), List.of()));
        CheckpointWriter.finish(startRecord, List.of());
    }

    /** Refuses results without a checkpoint, unless this very case wrote them and ended before its first. For rank 0. */
    void requireOwnStart() {
        if (Checkpoint.fingerprintOf(startRecord).isEmpty()) {
            throw Disk.refusal(
                    file,
                    "is missing, so --resume cannot go on with the results in this folder;"
                            + " restore it, give --overwrite instead to replace them, or give another --out");
        }
        try (Checkpoint start = Checkpoint.open(startRecord, fingerprint())) {
            materials.requireSame(start, startRecord);
        }
    }

    /** A list is saved as a body, under a number that no body has. */
    private static int mkOfList(int list) {
        return -1 - list;
    }

    private static long rowsBefore(List<double[]> sizes, int list, int rank) {
        return sizes.stream().limit(rank).mapToLong(own -> (long) own[list]).sum();
    }

    private static void restore(Checkpoint checkpoint, SavedList list, int mk) {
        list.numbers().forEach(number -> number.set(checkpoint.getDouble(number.name())));
        List<String> columns = list.columns();
        List<double[]> rows = Stream.generate(() -> new double[columns.size()])
                .limit(checkpoint.getLong(list.name()))
                .toList();
        for (int c = 0; c < columns.size(); c++) {
            int column = c;
            checkpoint.read(mk, columns.get(c), 0, rows.size(), (first, count, values) -> {
                for (int k = 0; k < count; k++) {
                    rows.get((int) first + k)[column] = values[k];
                }
            });
        }
        list.restore(rows);
    }

    OutputProgress restore() {
        try (Checkpoint checkpoint = Checkpoint.open(file, fingerprint())) {
            materials.requireSame(checkpoint, file);
            // Numbers that were added since the checkpoint's version start from zero.
            carried.forEach(number ->
                    number.set(checkpoint.hasDouble(number.name()) ? checkpoint.getDouble(number.name()) : 0));
            for (AssembledBody body : model.bodies()) {
                Layout layout = body.solid().bonds().layout();
                for (Column column : state(body)) {
                    checkpoint.read(body.mk(), column.name(), layout.firstId(), layout.owned(), column::write);
                    simulation.backend().push(column);
                }
            }
            List<SavedList> lists = model.physics().savedLists;
            for (int k = 0; k < lists.size(); k++) {
                if (checkpoint.hasLong(lists.get(k).name())) {
                    restore(checkpoint, lists.get(k), mkOfList(k));
                }
            }
            return new OutputProgress(
                    checkpoint.getLong("rows"),
                    checkpoint.getLong("frames"),
                    checkpoint.getLong("next output"),
                    checkpoint.getLong("row step"),
                    checkpoint.getLong("frame step"),
                    // A checkpoint without this count is older than all but the first tables.
                    checkpoint.getLong(checkpoint.hasLong(ROWS_MISSED) ? ROWS_MISSED : "rows"));
        }
    }

    private Map<String, String> fingerprint() {
        Map<String, String> fingerprint = new LinkedHashMap<>();
        fingerprint.put("the hash of the case", model.input().fingerprint().substring(0, 16));
        fingerprint.put("dp", Double.toString(model.input().geometry().dp()));
        fingerprint.put("TimeOut", Double.toString(model.input().timeOut()));
        fingerprint.put(
                "the CFL number",
                model.timeStep().policy().cfl().isEmpty()
                        ? "auto"
                        : Double.toString(model.input().constants().cfl()));
        fingerprint.put(FORMULATION, model.settings().formulation().label());
        // Spall 1.0 did not take these from SoliDualSPHysics, so its checkpoints of such runs must not be continued.
        if (model.settings().formulation() == Formulation.REFERENCE
                && model.input().rules().changesContact(model.input())) {
            fingerprint.put("the defaults of contact", "reference");
        }
        fingerprint.put("the precision", model.settings().precisionName());
        model.bodies()
                .forEach(body -> fingerprint.put(
                        "the number of particles in body " + body.mk(), Long.toString(body.particles())));
        return fingerprint;
    }
}
