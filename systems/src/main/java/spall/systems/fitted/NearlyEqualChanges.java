package spall.systems.fitted;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Lets particles with one pattern share a change of their gradient where their corrections nearly agree, as they do along
 * a flat face. The tables of a large body then take a fraction of the memory, and stay in the caches.
 */
final class NearlyEqualChanges {
    /** For each entry of a correction. It adds about a fifth to the imbalance that a large body settles for. */
    private static final double TOLERANCE = 7.5e-4;

    private static final int REMEMBERED = 64;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Known(double[] correction, double[] change) {}

    /** The one that was used last comes last. */
    private final Map<SurfaceBand.Pattern, List<Known>> recent = new HashMap<>();

    /** The change of a recent correction that is near enough, or else a new one. */
    double[] of(SurfaceBand.Pattern pattern, double[] correction, Supplier<double[]> change) {
        List<Known> known = recent.computeIfAbsent(pattern, _ -> new ArrayList<>(1));
        int at = known.size() - 1;
        while (at >= 0 && !areNear(known.get(at).correction, correction)) {
            at--;
        }
        known.add(at >= 0 ? known.remove(at) : new Known(correction, change.get()));
        if (known.size() > REMEMBERED) {
            known.removeFirst();
        }
        return known.getLast().change;
    }

    private static boolean areNear(double[] a, double[] b) {
        for (int k = 0; k < a.length; k++) {
            if (Math.abs(a[k] - b[k]) > TOLERANCE) {
                return false;
            }
        }
        return true;
    }
}
