package spall.systems.neighbours;

import java.util.List;
import java.util.function.LongToDoubleFunction;
import spall.engine.layout.Layout;
import spall.engine.layout.Pool;
import spall.engine.layout.Shared;
import spall.engine.layout.Span;
import spall.engine.layout.Tile;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;

/** The outcome of a neighbour search on one rank: a layout, and the way back from its slots to rows and sites. */
public final class Neighbourhood {
    /** A tile, with its row and its first site. */
    record Place(Tile tile, Row row, int site) {}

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
        int lanes = layout.lanes();
        Pool pool = new Pool(lanes);
        int[] recordOfBlock = new int[layout.blocks()];
        double[] record = new double[lanes];
        for (Place place : places) {
            for (int at = 0; at < place.tile.count; at += lanes) {
                for (int lane = 0; lane < lanes; lane++) {
                    record[lane] = function.at(place.row, place.site + at + lane);
                }
                recordOfBlock[(int) ((place.tile.first + at) / lanes)] = pool.intern(record);
            }
        }
        return new Shared(name, recordOfBlock, pool.toArray());
    }
}
