package spall.bench.answers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import spall.geometry.Point;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;
import spall.io.output.StoredFrame;
import spall.simulation.study.ResultTable;

/** Reads the answers from a run's folder, in ways that work under every formulation. */
final class SpallAnswers {
    private static final double BROKEN = 0.1;

    record Bar(double length, double foot) {}

    private record Particle(Point start, Point now, double phase) {}

    private SpallAnswers() {}

    /** From the last time that the beam's end passes through zero. */
    static double frequency(Path out) {
        Path table = out.resolve("MeasuringPlData_MK1_PL1.csv");
        double[] t = ResultTable.column(table, ResultTable.TIME).orElseThrow();
        double[] u = ResultTable.column(table, "Av.Disp.z").orElseThrow();
        double frequency = Double.NaN;
        int crossings = 0;
        for (int k = 2; k < t.length; k++) {
            if (u[k - 1] * u[k] < 0) {
                crossings++;
                frequency = crossings / (2 * (t[k - 1] + (t[k] - t[k - 1]) * u[k - 1] / (u[k - 1] - u[k])));
            }
        }
        return frequency;
    }

    /** The pressure's work is half its force on the whole bore, times the bore's mean widening. */
    static double widening(Path out) {
        double[] work =
                ResultTable.column(out.resolve("Balance.csv"), "External").orElseThrow();
        return work[work.length - 1] / (Math.PI * 0.01 * 1e6);
    }

    /** The foot spreads as its outermost particles do. The layer at the wall is crushed flat, and the top one is not. */
    static Bar bar(Path out, double spacing) throws IOException {
        List<Particle> all = lastFrame(out);
        double top = all.stream().mapToDouble(p -> p.start.z()).max().orElseThrow();
        List<Particle> base = all.stream().filter(p -> p.start.z() < spacing).toList();
        List<Particle> rim =
                base.stream().filter(p -> radius(p.start) > 3.2e-3 - spacing).toList();
        List<Particle> end =
                all.stream().filter(p -> p.start.z() > top - spacing / 2).toList();
        return new Bar(
                mean(end, p -> p.now.z()) - mean(base, p -> p.now.z()) + 32.4e-3 - top,
                3.2e-3 * mean(rim, p -> radius(p.now) / radius(p.start)));
    }

    /** In degrees, by least squares. A second crack that the far edge may start is left out. */
    static double crackAngle(Path out) throws IOException {
        List<Particle> crack = lastFrame(out).stream()
                .filter(p -> p.phase < BROKEN && p.start.z() > 0.026 && p.start.z() < 0.055 && p.start.x() < 0.08)
                .toList();
        double height = mean(crack, p -> p.start.z());
        return Math.toDegrees(Math.atan2(
                mean(crack, p -> Math.pow(p.start.z() - height, 2)),
                mean(crack, p -> (p.start.z() - height) * p.start.x())));
    }

    private static double radius(Point at) {
        return Math.hypot(at.x(), at.y());
    }

    private static double mean(List<Particle> particles, ToDoubleFunction<Particle> value) {
        return particles.stream().mapToDouble(value).average().orElse(Double.NaN);
    }

    private static List<Particle> lastFrame(Path out) throws IOException {
        try (StoredFrame frame = StoredFrame.open(out.resolve("DeformStruc/Body1_0001.vtp"))) {
            PointCloud cloud = frame.cloud();
            double[] start = new double[3 * PointArray.SLICE];
            double[] now = new double[3 * PointArray.SLICE];
            double[] phase = new double[PointArray.SLICE];
            List<Particle> particles = new ArrayList<>();
            for (long first = 0; first < cloud.count(); first += PointArray.SLICE) {
                long from = first;
                int count = (int) Math.min(PointArray.SLICE, cloud.count() - first);
                cloud.displaced(-1).source().read(from, count, start);
                cloud.positions().source().read(from, count, now);
                cloud.array("Phasefield").ifPresent(array -> array.source().read(from, count, phase));
                for (int k = 0; k < count; k++) {
                    particles.add(new Particle(point(start, k), point(now, k), phase[k]));
                }
            }
            return particles;
        }
    }

    private static Point point(double[] coordinates, int index) {
        return new Point(coordinates[3 * index], coordinates[3 * index + 1], coordinates[3 * index + 2]);
    }
}
