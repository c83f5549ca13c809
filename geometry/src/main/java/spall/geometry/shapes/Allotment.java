package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import spall.geometry.Point;

/** What a particle near the surface has, in the body's coordinates. */
final class Allotment {
    private static final double[] NO_SAMPLES = {};
    private static final Comparator<Allotment> BY_PARTICLE = (one, other) -> Long.compare(one.particle, other.particle);

    /** The particle's key. */
    final long particle;

    /** Its volume, less that of its whole cell. */
    final double excess;

    /** As {@link SampleMerger} gives them. Particles that are alike share the array. */
    final double[] samples;

    /** The first moment of its volume about itself. */
    final Point moment;

    Allotment(long particle, double excess, Point moment, double[] samples) {
        this.moment = moment;
        this.particle = particle;
        this.excess = excess;
        this.samples = samples;
    }

    /** A share of the samples and a volume, for another particle from which this one lies at an offset. */
    Allotment passedTo(long heir, Point offset, double volume, double share) {
        double[] moved = samples.clone();
        for (int at = 0; at < moved.length; at += SampleMerger.STRIDE) {
            for (int axis = 0; axis < 3; axis++) {
                moved[at + axis] += offset.get(axis);
            }
            moved[at + 6] *= share;
        }
        return new Allotment(
                heir, volume * share, moment.plus(offset.times(volume)).times(share), moved);
    }

    /** A particle's, from a list in order of keys. It is empty if the list has none. */
    static Allotment find(List<Allotment> sorted, long particle) {
        Allotment none = new Allotment(particle, 0, Point.ZERO, NO_SAMPLES);
        int found = Collections.binarySearch(sorted, none, BY_PARTICLE);
        return found >= 0 ? sorted.get(found) : none;
    }

    /** One for each particle, in order of their keys. */
    static List<Allotment> joined(List<Allotment> all) {
        all.sort(BY_PARTICLE);
        List<Allotment> joined = new ArrayList<>(all.size());
        for (Allotment next : all) {
            if (joined.isEmpty() || joined.getLast().particle != next.particle) {
                joined.add(next);
            } else {
                Allotment last = joined.removeLast();
                double[] samples = Arrays.copyOf(last.samples, last.samples.length + next.samples.length);
                System.arraycopy(next.samples, 0, samples, last.samples.length, next.samples.length);
                joined.add(new Allotment(
                        next.particle, last.excess + next.excess, last.moment.plus(next.moment), samples));
            }
        }
        return joined;
    }
}
