package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.geometry.Point;

/** A quadrature of a body's true surface, sorted by particle. In 2D an area is a length, or a ring if the section is revolved. */
public final class SurfaceSamples {
    private final Rows rows;
    private final Symmetry symmetry;
    private final List<Allotment> allotments;

    /** For each allotment the number of its first sample, and for each sample the number of its allotment. */
    private final int[] first;

    private final int[] owner;

    SurfaceSamples(Rows rows, Symmetry symmetry, List<Allotment> allotments) {
        this.symmetry = symmetry;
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

    /** Some other samples of the same body. */
    public SurfaceSamples with(Stream<SurfaceSample> samples) {
        List<Allotment> all = new ArrayList<>();
        samples.forEach(sample -> {
            TrueShape.Particle owner = sample.particle();
            Point node = rows.position(rows.rows().get(owner.row()), owner.site());
            Point d = rows.components(sample.position().minus(node)).times(1 / rows.dx());
            Point N = rows.components(sample.normal());
            double size = sample.size() / Math.pow(rows.dx(), rows.dim() - 1);
            double[] numbers = {snapped(d.x()), snapped(d.y()), snapped(d.z()), N.x(), N.y(), N.z(), snapped(size)};
            all.add(new Allotment(ParticleIndex.key(owner.row(), owner.site()), 0, Point.ZERO, numbers));
        });
        return new SurfaceSamples(rows, symmetry, Allotment.joined(all));
    }

    /** Takes off the round-off of the way through space, so that like particles keep equal numbers. */
    private static double snapped(double spacings) {
        return Math.rint(spacings * 0x1p32) * 0x1p-32 + 0.0;
    }

    public Stream<SurfaceSample> stream() {
        return IntStream.range(0, count()).mapToObj(this::get);
    }

    public SurfaceSample get(int b) {
        return new SurfaceSample(new TrueShape.Particle(row(b), site(b)), position(b), normal(b), size(b));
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
        return symmetry.revolved() ? size(b) * symmetry.girth(position(b)) : size(b);
    }

    /** The area in 3D, and the length in any section. */
    public double size(int b) {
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
