package spall.systems.neighbours;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import spall.geometry.shapes.Row;

/**
 * Where every row of a body would lie in one long column. Round its particles a row keeps zeros as far as other rows'
 * bonds reach, and no further. All ranks work out the same storage, and each holds a part of it.
 */
final class RowStorage {
    /** Sites of a row that are stored side by side: {@code low} to {@code high}, of which tiles cover {@code from} to {@code to}. */
    private static final class Piece {
        private int low;
        private int high;
        private int from = Integer.MAX_VALUE;
        private int to = Integer.MIN_VALUE;
        private long slotOfSiteZero;

        Piece(int low, int high) {
            this.low = low;
            this.high = high;
        }
    }

    private final List<List<Stretch>> stretches = new ArrayList<>();
    private final List<List<Piece>> pieces = new ArrayList<>();
    private final int[] firstNear;
    private final int[] lastNear;

    RowStorage(List<Row> rows, RowIndex index, int lanes, int reach, int longestTile) {
        rows.forEach(row -> stretches.add(Stretch.of(row, lanes, reach, longestTile)));
        firstNear = new int[rows.size()];
        lastNear = new int[rows.size()];
        long tilesEnd = 0;
        long zerosEnd = 0;
        for (int r = 0; r < rows.size(); r++) {
            int[] near = index.near(r);
            firstNear[r] = near[0];
            lastNear[r] = near[near.length - 1];
            pieces.add(piecesOf(rows.get(r), stretches.get(r), near, reach));
            for (Piece piece : pieces.getLast()) {
                // One piece's zeros may be the next one's too.
                long earliest = Math.max(tilesEnd - piece.low, zerosEnd - piece.from);
                piece.slotOfSiteZero = Math.ceilDiv(earliest, lanes) * lanes;
                tilesEnd = piece.slotOfSiteZero + piece.to;
                zerosEnd = piece.slotOfSiteZero + piece.high;
            }
        }
    }

    private List<Piece> piecesOf(Row row, List<Stretch> own, int[] near, int reach) {
        List<Piece> needs = new ArrayList<>();
        for (Stretch stretch : own) {
            Piece piece = new Piece(stretch.from(), stretch.to());
            piece.from = stretch.from();
            piece.to = stretch.to();
            needs.add(piece);
        }
        for (int other : near) {
            for (Stretch stretch : stretches.get(other)) {
                if (stretch.sees(row, reach)) {
                    needs.add(new Piece(stretch.low() - reach, stretch.high() + reach));
                }
            }
        }
        needs.sort(Comparator.comparingInt(piece -> piece.low));
        List<Piece> merged = new ArrayList<>(List.of(needs.getFirst()));
        for (Piece need : needs) {
            Piece last = merged.getLast();
            if (need.low > last.high) {
                merged.add(need);
            } else {
                last.high = Math.max(last.high, need.high);
                last.from = Math.min(last.from, need.from);
                last.to = Math.max(last.to, need.to);
            }
        }
        return List.copyOf(merged);
    }

    List<Stretch> stretches(int row) {
        return stretches.get(row);
    }

    /** The slot of {@code site} in the piece of a row that holds the site {@code within}. */
    long slot(int row, int within, int site) {
        for (Piece piece : pieces.get(row)) {
            if (within < piece.high) {
                return piece.slotOfSiteZero + site;
            }
        }
        throw new IllegalArgumentException("row " + row + " does not store site " + within);
    }

    /** The first slot of a row's tiles. */
    long start(int row) {
        return pieces.get(row).getFirst().slotOfSiteZero + pieces.get(row).getFirst().from;
    }

    /** The slot after a row's tiles. */
    long end(int row) {
        return pieces.get(row).getLast().slotOfSiteZero + pieces.get(row).getLast().to;
    }

    /** The first slot that a row needs, zeros included. */
    long paddedStart(int row) {
        return pieces.get(row).getFirst().slotOfSiteZero + pieces.get(row).getFirst().low;
    }

    long paddedEnd(int row) {
        return pieces.get(row).getLast().slotOfSiteZero + pieces.get(row).getLast().high;
    }

    int firstNear(int row) {
        return firstNear[row];
    }

    int lastNear(int row) {
        return lastNear[row];
    }
}
