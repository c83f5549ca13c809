package spall.geometry.shapes;

import java.util.Locale;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Position;

/** The limits on a drawing and on a body, and the line and remedy to name when one is passed. */
record Capacity(Position position, String remedy) {
    static final long PARTICLES = 4_000_000_000L;
    static final int ROWS = 10_000_000;

    /** Spacings along any axis. Sites then fit in 30 bits. */
    static final int EXTENT = 1_000_000_000;

    /** The area of a true surface, in square spacings. Its samples can then be counted in an int. */
    static final int SURFACE = 100_000_000;

    void require(double particles, double rows) {
        require(particles, PARTICLES, "particles");
        require(rows, ROWS, "rows of particles");
    }

    void requireExtent(double spacings) {
        require(spacings, EXTENT, "particles from end to end");
    }

    void requireSurface(double cellFaces) {
        require(cellFaces, SURFACE, "cell faces of surface");
    }

    private void require(double amount, long limit, String what) {
        if (!(amount <= (double) limit)) {
            String needed = Double.isFinite(amount) ? String.format(Locale.ROOT, "about %.3g", amount) : "countless";
            throw new BadInputException(
                    position,
                    String.format(
                            Locale.ROOT, "this needs %s %s, and the limit is %,d; %s", needed, what, limit, remedy));
        }
    }
}
