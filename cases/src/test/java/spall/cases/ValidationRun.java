package spall.cases;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;
import spall.io.output.StoredFrame;

/** A finished run of a benchmark, and the measurements that {@link ValidationTest} takes from it. */
record ValidationRun(Path folder) {
    /** A position in mm. */
    record Point(double x, double y, double z) {
        static Point inMetres(double[] xyz) {
            return new Point(1e3 * xyz[0], 1e3 * xyz[1], 1e3 * xyz[2]);
        }
    }

    /** Where a particle started, where it is, and the value of one field. */
    record Particle(Point start, Point now, double value) {}

    static ValidationRun of(Path folder, String benchmark, double spacing, String options) {
        Path file = Product.CASES.resolve(benchmark + ".xml");
        Product.spall(
                        "run",
                        file,
                        "--out",
                        folder,
                        "--set",
                        "spacing=" + spacing,
                        "--cfl",
                        0.7,
                        List.of(options.split(" ")))
                .succeeds();
        return new ValidationRun(folder);
    }

    Table probe() throws IOException {
        return Table.read(folder.resolve("MeasuringPlData_MK1_PL1.csv"));
    }

    /** The largest gap between the energy found and that put in, over the initial energy. */
    double energyError() throws IOException {
        Table books = Table.read(folder.resolve("Balance.csv"));
        double[] gap =
                Arrays.stream(books.column("External")).map(work -> -work).toArray();
        Stream.of("Kinetic", "Strain", "Plastic", "Hourglass", "Viscous", "Contact")
                .map(books::column)
                .forEach(term -> Arrays.setAll(gap, i -> gap[i] + term[i]));
        return Arrays.stream(gap).map(each -> Math.abs(each / gap[0] - 1)).max().orElseThrow();
    }

    List<Particle> particles(int body, int frame, String field) throws IOException {
        String name = String.format(Locale.ROOT, "DeformStruc/Body%d_%04d.vtp", body, frame);
        try (StoredFrame stored = StoredFrame.open(folder.resolve(name))) {
            PointCloud cloud = stored.cloud();
            List<double[]> start = read(cloud, cloud.displaced(-1));
            List<double[]> now = read(cloud, cloud.positions());
            List<double[]> values = read(cloud, cloud.array(field).orElseThrow());
            List<Particle> particles = new ArrayList<>();
            for (int i = 0; i < now.size(); i++) {
                particles.add(new Particle(Point.inMetres(start.get(i)), Point.inMetres(now.get(i)), values.get(i)[0]));
            }
            return particles;
        }
    }

    /** Where the particles that are broken in a frame started. */
    List<Point> crack(int frame) throws IOException {
        return particles(1, frame, "Phasefield").stream()
                .filter(particle -> particle.value() < 0.1)
                .map(Particle::start)
                .toList();
    }

    /** The time at which a signal that starts upwards from zero first comes back to it. */
    static double firstReturn(double[] time, double[] signal) {
        for (int i = 1; i + 1 < time.length; i++) {
            if (signal[i] > 0 && signal[i + 1] <= 0) {
                return time[i] + (time[i + 1] - time[i]) * signal[i] / (signal[i] - signal[i + 1]);
            }
        }
        throw new AssertionError("the signal never returns to zero");
    }

    /** The angle in degrees of the least-squares line through some points. */
    static double slope(Stream<Point> some, ToDoubleFunction<Point> along, ToDoubleFunction<Point> across) {
        List<Point> points = some.toList();
        double mean = points.stream().mapToDouble(along).average().orElseThrow();
        double rise = 0;
        double run = 0;
        for (Point point : points) {
            double offset = along.applyAsDouble(point) - mean;
            rise += offset * across.applyAsDouble(point);
            run += offset * offset;
        }
        return Math.toDegrees(Math.atan(rise / run));
    }

    private static List<double[]> read(PointCloud cloud, PointArray array) {
        int width = array.components();
        double[] slice = new double[PointArray.SLICE * width];
        List<double[]> values = new ArrayList<>();
        for (long first = 0; first < cloud.count(); first += PointArray.SLICE) {
            int count = (int) Math.min(PointArray.SLICE, cloud.count() - first);
            array.source().read(first, count, slice);
            for (int i = 0; i < count; i++) {
                values.add(Arrays.copyOfRange(slice, i * width, (i + 1) * width));
            }
        }
        return values;
    }
}
