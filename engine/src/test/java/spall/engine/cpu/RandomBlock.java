package spall.engine.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.BondTables;
import spall.engine.layout.Halo;
import spall.engine.layout.Layout;
import spall.engine.layout.Pool;
import spall.engine.layout.Shared;
import spall.engine.layout.Span;
import spall.engine.layout.Stencil;
import spall.engine.layout.Tile;
import spall.engine.ranks.Ranks;
import spall.math.Mat3;

/**
 * A seeded block of rows of uneven length at unit spacing, whose slots and bonds are the same at any number of lanes.
 * Every rank numbers its slots alike, and owns some planes.
 */
final class RandomBlock {
    /** A site, or the step from one to another: along, across and up. */
    record Site(int x, int y, int z) {
        Site plus(Site step) {
            return new Site(x + step.x, y + step.y, z + step.z);
        }

        int squaredLength() {
            return x * x + y * y + z * z;
        }

        int get(int axis) {
            return axis == 0 ? x : axis == 1 ? y : z;
        }
    }

    private final Site size;
    private final boolean lattice;
    private final int reach;
    private final int pitch;
    private final int[] lengths;
    private final List<Site> steps;

    /**
     * @param range the squared length of the longest bond
     * @param lattice false for rows like a ring cylinder's, each with its own order of bonds
     */
    RandomBlock(Site size, int range, boolean lattice, long seed) {
        this.size = size;
        this.lattice = lattice;
        this.reach = (int) Math.sqrt(range);
        this.pitch = Math.ceilDiv(size.x, 16) * 16 + 32;
        this.lengths = new Random(seed)
                .ints((long) size.y * size.z, size.x - 6, size.x + 1)
                .toArray();
        int across = size.y == 1 ? 0 : reach;
        this.steps = box(new Site(-reach, -across, -reach), new Site(reach + 1, across + 1, reach + 1))
                .filter(step -> step.squaredLength() > 0 && step.squaredLength() <= range)
                .toList();
    }

    static double weight(Site step) {
        return 1.0 / step.squaredLength();
    }

    List<Site> sites() {
        return box(new Site(0, 0, 0), size).filter(this::has).toList();
    }

    /** The steps to a site's neighbours. */
    List<Site> bonds(Site site) {
        return steps.stream().filter(step -> has(site.plus(step))).toList();
    }

    int slot(Site site) {
        return Tile.EMPTY_ROW + pitch * (site.y + size.y * site.z) + site.x;
    }

    boolean owns(Ranks ranks, Site site) {
        return site.z >= firstPlane(ranks, 0) && site.z < firstPlane(ranks, 1);
    }

    /** A table of what a function gives for a site and a step, where that bond exists. */
    BondCoefficients table(Layout layout, int width, BiFunction<Site, Site, double[]> coefficients) {
        int lanes = layout.lanes();
        BondCoefficients.Builder builder = new BondCoefficients.Builder("band", layout, width);
        double[] values = new double[steps.size() * width * lanes];
        for (Tile tile : layout.tiles()) {
            Site row = new Site(0, (int) tile.origin[1], (int) tile.origin[2]);
            List<Site> stencil = stencil(row);
            for (int at = 0; at < tile.count; at++) {
                Site site = new Site(at, row.y, row.z);
                for (int k = 0; k < stencil.size(); k++) {
                    boolean exists = has(site) && has(site.plus(stencil.get(k)));
                    double[] numbers = exists ? coefficients.apply(site, stencil.get(k)) : new double[width];
                    for (int field = 0; field < width; field++) {
                        values[(k * width + field) * lanes + at % lanes] = numbers[field];
                    }
                }
                if (at % lanes == lanes - 1) {
                    builder.set(tile, at / lanes, values);
                }
            }
        }
        return builder.build();
    }

    Layout layout(int lanes, Ranks ranks) {
        int slots = slot(new Site(0, 0, size.z)) + 2 * Tile.MARGIN;
        int[] presenceOfBlock = new int[slots / lanes];
        int[] patternOfBlock = new int[slots / lanes];
        Pool vectors = new Pool(lanes);
        List<Integer> patterns = new ArrayList<>();
        List<Tile> tiles = new ArrayList<>();
        List<Span> spans = new ArrayList<>();
        int low = firstPlane(ranks, 0);
        int high = firstPlane(ranks, 1);
        for (Site row : box(new Site(0, 0, low), new Site(1, size.y, high)).toList()) {
            int index = row.y + size.y * row.z;
            spans.add(new Span(
                    slot(row), lengths[index], Arrays.stream(lengths, 0, index).sum()));
            boolean border = (low > 0 && row.z - reach < low) || (high < size.z && row.z + reach >= high);
            double[] origin = {0, row.y, row.z, 0};
            tiles.add(new Tile(
                    slot(row), Math.ceilDiv(lengths[index], lanes) * lanes, origin, links(row), new int[0], border));
            for (int at = 0; at < lengths[index]; at += lanes) {
                Site first = new Site(at, row.y, row.z);
                presenceOfBlock[slot(first) / lanes] = vectors.intern(weights(first, new Site(0, 0, 0), lanes));
                patternOfBlock[slot(first) / lanes] = patterns.size();
                stencil(row).forEach(step -> patterns.add(vectors.intern(weights(first, step, lanes))));
            }
        }
        List<Halo> sends = new ArrayList<>();
        List<Halo> receives = new ArrayList<>();
        if (low > 0) {
            sends.add(planes(ranks.rank() - 1, low));
            receives.add(planes(ranks.rank() - 1, low - reach));
        }
        if (high < size.z) {
            sends.add(planes(ranks.rank() + 1, high - reach));
            receives.add(planes(ranks.rank() + 1, high));
        }
        Optional<Stencil> full = lattice ? Optional.of(stencilOf(steps)) : Optional.empty();
        BondTables bonds = new BondTables(
                new BondTables.Shape(reach, 1, lattice, full, new double[0]),
                patternOfBlock,
                patterns.stream().mapToInt(Integer::intValue).toArray(),
                vectors.toArray());
        Shared presence = new Shared("presence", presenceOfBlock, vectors.toArray());
        return new Layout(lanes, slots, tiles, spans, Mat3.IDENTITY, presence, bonds, sends, receives);
    }

    private static Stream<Site> box(Site from, Site to) {
        return IntStream.range(from.z, to.z)
                .boxed()
                .flatMap(z -> IntStream.range(from.y, to.y)
                        .boxed()
                        .flatMap(y -> IntStream.range(from.x, to.x).mapToObj(x -> new Site(x, y, z))));
    }

    private boolean has(Site site) {
        return site.y >= 0
                && site.y < size.y
                && site.z >= 0
                && site.z < size.z
                && site.x >= 0
                && site.x < lengths[site.y + size.y * site.z];
    }

    private int firstPlane(Ranks ranks, int ranksOn) {
        return size.z * (ranks.rank() + ranksOn) / ranks.size();
    }

    private Halo planes(int peer, int first) {
        return new Halo(peer, slot(new Site(0, 0, first)), (long) reach * pitch * size.y);
    }

    private boolean reachesRow(Site row, Site step) {
        return has(new Site(0, row.y + step.y, row.z + step.z));
    }

    private List<Site> stencil(Site row) {
        List<Site> stencil = new ArrayList<>(
                steps.stream().filter(step -> reachesRow(row, step)).toList());
        if (!lattice) {
            Collections.shuffle(stencil, new Random(slot(row)));
        }
        return stencil;
    }

    private Tile.Links links(Site row) {
        int[] bondOffsets = stencil(row).stream()
                .mapToInt(step -> slot(step) - Tile.EMPTY_ROW)
                .toArray();
        int[] rowOffsets = rows().stream()
                .mapToInt(step -> reachesRow(row, step) ? slot(step) - Tile.EMPTY_ROW : Tile.MARGIN - slot(row))
                .toArray();
        return new Tile.Links(stencilOf(stencil(row)), bondOffsets, rowOffsets);
    }

    private List<Site> rows() {
        return steps.stream()
                .map(step -> new Site(0, step.y, step.z))
                .distinct()
                .toList();
    }

    /** Only straight-line code reads the rows of a lattice, so they need not be sorted by reach. */
    private Stencil stencilOf(List<Site> bonds) {
        DoubleStream.Builder records = DoubleStream.builder();
        for (Site row : rows()) {
            records.add(row.y).add(row.z);
            IntStream.rangeClosed(0, reach)
                    .mapToObj(span -> new Site(span, row.y, row.z))
                    .forEach(step -> records.add(steps.contains(step) ? weight(step) : 0));
        }
        double[] vectors = bonds.stream()
                .flatMapToDouble(step -> DoubleStream.of(step.x, step.y, step.z))
                .toArray();
        return new Stencil(vectors, records.build().toArray(), new int[reach + 1]);
    }

    /** The weights of one bond of a block, or for a step of zero its presence. */
    private double[] weights(Site first, Site step, int lanes) {
        return IntStream.range(0, lanes)
                .mapToObj(lane -> first.plus(new Site(lane, 0, 0)))
                .mapToDouble(site -> has(site) && has(site.plus(step)) ? Math.min(1, weight(step)) : 0)
                .toArray();
    }
}
