package spall.geometry.shapes;

import java.util.Arrays;
import java.util.List;
import spall.geometry.Point;

/** A quadrature of a body's true surface, sorted by particle. In 2D an area is a length. */
public final class SurfaceSamples {
    private final Rows rows;
    private final List<Allotment> allotments;

    /** For each allotment the number of its first sample, and for each sample the number of its allotment. */
    private final int[] first;

    private final int[] owner;

    SurfaceSamples(Rows rows, List<Allotment> allotments) {
        this.rows = rows;
        this.allotments = allotments;
        first = new int[allotments.size() + 1];
        for (int k = 0; k < allotments.size(); k++) {
            first[k + 1] = Math.addExact(first[k], allotments.get(k).samples.length / SampleMerger.STRIDE);
        }
        owner = new int[first[allotments.size()]];
        for (int k = 0; k < allotments.size(); k++) {
            Arrays.fill(owner, first[k], first[k + 1], k);
        }
    }

    public int count() {
        return owner.length;
    }

    public Point position(int b) {
        return rows.position(rows.rows().get(row(b)), site(b)).plus(offset(b));
    }

    /** The position, less that of the sample's particle. */
    public Point offset(int b) {
        return vector(b, 0).times(rows.dx());
    }

    /** The outward unit normal. */
    public Point normal(int b) {
        return vector(b, 3);
    }

    public double area(int b) {
        double area = allotments.get(owner[b]).samples[start(b) + 6] * rows.dx();
        return rows.dim() == 3 ? area * rows.dx() : area;
    }

    /** The number, in {@link Rows#rows}, of the row of the sample's particle. */
    public int row(int b) {
        return ParticleIndex.rowOf(allotments.get(owner[b]).particle);
    }

    public int site(int b) {
        return ParticleIndex.siteOf(allotments.get(owner[b]).particle);
    }

    private int start(int b) {
        return SampleMerger.STRIDE * (b - first[owner[b]]);
    }

    private Point vector(int b, int field) {
        double[] samples = allotments.get(owner[b]).samples;
        int at = start(b) + field;
        // Adding zero turns -0 into 0.
        return rows.direction(new Point(samples[at], rows.dim() == 3 ? samples[at + 1] : 0, samples[at + 2]))
                .plus(Point.ZERO);
    }
}
