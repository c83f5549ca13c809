package spall.engine.layout;

/**
 * The bonds that the particles of a row have if no neighbour is missing, in the row's frame: along, across, up. The
 * fields are read by generated code, and never change.
 */
public final class Stencil {
    public static final Stencil NONE = new Stencil(new double[0], new double[0], new int[0]);

    /** Places in a record of {@link #rows}. */
    public static final int ACROSS = 0, UP = 1, WEIGHTS = 2;

    /** {@code X_ij}, three numbers for each bond. */
    public final double[] bonds;

    /**
     * The same bonds row by row, the longest reach first. Each row has its offsets across and up, then the weights of
     * the bonds 0, 1, ... {@link BondTables#reach} sites along it.
     */
    public final double[] rows;

    /** For each reach, the number of rows that have it or a longer one. */
    public final int[] rowsReaching;

    public Stencil(double[] bonds, double[] rows, int[] rowsReaching) {
        this.bonds = bonds;
        this.rows = rows;
        this.rowsReaching = rowsReaching;
    }

    public int bondCount() {
        return bonds.length / 3;
    }

    /** Whether redoing a little work at each bond costs less than storing its result. */
    public boolean hasFewBonds() {
        return bondCount() <= 12;
    }

    public int rowCount() {
        return rows.length / rowLength();
    }

    /** A row's offset across. */
    public double Y(int row) {
        return rows[row * rowLength() + ACROSS];
    }

    /** A row's offset up. */
    public double Z(int row) {
        return rows[row * rowLength() + UP];
    }

    /** The weight of a bond that ends {@code span} sites along a row. */
    public double weight(int row, int span) {
        return rows[row * rowLength() + WEIGHTS + span];
    }

    private int rowLength() {
        return rowLength(rowsReaching.length - 1);
    }

    /** The numbers in each row's record. */
    public static int rowLength(int reach) {
        return WEIGHTS + reach + 1;
    }
}
