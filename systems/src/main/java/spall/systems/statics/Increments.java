package spall.systems.statics;

import java.util.List;
import spall.engine.ecs.Uniform;

/**
 * Chooses how far the load goes in each increment. An increment starts from a straight continuation of the last, and
 * how far its equilibrium lies from that tells how much the path bends.
 */
public final class Increments {
    /** The first increment, with and without history, and the shortest, as shares of the whole load. */
    private static final double FIRST_WITH_HISTORY = 1.0 / 200;

    private static final double FIRST_WITHOUT = 1.0 / 20;

    private static final double SHORTEST = 1.0 / 2000;

    /** The bend that is aimed at, as a share of the displacement and of the load. Without history it only guides the search. */
    private static final double BEND_WITH_HISTORY = 0.004;

    private static final double BEND_WITHOUT = 0.08;

    /** An increment that bends this many times too much is taken again. */
    private static final double REJECTED = 5;

    /** Early on, sizes are compared to what they would be after this share of the run. */
    private static final double EARLY = 0.2;

    /**
     * The course of the load.
     *
     * @param interval between outputs, at which increments end
     * @param breaks other times at which they do, in order
     * @param history whether the way to a load matters
     */
    public record Course(double end, double interval, List<Double> breaks, boolean history) {}

    private final Course course;
    private final double bend;

    /** The length that is wanted next, and the load and its rate at the last equilibrium. */
    private final Uniform wanted = new Uniform("wanted increment");

    private final Uniform lastLoad = new Uniform("last load");
    private final Uniform loadRate = new Uniform("load rate");
    private final Uniform largest = new Uniform("largest displacement");

    /** 0 if the last increment was a jump, whose rate says nothing about the next, and otherwise 1. */
    final Uniform smooth = new Uniform("smooth increment");

    /** A tighter tolerance also follows the path more closely. */
    Increments(Course course, double tolerance) {
        this.course = course;
        this.bend = course.history ? BEND_WITH_HISTORY * Math.min(2, Math.sqrt(tolerance / 1e-3)) : BEND_WITHOUT;
        wanted.set((course.history ? FIRST_WITH_HISTORY : FIRST_WITHOUT) * course.end);
    }

    /** Where the next increment ends. Those up to an output are of equal length. */
    double next(double time, double limit) {
        double slight = 1e-9 * course.interval;
        double stop = Math.min(course.end, (Math.floor((time + slight) / course.interval) + 1) * course.interval);
        stop = course.end - stop < slight ? course.end : stop;
        for (double mark : course.breaks) {
            stop = mark > time + slight && mark < stop - slight ? mark : stop;
        }
        double parts = Math.ceil((stop - time) / Math.min(wanted.get(), limit) - 1e-6);
        return parts <= 1 ? stop : time + (stop - time) / parts;
    }

    /** Whether a shorter increment is out of the question, so that whatever equilibrium is found must be taken. */
    boolean isShortest(double length) {
        return length <= 1.01 * SHORTEST * course.end;
    }

    /** Whether the search has strayed so far from the prediction that a shorter increment is called for. */
    boolean strays(SearchTotals sums, double time, double length) {
        return time > 0 && !isShortest(length) && displacementBend(sums, time, length) > REJECTED * bend;
    }

    void shorten(double length) {
        wanted.set(Math.max(SHORTEST * course.end, length / 4));
    }

    /** Judges an equilibrium that has been found, and sizes the next increment or the next try. */
    boolean accepts(Relaxation search, double time, double length) {
        SearchTotals sums = search.sums;
        double change = search.load() - lastLoad.get();
        double loadSize =
                Math.max(search.largestLoad(), Math.max(search.load(), early(Math.abs(change), time, length)));
        double loadBend = loadSize > 0 ? Math.abs(change - loadRate.get() * length) / loadSize : 0;
        double found = time > 0 ? Math.max(displacementBend(sums, time, length), loadBend) : 0;
        if (found > REJECTED * bend && !isShortest(length)) {
            shorten(length);
            return false;
        }
        smooth.set(found > REJECTED * bend ? 0 : 1);
        if (length > 0) {
            double growth = Math.clamp(Math.sqrt(bend / found), 0.5, course.history ? 2 : 4);
            // An increment that an output has cut short says nothing against a longer one.
            wanted.set(Math.max(SHORTEST * course.end, Math.max(growth * length, growth > 1 ? wanted.get() : 0)));
            loadRate.set(smooth.get() * change / length);
        }
        lastLoad.set(search.load());
        largest.set(Math.max(largest.get(), Math.sqrt(sums.total2.get())));
        return true;
    }

    List<Uniform> carried() {
        return List.of(wanted, lastLoad, loadRate, largest, smooth);
    }

    private double displacementBend(SearchTotals sums, double time, double length) {
        double size = Math.max(
                largest.get(),
                Math.max(Math.sqrt(sums.total2.get()), early(Math.sqrt(sums.change2.get()), time, length)));
        return size > 0 ? Math.sqrt(sums.surprise2.get()) / size : 0;
    }

    /** What a change would add up to early in the run. */
    private double early(double change, double now, double length) {
        return length > 0 ? change * Math.max(0, EARLY * course.end - now) / length : 0;
    }
}
