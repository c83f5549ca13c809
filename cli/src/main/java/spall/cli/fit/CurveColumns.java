package spall.cli.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Names;
import spall.grammar.tables.Heading;
import spall.grammar.tables.UserTable;

/** What the header of a test's table says about its columns. Without a word on them, they are stretch and nominal stress. */
record CurveColumns(UserTable table, Heading deformation, Kind kind, Heading stress, Optional<Heading> time) {
    /** The measures of deformation, with how each gives the logarithmic strain or the amount of shear. */
    enum Kind {
        STRETCH("stretch", Math::log),
        ENGINEERING("engineering strain", Math::log1p),
        LOGARITHMIC("true strain", x -> x),
        SHEAR("shear strain", x -> x);

        final String label;

        @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
        final DoubleUnaryOperator strain;

        Kind(String label, DoubleUnaryOperator strain) {
            this.label = label;
            this.strain = strain;
        }
    }

    private static final Pattern STRESS = words("stress|cauchy|sigma|σ|piola|pk1|spannung|contrainte");
    private static final Pattern STRETCH = words("stretch|lambda|λ|ratio|^fxx$");
    private static final Pattern STRAIN = words("strain|eps|ε|elongation|dehnung|d[eé]formation");
    private static final Pattern SHEAR = words("shear|gamma|γ");
    private static final Pattern TRUE = words("true|cauchy|\\blog|\\bln\\b|hencky|wahre|vraie");
    private static final Pattern NOMINAL = words("\\beng|nominal");
    private static final Pattern TIME = words("^t$|time|zeit|temps$");
    private static final Pattern OTHER =
            words("plastic|lateral|transverse|rate\\b|green|force|load|displacement|travel");

    private static final Map<String, Double> STRESS_UNITS = Map.of(
            "Pa", 1.0, "kPa", 1e3, "MPa", 1e6, "GPa", 1e9, "N/m2", 1.0, "N/mm2", 1e6, "psi", 6894.757, "ksi", 6894757.0,
            "bar", 1e5, "kgf/cm2", 98066.5);
    private static final Map<String, Double> STRAIN_UNITS =
            Map.of("%", 0.01, "percent", 0.01, "µm/m", 1e-6, "mm/m", 1e-3);
    private static final Map<String, Double> TIME_UNITS =
            Map.of("s", 1.0, "sec", 1.0, "ms", 1e-3, "µs", 1e-6, "us", 1e-6, "min", 60.0, "h", 3600.0);
    private static final Pattern NO_UNIT = words("^(|[-–—1]|none|unitless|dimensionless|ratio|(.+)/\\2)$");

    private static Pattern words(String alternatives) {
        return Pattern.compile(alternatives, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    /** Finds the columns. Only a test of shear may have an amount of simple shear in place of a stretch. */
    static CurveColumns of(UserTable table, boolean ofShear) {
        List<Heading> numeric =
                table.headings().stream().filter(Heading::numeric).toList();
        Optional<Heading> time = numeric.stream().filter(h -> says(TIME, h)).findFirst();
        List<Heading> usable =
                numeric.stream().filter(h -> !says(TIME, h) && !says(OTHER, h)).toList();
        List<Heading> stresses = usable.stream()
                .filter(h -> says(STRESS, h) || factor(STRESS_UNITS, h).isPresent())
                .toList();
        List<Heading> rest = usable.stream().filter(h -> !stresses.contains(h)).toList();
        Optional<Heading> sheared = rest.stream()
                .filter(h -> ofShear && says(SHEAR, h) && !says(STRETCH, h))
                .findFirst();
        Optional<Heading> deformation = sheared.or(() -> first(STRETCH, rest))
                .or(() -> first(STRAIN, rest))
                .or(() -> rest.stream().filter(_ -> usable.size() == 2).findFirst());
        // A table of all six stresses has that of simple shear under xz.
        Optional<Heading> stress = stresses.stream()
                .min(Comparator.comparing(
                        h -> !(sheared.isPresent() && Names.key(h.name()).endsWith("xz"))))
                .or(() -> rest.stream()
                        .filter(h -> usable.size() == 2 && !deformation.equals(Optional.of(h)))
                        .findFirst());
        if (deformation.isEmpty() || stress.isEmpty()) {
            throw new BadInputException(
                    table.headerPosition(),
                    "cannot tell which column is the " + (deformation.isEmpty() ? "stretch or total strain" : "stress")
                            + "; name the two as in Stretch,Stress [MPa]. Divide a force by the specimen's area, and a"
                            + " displacement by its length");
        }
        Kind kind = sheared.isPresent() ? Kind.SHEAR : kind(deformation.get(), stress.get());
        return new CurveColumns(table, deformation.get(), kind, stress.get(), time);
    }

    /** A strain that is called nothing more is of the same sort as the stress. */
    private static Kind kind(Heading deformation, Heading stress) {
        boolean strain =
                says(STRAIN, deformation) || factor(STRAIN_UNITS, deformation).isPresent();
        if (says(STRETCH, deformation) || !strain) {
            return Kind.STRETCH;
        }
        return says(TRUE, deformation) || (says(TRUE, stress) && !says(NOMINAL, deformation))
                ? Kind.LOGARITHMIC
                : Kind.ENGINEERING;
    }

    /** A stress that is called nothing more is of the same sort as the strain. */
    boolean isTrueStress() {
        return says(TRUE, stress) || (kind == Kind.LOGARITHMIC && !says(NOMINAL, stress));
    }

    double[] deformations() {
        return inSi(deformation, STRAIN_UNITS);
    }

    double[] stresses() {
        return inSi(stress, STRESS_UNITS);
    }

    Optional<double[]> times() {
        return time.map(heading -> inSi(heading, TIME_UNITS));
    }

    boolean hasStressUnit() {
        return factor(STRESS_UNITS, stress).isPresent();
    }

    private double[] inSi(Heading heading, Map<String, Double> units) {
        Optional<Double> factor = factor(units, heading);
        // Brackets may also hold a word like "true", which is no unit.
        boolean bare = NO_UNIT.matcher(heading.unit()).find()
                || TRUE.matcher(heading.unit()).find()
                || NOMINAL.matcher(heading.unit()).find();
        if (factor.isEmpty() && !bare) {
            throw new BadInputException(
                    table.headerPosition(),
                    heading.label() + " is in " + heading.unit() + ", which is not known there; use "
                            + String.join(", ", units.keySet().stream().sorted().toList()) + ", or no unit");
        }
        double[] numbers = table.numbers(heading);
        for (int k = 0; k < numbers.length; k++) {
            numbers[k] *= factor.orElse(1.0);
        }
        return numbers;
    }

    private static Optional<Double> factor(Map<String, Double> units, Heading heading) {
        String unit = heading.unit().replace("²", "2").replace('μ', 'µ').replaceAll("[\\^ ]", "");
        return units.entrySet().stream()
                .filter(known -> known.getKey().equalsIgnoreCase(unit))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static Optional<Heading> first(Pattern words, List<Heading> headings) {
        return headings.stream().filter(h -> says(words, h)).findFirst();
    }

    private static boolean says(Pattern words, Heading heading) {
        return words.matcher(heading.name().replace('_', ' ')).find()
                || (heading.unit().length() > 3
                        && !NO_UNIT.matcher(heading.unit()).find()
                        && words.matcher(heading.unit()).find());
    }
}
