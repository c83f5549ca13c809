package spall.grammar.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.grammar.expression.Expression;
import spall.grammar.expression.Operator;

/**
 * An {@code objreal} of DualSPHysics: motions that start at set times, and each hand over to the next.
 *
 * @param links the motions, by id
 */
public record MotionChains(List<MotionChains.Begin> begins, Map<Integer, MotionChains.Link> links)
        implements ToolMotion {
    /** The {@code next} of a motion that ends its chain. No motion has this id. */
    public static final int NONE = 0;

    private static final int MOST_LEGS = 100_000;

    public MotionChains {
        begins = List.copyOf(begins);
        links = Map.copyOf(links);
    }

    /** Starts the chain from one motion. It is cut short at {@code finish}, which may be infinite. */
    public record Begin(Position position, int id, double start, double finish) {}

    /** One motion of a chain. */
    public record Link(double duration, int next, Movement movement) {}

    /** What a motion does, in the time since it started. It starts from wherever the tool is then. */
    public sealed interface Movement permits Swing, Driven {}

    /**
     * A sine along each axis.
     *
     * @param phase in radians. Without one, it goes on from the phase of a sine just before it, or else from 0
     */
    public record Swing(Position position, Point frequency, Point amplitude, Optional<Point> phase)
            implements Movement {}

    /** One run of a motion, whose expressions are in the time since its start. */
    public record Leg(double start, double end, Driven motion) {}

    /**
     * The runs that move the tool and start by a given time, in order.
     *
     * @throws BadInputException if there are too many, or a turn overlaps another motion
     */
    public List<Leg> legs(double until) {
        List<Leg> legs = new ArrayList<>();
        begins.forEach(begin -> follow(begin, until, legs));
        legs.removeIf(leg -> leg.end <= leg.start || leg.motion.isStill());
        legs.sort(Comparator.comparingDouble(Leg::start));
        for (int k = 1, latest = 0; k < legs.size(); k++) {
            requireCompatible(legs.get(latest), legs.get(k));
            latest = legs.get(k).end > legs.get(latest).end ? k : latest;
        }
        return legs;
    }

    private void follow(Begin begin, double until, List<Leg> legs) {
        double start = begin.start;
        Point phase = Point.ZERO;
        for (Link link = links.get(begin.id);
                link != null && start <= until && start < begin.finish;
                link = links.get(link.next)) {
            if (legs.size() == MOST_LEGS) {
                throw new BadInputException(
                        begin.position,
                        "the chain that begins here runs over " + MOST_LEGS
                                + " motions; lengthen their durations, or give it a finish");
            }
            double end = Math.min(start + link.duration, begin.finish);
            switch (link.movement) {
                case Driven driven -> {
                    legs.add(new Leg(start, end, driven));
                    phase = Point.ZERO;
                }
                case Swing swing -> {
                    Point first = swing.phase.orElse(phase);
                    legs.add(new Leg(start, end, sines(swing, first)));
                    phase = first.plus(new Point(rate(swing, 0), rate(swing, 1), rate(swing, 2)).times(link.duration));
                }
            }
            start += link.duration;
        }
    }

    /** As in DualSPHysics, the phase stands still along an axis without amplitude. */
    private static double rate(Swing swing, int axis) {
        return swing.amplitude.get(axis) == 0 ? 0 : 2 * Math.PI * swing.frequency.get(axis);
    }

    private static Driven sines(Swing swing, Point phase) {
        List<Expression> travel = IntStream.range(0, 3)
                .mapToObj(axis -> {
                    Expression angle = linear(rate(swing, axis), Expression.Variable.T, phase.get(axis));
                    double amplitude = swing.amplitude.get(axis);
                    Expression sine = new Expression.Apply(Operator.SIN, List.of(angle));
                    return linear(amplitude, sine, -amplitude * Math.sin(phase.get(axis)));
                })
                .toList();
        return new Driven(swing.position, travel, Optional.empty());
    }

    /** {@code slope x + offset}. */
    public static Expression linear(double slope, Expression x, double offset) {
        Expression constant = new Expression.Literal(offset + 0.0);
        Expression product = new Expression.Apply(Operator.MULTIPLY, List.of(new Expression.Literal(slope), x));
        return slope == 0 ? constant : new Expression.Apply(Operator.ADD, List.of(product, constant));
    }

    /** An overlap that is only the round-off of a sum of durations does not count. */
    private static void requireCompatible(Leg earlier, Leg later) {
        if (later.start < earlier.end * (1 - 1e-12)
                && (earlier.motion.turn().isPresent() || later.motion.turn().isPresent())) {
            throw new BadInputException(
                    later.motion.position(),
                    "this motion runs at the same time as that on line "
                            + earlier.motion.position().line()
                            + ", and one of them is a rotation; chain them, or use <turn> and <travel> in the <rigid>");
        }
    }
}
