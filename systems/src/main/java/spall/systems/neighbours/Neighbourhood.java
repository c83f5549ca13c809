package spall.systems.neighbours;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.LongToDoubleFunction;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.Layout;
import spall.engine.layout.Pool;
import spall.engine.layout.Shared;
import spall.engine.layout.Span;
import spall.engine.layout.Tile;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;

/** The outcome of a neighbour search on one rank: a layout, and the way back from its slots to rows and sites. */
public final class Neighbourhood {
    /** A tile, with its row, that row's index, its first site and its bonds. */
    record Place(Tile tile, Row row, int index, int site, BondFinder.RowBonds bonds) {}

    /** Tells sites, by the index of their row. */
    @FunctionalInterface
    public interface SiteTest {
        boolean passes(int row, int site);
    }

    /** Takes the coefficients of the bond that ends at a site of a row, from a place in an array on. */
    @FunctionalInterface
    public interface BondSink {
        void put(int row, int site, double[] values, int from);
    }

    /** Gives the coefficients of the bonds from a site, which may hold no particle. */
    @FunctionalInterface
    public interface BondSource {
        void bondsOf(int row, int site, BondSink sink);
    }

    /** The index of a span's row, and its first site. */
    record Start(int row, int site) {}

    /** A number for each site of each row. */
    @FunctionalInterface
    public interface SiteFunction {
        double at(Row row, int site);
    }

    /** Visits a run of particles: {@code count} of them, in one row from {@code site} and in the columns from {@code slot}. */
    @FunctionalInterface
    public interface RunVisitor {
        void visit(int row, int site, long slot, int count);
    }

    private final Rows rows;
    private final Layout layout;
    private final List<Place> places;
    private final List<Start> starts;
    private final double m0;
    private final Frequencies frequencies;
    private final List<Boolean> notchesCut;

    Neighbourhood(
            Rows rows,
            Layout layout,
            List<Place> places,
            List<Start> starts,
            double m0,
            Frequencies frequencies,
            List<Boolean> notchesCut) {
        this.rows = rows;
        this.layout = layout;
        this.places = places;
        this.starts = starts;
        this.m0 = m0;
        this.frequencies = frequencies;
        this.notchesCut = notchesCut;
    }

    /** The whole body, on every rank. */
    public Rows rows() {
        return rows;
    }

    /** This rank's part. Its presence table holds every {@link Measure}. */
    public Layout layout() {
        return layout;
    }

    /** The largest {@code tr M / dim} in the whole body. */
    public double m0() {
        return m0;
    }

    public Frequencies frequencies() {
        return frequencies;
    }

    /** For each notch, whether it cuts any bond. */
    public List<Boolean> notchesCut() {
        return notchesCut;
    }

    /** The values of a one-number measure, by slot. */
    public LongToDoubleFunction measure(Measure measure) {
        int field = measure.field();
        return slot -> layout.presence().get(slot, field, layout.lanes());
    }

    /** Visits this rank's particles in order of number. */
    public void forEachRun(RunVisitor visitor) {
        for (int k = 0; k < starts.size(); k++) {
            Span span = layout.spans().get(k);
            visitor.visit(starts.get(k).row, starts.get(k).site, span.slot(), span.count());
        }
    }

    /** A table of one field that kernels can read. */
    public Shared table(String name, SiteFunction function) {
        return tableOfPlaces(name, (place, site) -> function.at(place.row, site));
    }

    private interface PlaceFunction {
        double at(Place place, int site);
    }

    private Shared tableOfPlaces(String name, PlaceFunction function) {
        int lanes = layout.lanes();
        Pool pool = new Pool(lanes);
        int[] recordOfBlock = new int[layout.blocks()];
        double[] record = new double[lanes];
        for (Place place : places) {
            for (int at = 0; at < place.tile.count; at += lanes) {
                for (int lane = 0; lane < lanes; lane++) {
                    record[lane] = function.at(place, place.site + at + lane);
                }
                recordOfBlock[(int) ((place.tile.first + at) / lanes)] = pool.intern(record);
            }
        }
        return new Shared(name, recordOfBlock, pool.toArray());
    }

    /** A table that is 1 at the sites that pass a test, and 0 elsewhere. */
    public Shared indicator(String name, SiteTest test) {
        return tableOfPlaces(name, (place, site) -> test.passes(place.index, site) ? 1 : 0);
    }

    /** A table that is zero but for some particles. */
    public Shared table(String name, ParticleValues values) {
        int lanes = layout.lanes();
        Pool pool = new Pool(values.width() * lanes);
        double[] record = new double[values.width() * lanes];
        pool.intern(record);
        int[] recordOfBlock = new int[layout.blocks()];
        for (Place place : places) {
            NavigableMap<Integer, double[]> sites = values.row(place.index);
            for (Integer next = sites.ceilingKey(place.site); next != null && next < place.site + place.tile.count; ) {
                int first = next - (next - place.site) % lanes;
                Arrays.fill(record, 0);
                sites.subMap(first, first + lanes).forEach((site, fields) -> {
                    for (int field = 0; field < fields.length; field++) {
                        record[field * lanes + site - first] = fields[field];
                    }
                });
                recordOfBlock[(int) ((place.tile.first + first - place.site) / lanes)] = pool.intern(record);
                next = sites.ceilingKey(first + lanes);
            }
        }
        return new Shared(name, recordOfBlock, pool.toArray());
    }

    /** A table of {@code width} numbers for each bond of some particles. */
    public BondCoefficients coefficients(String name, int width, BondSource source) {
        BondCoefficients.Builder table = new BondCoefficients.Builder(name, layout, width);
        int lanes = layout.lanes();
        for (Place place : places) {
            BlockOfBonds block = new BlockOfBonds(place.bonds, width, lanes);
            for (int at = 0; at < place.tile.count; at++) {
                block.moveTo(place.site + at, at % lanes);
                source.bondsOf(place.index, place.site + at, block);
                if (at % lanes == lanes - 1 && !block.empty) {
                    table.set(place.tile, at / lanes, block.values);
                    block.clear();
                }
            }
        }
        return table.build();
    }

    /** Collects the coefficients of one block, particle by particle. */
    private static final class BlockOfBonds implements BondSink {
        final double[] values;
        boolean empty = true;
        private final BondFinder.RowBonds bonds;
        private final int width;
        private final int lanes;
        private int site;
        private int lane;
        private int bond;

        BlockOfBonds(BondFinder.RowBonds bonds, int width, int lanes) {
            this.bonds = bonds;
            this.width = width;
            this.lanes = lanes;
            this.values = new double[bonds.count() * width * lanes];
        }

        void moveTo(int site, int lane) {
            this.site = site;
            this.lane = lane;
            this.bond = -1;
        }

        @Override
        public void put(int row, int end, double[] fields, int from) {
            // Bonds mostly come in the stencil's order.
            boolean next = ++bond < bonds.count() && bonds.row(bond) == row && bonds.shift(bond) == end - site;
            bond = next ? bond : bonds.find(row, end - site);
            for (int field = 0; field < width; field++) {
                values[(bond * width + field) * lanes + lane] = fields[from + field];
            }
            empty = false;
        }

        void clear() {
            Arrays.fill(values, 0);
            empty = true;
        }
    }
}
