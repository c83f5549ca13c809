package spall.engine.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import spall.engine.cpu.bonds.PairSums;
import spall.engine.cpu.runtime.Workers;
import spall.engine.layout.Tile;
import spall.engine.schedule.Backend;

/** The kernels of a phase, cut into chunks that depend on the layout alone and never on the number of threads. */
final class CpuLaunch implements Backend.Launch {
    private static final int SMALLEST_CHUNK = 256;
    private static final int LARGEST_CHUNK = 8192;

    /** Enough to share among threads, and so few that a chunk has several rows, which read mostly the same neighbours. */
    private static final int CHUNKS_WANTED = 96;

    /** Fewer slots than this take less time than it would to wake other threads and wait for them. */
    private static final int WORTH_SHARING = 512;

    private static final class Chunk {
        private final CpuKernel kernel;
        private final List<Tile> tiles;
        private final ProgramVariants.TileGroup[] groups;
        private final double[] partials;
        private @Nullable Prelude prelude;

        Chunk(CpuKernel kernel, List<Tile> tiles) {
            this.kernel = kernel;
            this.tiles = List.copyOf(tiles);
            this.groups = kernel.programs().group(tiles).toArray(ProgramVariants.TileGroup[]::new);
            this.partials = new double[kernel.reductions()];
        }

        void run(int thread) {
            if (prelude != null) {
                prelude.complete(thread);
            }
            kernel.run(groups, thread, partials);
        }
    }

    /** The paired bonds of all of a kernel's chunks in one thread's share. They are done before the first of those runs. */
    private static final class Prelude {
        private final IntConsumer work;
        private boolean done;

        Prelude(IntConsumer work) {
            this.work = work;
        }

        synchronized void complete(int thread) {
            if (!done) {
                work.accept(thread);
                done = true;
            }
        }

        synchronized void reset() {
            done = false;
        }
    }

    private final Workers workers;
    private final CpuKernel[] kernels;
    private final Runnable preparation;
    private final List<Chunk> chunks = new ArrayList<>();
    private final List<Prelude> preludes = new ArrayList<>();
    private final Workers.Job interior;
    private final Workers.Job border;

    /** The preparation comes before each run, and leaves every kernel either assembled or compiled. */
    CpuLaunch(Workers workers, List<CpuKernel> kernels, Runnable preparation) {
        this.preparation = preparation;
        this.workers = workers;
        this.kernels = kernels.toArray(CpuKernel[]::new);
        this.interior = job(false);
        this.border = job(true);
    }

    @Override
    public void run(Backend.Part part, Runnable poll) {
        if (part == Backend.Part.INTERIOR) {
            for (CpuKernel kernel : kernels) {
                kernel.refreshArguments();
            }
            preparation.run();
            for (int k = 0; k < preludes.size(); k++) {
                preludes.get(k).reset();
            }
        }
        workers.run(part == Backend.Part.INTERIOR ? interior : border, poll);
    }

    @Override
    public void collect() {
        for (int k = 0; k < chunks.size(); k++) {
            chunks.get(k).kernel.collect(chunks.get(k).partials);
        }
    }

    /** Each thread starts on an equal part of every kernel, since nobody can help with another's prelude. */
    private Workers.Job job(boolean atBorder) {
        List<List<Chunk>> byKernel =
                Arrays.stream(kernels).map(kernel -> cut(kernel, atBorder)).toList();
        byKernel.forEach(chunks::addAll);
        List<Chunk> items = new ArrayList<>();
        int[] ends = new int[workers.count()];
        for (int thread = 0; thread < ends.length; thread++) {
            for (List<Chunk> all : byKernel) {
                List<Chunk> part =
                        all.subList(workers.endOfShare(all.size(), thread - 1), workers.endOfShare(all.size(), thread));
                if (!part.isEmpty()) {
                    addPrelude(part);
                    items.addAll(part);
                }
            }
            ends[thread] = items.size();
        }
        Workers.Job job = workers.job(ends, (item, thread) -> items.get(item).run(thread));
        long slots = items.stream()
                .flatMap(chunk -> chunk.tiles.stream())
                .mapToLong(tile -> tile.count)
                .sum();
        return slots < WORTH_SHARING ? job.alone() : job;
    }

    private static List<Chunk> cut(CpuKernel kernel, boolean atBorder) {
        long size = kernel.isSerial()
                ? Long.MAX_VALUE
                : Math.clamp(kernel.layout().slots() / CHUNKS_WANTED, SMALLEST_CHUNK, LARGEST_CHUNK);
        List<Chunk> chunks = new ArrayList<>();
        List<Tile> tiles = kernel.layout().tiles().stream()
                .filter(tile -> tile.border == atBorder)
                .toList();
        for (int from = 0, to = 0; from < tiles.size(); from = to) {
            for (long slots = 0; slots < size && to < tiles.size(); to++) {
                slots += tiles.get(to).count;
            }
            chunks.add(new Chunk(kernel, tiles.subList(from, to)));
        }
        return chunks;
    }

    private void addPrelude(List<Chunk> part) {
        CpuKernel kernel = part.getFirst().kernel;
        List<PairSums.Call> calls = kernel.programs()
                .prelude(part.stream().flatMap(chunk -> chunk.tiles.stream()).toList());
        if (!calls.isEmpty()) {
            preludes.add(new Prelude(thread -> kernel.run(calls, thread)));
            part.forEach(chunk -> chunk.prelude = preludes.getLast());
        }
    }
}
