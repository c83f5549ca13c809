package spall.engine.cpu;

import java.util.ArrayList;
import java.util.List;
import spall.engine.layout.Tile;
import spall.engine.schedule.Backend;

/** The kernels of a phase, cut into chunks that depend on the layout alone and never on the number of threads. */
final class CpuLaunch implements Backend.Launch {
    private static final int SMALLEST_CHUNK = 256;
    private static final int LARGEST_CHUNK = 8192;

    /** Enough to share among threads, and so few that a chunk has several rows, which read mostly the same neighbours. */
    private static final int CHUNKS_WANTED = 96;

    private static final class Chunk {
        private final CpuKernel kernel;
        private final CpuKernel.Share[] shares;
        private final double[] partials;

        Chunk(CpuKernel kernel, List<Tile> tiles) {
            this.kernel = kernel;
            this.shares = kernel.share(tiles).toArray(CpuKernel.Share[]::new);
            this.partials = new double[kernel.reductions()];
        }
    }

    private final Workers workers;
    private final CpuKernel[] kernels;
    private final List<Chunk> chunks = new ArrayList<>();
    private final Workers.Job interior;
    private final Workers.Job border;

    CpuLaunch(Workers workers, List<CpuKernel> kernels) {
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
        }
        workers.run(part == Backend.Part.INTERIOR ? interior : border, poll);
    }

    @Override
    public void collect() {
        for (int k = 0; k < chunks.size(); k++) {
            chunks.get(k).kernel.collect(chunks.get(k).partials);
        }
    }

    private Workers.Job job(boolean atBorder) {
        int first = chunks.size();
        for (CpuKernel kernel : kernels) {
            long size = kernel.isSerial()
                    ? Long.MAX_VALUE
                    : Math.clamp(kernel.layout().slots() / CHUNKS_WANTED, SMALLEST_CHUNK, LARGEST_CHUNK);
            List<Tile> tiles = new ArrayList<>();
            long slots = 0;
            for (Tile tile : kernel.layout().tiles()) {
                if (tile.border == atBorder) {
                    tiles.add(tile);
                    slots += tile.count;
                }
                if (slots >= size) {
                    chunks.add(new Chunk(kernel, tiles));
                    tiles.clear();
                    slots = 0;
                }
            }
            if (!tiles.isEmpty()) {
                chunks.add(new Chunk(kernel, tiles));
            }
        }
        return workers.job(chunks.size() - first, (item, thread) -> {
            Chunk chunk = chunks.get(first + item);
            chunk.kernel.run(chunk.shares, thread, chunk.partials);
        });
    }
}
