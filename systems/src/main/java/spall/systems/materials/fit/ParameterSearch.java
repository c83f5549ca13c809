package spall.systems.materials.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import spall.diagnostics.BadInputException;
import spall.systems.materials.fit.LeastSquares.Trial;

/**
 * Looks for the least misfit from many starts. It begins with the parameters that a material cannot do without, and frees
 * each of the others only if that clearly helps, so that terms which the curves do not show keep their defaults.
 */
final class ParameterSearch {
    /** For each parameter that is guessed. Every guess traces the law anew, which is most of a fit's time. */
    private static final int FIRST_GUESSES = 12;

    private static final int LATER_GUESSES = 6;
    private static final int STARTS = 6;
    private static final int BRIEF_ITERATIONS = 8;
    private static final int ITERATIONS = 60;

    /** No test is more exact than this, so nothing more is freed once the misfit is below it. */
    private static final double EXACT = 1e-4;

    /** Compressibility would gladly make up for a law's other faults, so it must leave only this share of the misfit. */
    private static final double VOLUMETRIC_SHARE = 0.1;

    private final Misfit misfit;
    private final List<FreeParameter> all;
    private final SplittableRandom random = new SplittableRandom(1);
    private List<FreeParameter> active;
    private Trial best;

    /**
     * Searches at once.
     *
     * @throws BadInputException if the material refuses every start
     */
    ParameterSearch(Misfit misfit, List<FreeParameter> all) {
        this.misfit = misfit;
        this.all = all;
        Map<String, Double> fallbacks = new LinkedHashMap<>();
        all.forEach(p -> p.fallback().ifPresent(value -> fallbacks.put(p.name(), value)));
        active = all.stream().filter(p -> p.fallback().isEmpty()).toList();
        List<Trial> guesses = guesses(fallbacks, active, 1 + FIRST_GUESSES * active.size());
        best = descend(guesses.stream().sorted(Comparator.comparingDouble(Trial::misfit)), active, active.size());
        if (!Double.isFinite(best.misfit())) {
            // If the material refuses the values, this throws its reason.
            String name = misfit.material().apply(guesses.getFirst().values()).name();
            throw BadInputException.ofOption("with the values given, " + name + " finds no balance along the curves;"
                    + " check their strains, or try another material");
        }
        freeOthers();
        for (FreeParameter parameter : active) {
            parameter.fallback().ifPresent(value -> tryHolding(parameter, value));
        }
    }

    /** Those that were fitted, in their order. */
    List<FreeParameter> fitted() {
        return all.stream().filter(active::contains).toList();
    }

    Map<String, Double> values() {
        return best.values();
    }

    private void freeOthers() {
        List<FreeParameter> others = all.stream()
                .filter(p -> p.fallback().isPresent())
                .sorted(Comparator.comparing(FreeParameters::isVolumetric))
                .toList();
        for (int k = 0; k < others.size() && best.misfit() > EXACT; k++) {
            // Some act only together, like a modulus and its exponent, and those are declared side by side.
            if (!active.contains(others.get(k)) && !tryFreeing(others.subList(k, k + 1)) && k + 1 < others.size()) {
                boolean pairs = !FreeParameters.isVolumetric(others.get(k + 1));
                k += pairs && tryFreeing(others.subList(k, k + 2)) ? 1 : 0;
            }
        }
    }

    /** Returns whether the parameters have any effect, and keeps them free if that is a clear gain. */
    private boolean tryFreeing(List<FreeParameter> more) {
        List<Trial> guesses = guesses(best.values(), more, LATER_GUESSES * more.size()).stream()
                .filter(guess -> Double.isFinite(guess.misfit()) && Math.abs(guess.misfit() - best.misfit()) > 1e-12)
                .toList();
        List<FreeParameter> wider =
                Stream.concat(active.stream(), more.stream()).toList();
        if (guesses.isEmpty() || wider.size() >= misfit.rows() - 1) {
            return !guesses.isEmpty();
        }
        // The closest guesses change next to nothing, so any that is not wild is as good a start.
        Trial found =
                descend(guesses.stream().sorted(Comparator.comparing(guess -> guess.misfit() > 1)), wider, more.size());
        if (found.misfit() < best.misfit() * share(more)) {
            best = found;
            active = wider;
        }
        return true;
    }

    /** A later term may have made an earlier one needless. */
    private void tryHolding(FreeParameter parameter, double value) {
        List<FreeParameter> fewer = new ArrayList<>(active);
        fewer.remove(parameter);
        Map<String, Double> start = new LinkedHashMap<>(best.values());
        start.put(parameter.name(), value);
        Trial found = new LeastSquares(misfit, fewer, start).descend(ITERATIONS, 1e-3);
        if (found.misfit() < EXACT || found.misfit() * share(List.of(parameter)) < best.misfit()) {
            best = found;
            active = fewer;
        }
    }

    /** The share of the misfit that more parameters may leave: by Schwarz's criterion, and never above 95%. */
    private double share(List<FreeParameter> more) {
        double rows = misfit.rows();
        return more.stream().anyMatch(FreeParameters::isVolumetric)
                ? VOLUMETRIC_SHARE
                : Math.min(0.95, Math.pow(rows, -more.size() / (2 * rows)));
    }

    /** One guess in three is negative in every parameter that may be, as the two of an Ogden term are together. */
    private List<Trial> guesses(Map<String, Double> base, List<FreeParameter> varied, int count) {
        List<Map<String, Double>> guesses = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Map<String, Double> values = new LinkedHashMap<>(base);
            for (FreeParameter parameter : varied) {
                values.put(parameter.name(), parameter.guess(random.nextDouble(), k % 3 == 2));
            }
            guesses.add(values);
        }
        return guesses.parallelStream()
                .map(values -> new Trial(values, misfit.of(values)))
                .toList();
    }

    /** Descends a little from each of the first starts, and all the way from the two that come out best. */
    private Trial descend(Stream<Trial> starts, List<FreeParameter> free, int guessed) {
        List<Trial> brief = starts.limit(guessed <= 1 ? 2 : STARTS).toList().parallelStream()
                .map(start -> new LeastSquares(misfit, free, start.values()).descend(BRIEF_ITERATIONS, 1e-3))
                .sorted(Comparator.comparingDouble(Trial::misfit))
                .toList();
        return brief.subList(0, Math.min(2, brief.size())).parallelStream()
                .map(start -> new LeastSquares(misfit, free, start.values()).descend(ITERATIONS, 1e-4))
                .min(Comparator.comparingDouble(Trial::misfit))
                .orElseThrow();
    }
}
