package spall.systems.neighbours;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Position;
import spall.engine.layout.BondTables;
import spall.engine.layout.Layout;
import spall.engine.layout.Shared;
import spall.engine.layout.Span;
import spall.engine.layout.Stencil;
import spall.engine.layout.Tile;
import spall.engine.ranks.Collectives;
import spall.engine.ranks.Ranks;
import spall.geometry.Point;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;
import spall.math.Mat3;
import spall.math.Scalar;

/** Builds the tiles of this rank's rows, and from them its layout. */
final class Tiler {
    /** Beyond this, the partial sums of a factored stage no longer fit the registers. */
    private static final int LONGEST_FACTORED_REACH = 5;

    /** Rows are visited in bands this wide, so that those just read for one plane are still cached for the next. */
    private static final int BAND = 16;

    private final Rows body;
    private final Search search;
    private final int reach;
    private final RowIndex index;
    private final RowStorage storage;
    private final Slabs slabs;
    private final Moments moments;
    private final Patterns patterns;
    private final BondFinder finder;
    private final RowStencil full;

    private final Map<IntBuffer, int[]> offsetLists = new HashMap<>();
    private final int[] patternOfBlock;
    private final int[] recordOfBlock;

    Tiler(Rows body, Search search, Position position) {
        this.body = body;
        this.search = search;
        this.finder = new BondFinder(body, search, position);
        this.reach = finder.reach;
        this.index = finder.index;
        this.full = finder.full;
        int longestTile = body.layers() == 0 && full.stencil.hasFewBonds() ? Tile.LONGEST : Tile.USUAL;
        this.storage = new RowStorage(body.rows(), index, search.lanes(), reach, longestTile);
        this.slabs = new Slabs(
                body,
                storage,
                search.lanes(),
                search.ranks().rank(),
                search.ranks().size());
        if (Collectives.max(search.ranks(), (double) slabs.slots()) > Layout.MOST_SLOTS) {
            throw new BadInputException(
                    position, "the body has too many particles for one process; run it on more MPI ranks");
        }
        this.moments = new Moments(body);
        this.patterns = new Patterns(body, search, reach, moments);
        this.patternOfBlock = new int[(int) (slabs.slots() / search.lanes())];
        this.recordOfBlock = new int[patternOfBlock.length];
    }

    Neighbourhood build() {
        List<Neighbourhood.Place> places = new ArrayList<>();
        List<Span> spans = new ArrayList<>();
        List<Neighbourhood.Start> starts = new ArrayList<>();
        long id = slabs.firstId();
        for (int r = slabs.owned().from(); r < slabs.owned().to(); r++) {
            Row row = body.rows().get(r);
            int[] near = index.near(r);
            for (Stretch stretch : storage.stretches(r)) {
                places.add(place(r, stretch, near));
            }
            for (Row.Run run : row.runs()) {
                spans.add(new Span(slabs.local(storage.slot(r, run.from(), run.from())), run.to() - run.from(), id));
                starts.add(new Neighbourhood.Start(r, run.from()));
                id += run.to() - run.from();
            }
        }
        Optional<Stencil> lattice = body.layers() == 0 ? Optional.of(full.stencil) : Optional.empty();
        BondTables.Shape shape = new BondTables.Shape(
                reach, body.step(), reach <= LONGEST_FACTORED_REACH, lattice, siteShares(), search.hasTrueSurface());
        if (body.dim() == 3) {
            places.sort(Comparator.comparingInt(
                            (Neighbourhood.Place place) -> (place.site() + place.tile().count / 2) / Tile.USUAL)
                    .thenComparingDouble(place -> Math.floor(place.row().a() / BAND))
                    .thenComparingDouble(place -> Math.floor(place.row().b()))
                    .thenComparingDouble(place -> place.row().a()));
        }
        Layout layout = new Layout(
                search.lanes(),
                slabs.slots(),
                places.stream().map(Neighbourhood.Place::tile).toList(),
                spans,
                axes(),
                new Shared("geometry", recordOfBlock, patterns.records()),
                new BondTables(shape, patternOfBlock, patterns.patterns(), patterns.weights()),
                slabs.sends(),
                slabs.receives());
        Ranks ranks = search.ranks();
        double[] cuts = IntStream.range(0, search.barriers().size())
                .mapToDouble(k -> patterns.cuts(k) ? 1 : 0)
                .toArray();
        return new Neighbourhood(
                body,
                layout,
                places,
                starts,
                Collectives.max(ranks, moments.largestMoment()),
                Frequencies.of(full, body, reach, moments.maxima(ranks)),
                Arrays.stream(Collectives.sum(ranks, cuts))
                        .mapToObj(count -> count > 0)
                        .toList());
    }

    private Neighbourhood.Place place(int r, Stretch stretch, int[] near) {
        List<Row> rows = body.rows();
        int[] seen = Arrays.stream(near)
                .filter(n -> stretch.sees(rows.get(n), reach))
                .toArray();
        BondFinder.RowBonds bonds = finder.of(r, seen);
        RowStencil stencil = bonds.stencil;
        long first = storage.slot(r, stretch.low(), stretch.from());
        int[] rowOffsets = Arrays.stream(seen)
                .map(n -> (int) (storage.slot(n, stretch.low(), stretch.from()) - first))
                .toArray();
        int[] bondOffsets = new int[stencil.links.size()];
        Arrays.setAll(
                bondOffsets,
                k -> rowOffsets[stencil.links.get(k).other()]
                        + stencil.links.get(k).shift());
        int empty = (int) (Tile.MARGIN - slabs.local(first));
        int[] reached = Arrays.stream(body.layers() == 0 ? stencil.rowsOf(full) : stencil.reached)
                .map(n -> n < 0 ? empty : rowOffsets[n])
                .toArray();

        List<Row> seenRows = Arrays.stream(seen).mapToObj(rows::get).toList();
        Patterns.Block[] blocks = patterns.of(
                new Patterns.Site(rows.get(r), stretch, stencil, seenRows, Arrays.binarySearch(seen, r), reach));
        int lanes = search.lanes();
        IntStream.Builder irregular = IntStream.builder();
        for (int k = 0; k <= blocks.length; k++) {
            if ((k < blocks.length && !blocks[k].regular()) != (k > 0 && !blocks[k - 1].regular())) {
                irregular.add(k * lanes);
            }
            if (k < blocks.length) {
                patternOfBlock[(int) (slabs.local(first) / lanes) + k] = blocks[k].pattern();
                recordOfBlock[(int) (slabs.local(first) / lanes) + k] = blocks[k].record();
            }
        }
        Point origin = body.position(rows.get(r), 0);
        Tile tile = new Tile(
                slabs.local(first),
                stretch.to() - stretch.from(),
                new double[] {origin.x(), origin.y(), origin.z(), stretch.from()},
                new Tile.Links(stencil.stencil, intern(bondOffsets), intern(reached)),
                irregular.build().toArray(),
                !slabs.owned().contains(seen[0]) || !slabs.owned().contains(seen[seen.length - 1]));
        return new Neighbourhood.Place(tile, rows.get(r), r, stretch.from(), bonds);
    }

    private double[] siteShares() {
        return IntStream.range(0, search.trueVolumes() ? body.layers() : 0)
                .mapToDouble(body::lengthShare)
                .toArray();
    }

    private int[] intern(int[] offsets) {
        return offsetLists.computeIfAbsent(IntBuffer.wrap(offsets), IntBuffer::array);
    }

    private Mat3 axes() {
        Rows.Frame frame = body.frame();
        List<Point> axes = List.of(frame.along(), body.dim() == 2 ? Point.ZERO : frame.across(), frame.up());
        return Mat3.of((i, j) -> Scalar.of(axes.get(i).get(j)));
    }
}
