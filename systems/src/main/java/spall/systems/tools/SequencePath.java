package spall.systems.tools;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import spall.geometry.Point;

/** Motions that each go on from where the earlier ones have left a tool. The axes of turns are fixed in space. */
public final class SequencePath implements ToolPath {
    /**
     * One motion. Those that overlap in time must not turn, so that their order does not matter.
     *
     * @param path in the time since the start, at which it must be no motion at all
     */
    public record Segment(double start, double end, FormulaPath path) {}

    /** Between two times at which segments start or end: the pose that finished ones give, and those under way. */
    private static final class Period {
        final double[] finished;
        final List<Segment> running;

        Period(double[] finished, List<Segment> running) {
            this.finished = finished.clone();
            this.running = List.copyOf(running);
        }
    }

    private final double[] times;
    private final List<Period> periods = new ArrayList<>();
    private final Optional<Point> pivot;
    private final double[] further = new double[RigidBody.POSE];

    public SequencePath(List<Segment> segments) {
        List<Segment> sorted = segments.stream()
                .sorted(Comparator.comparingDouble(Segment::start))
                .toList();
        pivot = sorted.stream()
                .flatMap(segment -> segment.path.pivot().stream())
                .findFirst();
        times = DoubleStream.concat(
                        DoubleStream.of(Double.NEGATIVE_INFINITY),
                        sorted.stream().flatMapToDouble(segment -> DoubleStream.of(segment.start, segment.end)))
                .sorted()
                .distinct()
                .toArray();
        double[] finished = Poses.identity();
        List<Segment> running = new ArrayList<>();
        int next = 0;
        for (double time : times) {
            while (next < sorted.size() && sorted.get(next).start <= time) {
                running.add(sorted.get(next++));
            }
            for (Segment segment : running) {
                if (segment.end <= time) {
                    apply(segment, segment.end, finished);
                }
            }
            running.removeIf(segment -> segment.end <= time);
            periods.add(new Period(finished, running));
        }
    }

    @Override
    public void pose(double time, double[] into) {
        int found = Arrays.binarySearch(times, time);
        Period period = periods.get(found >= 0 ? found : -found - 2);
        System.arraycopy(period.finished, 0, into, 0, RigidBody.POSE);
        for (int k = 0; k < period.running.size(); k++) {
            apply(period.running.get(k), time, into);
        }
    }

    @Override
    public Optional<Point> pivot() {
        return pivot;
    }

    private void apply(Segment segment, double time, double[] pose) {
        segment.path.pose(time - segment.start, further);
        Poses.follow(pose, further);
    }
}
