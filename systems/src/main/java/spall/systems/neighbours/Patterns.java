package spall.systems.neighbours;

import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import spall.engine.layout.Pool;
import spall.geometry.Point;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;

/** Works out the bond weights and the measures of block after block, and stores each distinct set once. */
final class Patterns {
    /**
     * What a block gets.
     *
     * @param pattern where its weights' indices start
     * @param record where its measures start
     * @param regular whether no bond between two particles is cut
     */
    record Block(int pattern, int record, boolean regular) {}

    /** A tile, with the sites that are occupied in each of its stencil's rows, counted from {@code reach} before it. */
    static final class Site {
        private final Row row;
        private final Stretch stretch;
        private final RowStencil stencil;
        private final List<Row> others;
        private final long[][] occupied;
        private final int self;

        Site(Row row, Stretch stretch, RowStencil stencil, List<Row> others, int self, int reach) {
            this.row = row;
            this.stretch = stretch;
            this.stencil = stencil;
            this.others = others;
            this.self = self;
            this.occupied = new long[others.size()][];
            Arrays.setAll(occupied, n -> occupancy(others.get(n), stretch.from() - reach, stretch.to() + reach));
        }

        private static long[] occupancy(Row row, int from, int to) {
            BitSet bits = new BitSet();
            List<Row.Run> runs = row.runs();
            for (int k = Stretch.firstRunEndingAfter(row, from);
                    k < runs.size() && runs.get(k).from() < to;
                    k++) {
                bits.set(
                        Math.max(runs.get(k).from(), from) - from,
                        Math.min(runs.get(k).to(), to) - from);
            }
            return Arrays.copyOf(bits.toLongArray(), (to - from) / Long.SIZE + 2);
        }

        /** The 64 bits of a row from a place on. */
        private long window(int other, int at) {
            long[] words = occupied[other];
            int bit = at % Long.SIZE;
            return (words[at / Long.SIZE] >>> bit) | (bit == 0 ? 0 : words[at / Long.SIZE + 1] << -bit);
        }
    }

    private record Signature(RowStencil stencil, double share, LongBuffer bits) {}

    private final Rows body;
    private final Search search;
    private final int lanes;
    private final int reach;
    private final Moments moments;
    private final Pool weights;
    private final Pool records;
    private final Map<Signature, Block> bySurroundings = new HashMap<>();
    private final Map<IntBuffer, Integer> startOfPattern = new LinkedHashMap<>();
    private final boolean[] hasCut;
    private int patternInts;

    Patterns(Rows body, Search search, int reach, Moments moments) {
        this.body = body;
        this.search = search;
        this.lanes = search.lanes();
        this.reach = reach;
        this.moments = moments;
        this.weights = new Pool(lanes);
        this.records = new Pool(Measure.FIELDS * lanes);
        this.hasCut = new boolean[search.barriers().size()];
        // Blocks that no tile covers get record 0, so that must be padding.
        records.intern(new double[Measure.FIELDS * lanes]);
    }

    /** The blocks of a tile. */
    Block[] of(Site site) {
        int[] nearTile =
                barriersNear(IntStream.range(0, hasCut.length).toArray(), site, site.stretch.from(), site.stretch.to());
        Block[] blocks = new Block[(site.stretch.to() - site.stretch.from()) / lanes];
        long[] previous = new long[0];
        long[] bits = new long[site.others.size() + 1];
        for (int k = 0; k < blocks.length; k++) {
            int first = site.stretch.from() + k * lanes;
            int[] barriers = nearTile.length == 0 ? nearTile : barriersNear(nearTile, site, first, first + lanes);
            if (barriers.length > 0 || lanes + 2 * reach >= Long.SIZE) {
                blocks[k] = build(site, first, barriers);
                previous = new long[0];
                continue;
            }
            describe(site, first, bits);
            if (Arrays.equals(bits, previous)) {
                blocks[k] = blocks[k - 1];
            } else {
                previous = bits.clone();
                Signature signature = new Signature(site.stencil, site.row.share(), LongBuffer.wrap(previous));
                blocks[k] = bySurroundings.computeIfAbsent(signature, _ -> build(site, first, barriers));
            }
        }
        return blocks;
    }

    int[] patterns() {
        IntBuffer all = IntBuffer.allocate(patternInts);
        startOfPattern.keySet().forEach(pattern -> all.put(pattern.duplicate()));
        return all.array();
    }

    double[] weights() {
        return weights.toArray();
    }

    double[] records() {
        return records.toArray();
    }

    /** Whether a barrier has cut any bond so far. */
    boolean cuts(int barrier) {
        return hasCut[barrier];
    }

    /** All that a block's bonds depend on, away from barriers. */
    private void describe(Site site, int first, long[] bits) {
        long mask = (1L << (lanes + 2 * reach)) - 1;
        for (int n = 0; n < bits.length - 1; n++) {
            bits[n] = site.window(n, first - site.stretch.from()) & mask;
        }
        boolean nearEnd = body.layers() > 0 && (first <= reach || first + lanes + reach >= body.layers());
        bits[bits.length - 1] = nearEnd ? first : -1;
    }

    private int[] barriersNear(int[] candidates, Site site, int from, int to) {
        Point p = body.position(site.row, from);
        Point q = body.position(site.row, to - 1);
        return Arrays.stream(candidates)
                .filter(k -> search.barriers()
                        .get(k)
                        .isNear(p, q, 1.01 * search.smoothing().cutoff()))
                .toArray();
    }

    private Block build(Site site, int first, int[] barriers) {
        List<RowStencil.Link> links = site.stencil.links;
        double[][] shares = new double[lanes][links.size()];
        double[] record = new double[Measure.FIELDS * lanes];
        boolean regular = true;
        for (int lane = 0; lane < lanes; lane++) {
            int at = first + lane - site.stretch.from() + reach;
            if ((site.window(site.self, at) & 1) == 0) {
                continue;
            }
            Point here = body.position(site.row, first + lane);
            for (int k = 0; k < links.size(); k++) {
                RowStencil.Link link = links.get(k);
                if ((site.window(link.other(), at + link.shift()) & 1) != 0) {
                    int there = first + lane + link.shift();
                    boolean cut = barriers.length > 0
                            && isCut(here, body.position(site.others.get(link.other()), there), barriers);
                    shares[lane][k] = cut ? 0 : search.trueVolumes() ? body.lengthShare(there) : 1;
                    regular &= !cut;
                }
            }
            double volume =
                    search.trueVolumes() ? body.volume(site.row, first + lane) : Math.pow(body.dx(), body.dim());
            double[] fields = moments.of(site.stencil, shares[lane], volume);
            for (int field = 0; field < fields.length; field++) {
                record[field * lanes + lane] = fields[field];
            }
        }
        return new Block(intern(links, shares), records.intern(record), regular);
    }

    private boolean isCut(Point p, Point q, int[] barriers) {
        boolean cut = false;
        for (int barrier : barriers) {
            if (search.barriers().get(barrier).cuts(p, q)) {
                hasCut[barrier] = true;
                cut = true;
            }
        }
        return cut;
    }

    private int intern(List<RowStencil.Link> links, double[][] shares) {
        // Never empty, so that each pattern starts at a place of its own.
        int[] pattern = new int[Math.max(1, links.size())];
        double[] vector = new double[lanes];
        for (int k = 0; k < links.size(); k++) {
            for (int lane = 0; lane < lanes; lane++) {
                vector[lane] = shares[lane][k] * links.get(k).weight();
            }
            pattern[k] = weights.intern(vector);
        }
        return startOfPattern.computeIfAbsent(IntBuffer.wrap(pattern), _ -> {
            patternInts = Math.addExact(patternInts, pattern.length);
            return patternInts - pattern.length;
        });
    }
}
