package spall.io.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The folder of one run. Rank 0 calls {@link #open}, asks for its tables and frame series, and then calls
 * {@link #begin}; until then nothing is removed, so a refused run leaves the folder as it was.
 * Other ranks {@link #join} after that. A folder may be used from several threads, a table or series from one at a time.
 */
public final class OutputFolder implements AutoCloseable {
    public static final String SUMMARY = "summary.json";
    public static final String REPORT = "report.html";
    public static final String CHECKPOINT = "checkpoint.spall";
    private static final String INFO = "TLSPH_INFO/";
    public static final String MARKS = INFO + "conditions.json";

    /** What to do with the results of an earlier run. */
    public enum Earlier {
        REFUSE,
        OVERWRITE,
        /** Goes on from the checkpoint, or if there is none like {@link #OVERWRITE}; see {@link #restarts}. */
        RESUME
    }

    final int rank;
    final int ranks;
    final Manifest manifest;
    private final Path root;
    private final Set<Path> unforced = ConcurrentHashMap.newKeySet();
    private final List<Runnable> rollbacks = new ArrayList<>();
    private @Nullable FolderLock lock;
    private List<String> earlier = List.of();
    private boolean resumes;
    private boolean restarts;
    private volatile boolean begun;

    private OutputFolder(Path root, int rank, int ranks) {
        this.root = root;
        this.rank = rank;
        this.ranks = ranks;
        this.manifest = new Manifest(root, Integer.toString(rank));
    }

    /** Creates and locks the folder, on rank 0 of {@code ranks}. */
    public static OutputFolder open(Path root, Earlier earlier, int ranks) {
        OutputFolder folder = new OutputFolder(root, 0, ranks);
        folder.lock = FolderLock.take(root);
        try {
            folder.inspect(earlier);
            return folder;
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    /** The folder as another rank sees it, once rank 0 has begun. Such a rank writes only its pieces. */
    public static OutputFolder join(Path root, int rank, int ranks) {
        OutputFolder folder = new OutputFolder(root, rank, ranks);
        folder.begun = true;
        return folder;
    }

    /** Writes the report into a folder that a running process may hold. */
    public static Path writeReport(Path root, Disk.Content content) {
        Manifest manifest = new Manifest(root, "report");
        Path file = manifest.claim(REPORT);
        Disk.replace(file, content);
        return file;
    }

    /** The files that Spall wrote in a folder, which a running process may hold. */
    public static List<Path> ownFiles(Path root) {
        return new Manifest(root, "report").load().stream().map(root::resolve).toList();
    }

    private void inspect(Earlier policy) {
        earlier = manifest.load();
        if (policy == Earlier.REFUSE && !earlier.isEmpty()) {
            throw Disk.refusal(
                    root,
                    "holds the results of an earlier run; give --resume to go on with it, --overwrite to replace"
                            + " it, or another --out");
        }
        List.of(CHECKPOINT, SUMMARY, REPORT).forEach(manifest::requireFree);
        resumes = policy == Earlier.RESUME && earlier.contains(CHECKPOINT);
        restarts = policy == Earlier.RESUME && !resumes && !earlier.isEmpty();
    }

    public Path path() {
        return root;
    }

    /** Where this run's checkpoint is, or will be. */
    public Path checkpoint() {
        return root.resolve(CHECKPOINT);
    }

    /** Whether a resume was asked for and there is a checkpoint to resume from. Known to rank 0 only. */
    public boolean resumes() {
        return resumes;
    }

    /**
     * Whether a resume was asked for and there are results but no checkpoint. {@link #begin} would remove them, so the
     * caller must first make sure that it will write them again. Known to rank 0 only.
     */
    public boolean restarts() {
        return restarts;
    }

    /** Where a run that has no checkpoint yet may note which case it is. */
    public Path startRecord() {
        return root.resolve(Manifest.FOLDER).resolve("start");
    }

    /** What to tell the user if the file system has no locks. */
    public Optional<String> warning() {
        return lock == null ? Optional.empty() : lock.warning();
    }

    /** A table that will go on after its first {@code rowsKept} rows, which is 0 unless the run resumes. */
    public CsvTable table(String name, List<String> columns, Separator separator, long rowsKept) {
        CsvTable table = new CsvTable(this, name, List.copyOf(columns), separator, rowsKept);
        manifest.requireFree(name);
        rollbacks.add(table.planRollback());
        return table;
    }

    /**
     * The frames of a body, which will go on after the first {@code framesKept}.
     *
     * @param framesExpected how many the whole run writes, so that a user's file in the way is found now
     */
    public FrameSeries frames(int mk, FrameFormat format, int framesKept, long framesExpected) {
        FrameSeries series = new FrameSeries(this, mk, format, framesKept);
        if (rank == 0) {
            rollbacks.add(series.planRollback(earlier, framesExpected));
        }
        return series;
    }

    /** The frames of a mesh, for rank 0. The numbers mean what they do in {@link #frames}. */
    public MeshSeries meshes(String stem, FrameFormat format, int framesKept, long framesExpected) {
        MeshSeries series = new MeshSeries(this, stem, format, framesKept);
        rollbacks.add(series.planRollback(earlier, framesExpected));
        return series;
    }

    /** Removes the earlier results, or on a resume what was written after the checkpoint. */
    public void begin() {
        if (begun) {
            return;
        }
        begun = true;
        if (!resumes) {
            if (!restarts) {
                Disk.delete(startRecord());
            }
            // Indexes are removed before the files that they list, in case the run is killed in between.
            List<String> order = List.of(CHECKPOINT, ".pvd", ".series", ".pvtp", "");
            for (String ending : order) {
                earlier.stream().filter(name -> name.endsWith(ending)).forEach(this::remove);
            }
        }
        manifest.removeTemporaries();
        rollbacks.forEach(Runnable::run);
        manifest.compact();
        manifest.claim(CHECKPOINT);
    }

    public void writeSummary(Summary summary) {
        write(SUMMARY, Json.file(summary, true));
    }

    /**
     * Writes particles of the set-up as {@code TLSPH_INFO/name.vtp}. With several ranks each writes its piece, and
     * rank 0 the {@code .pvtp} as well.
     */
    public void writeInfo(String name, PointCloud cloud) {
        if (ranks == 1) {
            write(INFO + name + ".vtp", Vtp.points(cloud, OptionalDouble.empty()));
            return;
        }
        write(Vtp.piece(INFO + name, rank), Vtp.points(cloud, OptionalDouble.empty()));
        if (rank == 0) {
            write(INFO + name + ".pvtp", Vtp.pieces(name, ranks, cloud, OptionalDouble.empty()));
        }
    }

    /**
     * Writes notches or planes as {@code TLSPH_INFO/name.vtp}, on rank 0.
     *
     * @param quadrilaterals x, y and z of four corners each, in order round the edge
     */
    public void writeQuadrilaterals(String name, List<double[]> quadrilaterals) {
        if (rank == 0) {
            write(INFO + name + ".vtp", Vtp.quadrilaterals(quadrilaterals));
        }
    }

    /** Writes where the conditions act and the probes lie, on rank 0. */
    public void writeMarks(List<Mark> marks) {
        if (rank == 0 && !marks.isEmpty()) {
            write(MARKS, Json.file(Map.of("marks", marks), false));
        }
    }

    /** Forces all that this rank has written to the disk. Every rank must do so before a checkpoint. */
    public void force() {
        Set<Path> folders = new HashSet<>();
        for (Path file : List.copyOf(unforced)) {
            unforced.remove(file);
            Disk.force(file);
            for (Path entry = file.toAbsolutePath();
                    entry.startsWith(root.toAbsolutePath()) && folders.add(Disk.parent(entry));
                    entry = Disk.parent(entry)) {
                Disk.forceFolderOf(entry);
            }
        }
    }

    void write(String name, Disk.Content content) {
        requireBegun();
        Path file = manifest.claim(name);
        Disk.replace(file, content);
        unforced.add(file);
        unforced.add(manifest.journal);
    }

    void append(String name, String line) {
        requireBegun();
        Lines.append(root.resolve(name), line);
        unforced.add(root.resolve(name));
    }

    void remove(String name) {
        manifest.remove(root.resolve(name));
    }

    private void requireBegun() {
        if (!begun) {
            throw new IllegalStateException("begin() comes before the first write");
        }
    }

    /** Releases the lock. */
    @Override
    public void close() {
        if (lock != null) {
            lock.close();
        }
    }
}
