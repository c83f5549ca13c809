package spall.systems.neighbours;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Position;
import spall.engine.graph.Formula;
import spall.engine.layout.Tile;
import spall.geometry.Point;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;

/** Finds the bonds from any row of a body, whichever rank owns it. */
public final class BondFinder {
    /** The bonds that a row's particles have, where the far site holds a particle and no barrier is in the way. */
    public static final class RowBonds {
        final RowStencil stencil;
        final int[] rows;
        private final RowStencil.Link[] links;

        RowBonds(RowStencil stencil, int[] rows) {
            this.stencil = stencil;
            this.rows = rows;
            this.links = stencil.linkArray;
        }

        public int count() {
            return links.length;
        }

        /** The row in which a bond ends. */
        public int row(int bond) {
            return rows[links[bond].other()];
        }

        /** How many sites further along it ends. */
        public int shift(int bond) {
            return links[bond].shift();
        }

        /** Its reference vector: along, across, up. */
        public Point X(int bond) {
            return links[bond].X();
        }

        /** {@code w_ij}, if it ends in a whole cell. */
        public double weight(int bond) {
            return links[bond].weight();
        }

        /** The bond that ends in a row, so many sites along. */
        int find(int row, int shift) {
            return stencil.link(Arrays.binarySearch(rows, row), shift);
        }
    }

    final RowIndex index;
    /** The most sites that a bond spans along a row. */
    final int reach;
    /** That of a row deep inside a lattice. Every rank must decide alike, even one that has no rows. */
    final RowStencil full;

    private final Rows body;
    private final Search search;
    private final Formula kernel;
    private final Map<List<RowStencil.Other>, RowStencil> stencils = new HashMap<>();

    public BondFinder(Rows body, Search search, Position position) {
        this.body = body;
        this.search = search;
        this.reach = (int) Math.min(search.smoothing().cutoff() / body.step(), Tile.MARGIN);
        if (reach == Tile.MARGIN) {
            throw new BadInputException(position, "the body is far thinner than its spacing; use a smaller dp");
        }
        this.index = new RowIndex(body.rows(), search.smoothing().cutoff() / body.dx() * (1 + 1e-12));
        this.kernel = search.smoothing().formula();
        int range = (int) (search.smoothing().cutoff() / body.dx());
        List<RowStencil.Other> others = new ArrayList<>();
        for (int b = -range; b <= range; b++) {
            for (int a = body.dim() == 2 ? 0 : -range; a <= (body.dim() == 2 ? 0 : range); a++) {
                others.add(new RowStencil.Other(a, b, 1));
            }
        }
        this.full = stencil(others);
    }

    /** How many bonds a particle has deep inside a lattice. */
    public int fullCount() {
        return full.links.size();
    }

    /** Visits those bonds, with the vector along, across and up, and the weight. */
    public void forEachInteriorBond(ObjDoubleConsumer<Point> visitor) {
        full.links.forEach(link -> visitor.accept(link.X(), link.weight()));
    }

    /** {@code tr M / dim} there. */
    public double interiorMoment() {
        return full.links.stream()
                        .mapToDouble(link -> link.weight() * link.X().dot(link.X()))
                        .sum()
                / body.dim();
    }

    public RowBonds of(int row) {
        return of(row, index.near(row));
    }

    /** The bonds from a row to some others, which are in ascending order. */
    RowBonds of(int row, int[] seen) {
        Row own = body.rows().get(row);
        double uniform = body.dx() / body.step();
        List<RowStencil.Other> others = new ArrayList<>(seen.length);
        for (int n : seen) {
            Row other = body.rows().get(n);
            others.add(new RowStencil.Other(
                    other.a() - own.a(), other.b() - own.b(), search.trueVolumes() ? other.share() : uniform));
        }
        return new RowBonds(stencil(others), seen);
    }

    private RowStencil stencil(List<RowStencil.Other> others) {
        return stencils.computeIfAbsent(others, _ -> new RowStencil(others, body, search.smoothing(), kernel, reach));
    }
}
