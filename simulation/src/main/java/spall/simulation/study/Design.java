package spall.simulation.study;

import static spall.diagnostics.BadInputException.require;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SequencedMap;
import java.util.stream.IntStream;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;
import spall.grammar.model.Overrides;
import spall.grammar.read.CaseReader;
import spall.grammar.read.Newvars;
import spall.io.output.Numerals;
import spall.simulation.run.CaseRequest;

/**
 * The runs of a study.
 *
 * @param ratio of each spacing to the next, if the study is one of refinement
 */
public record Design(List<Variant> variants, OptionalDouble ratio) {
    /** Stands for the spacing, unless the case has a newvar of this name. */
    static final String SPACING = "dp";

    private static final int MOST_RUNS = 10_000;
    private static final int MOST_SPACINGS = 12;

    /** The names that are varied. */
    List<String> names() {
        return List.copyOf(variants.getFirst().values().keySet());
    }

    /** The case's own spacing and ever finer ones. */
    public static Design refinement(CaseRequest request, int count, double ratio, Diagnostics diagnostics) {
        require(
                count >= 2 && count <= MOST_SPACINGS,
                "--refine takes from 2 to " + MOST_SPACINGS + " spacings, and an estimate needs 3");
        require(ratio >= 1.1 && ratio <= 4, "--ratio must be from 1.1 to 4");
        double first = CaseReader.read(request.file(), request.overrides(), diagnostics)
                .geometry()
                .dp();
        List<Variant> variants = IntStream.range(0, count)
                .mapToDouble(k -> first / Math.pow(ratio, k))
                .mapToObj(dp -> new Variant(
                        new LinkedHashMap<>(Map.of(SPACING, Numerals.brief(dp))),
                        request.overrides().withSpacing(dp)))
                .toList();
        return new Design(variants, OptionalDouble.of(ratio));
    }

    /** Every combination of values, from arguments like {@code NAME=a,b,c}. The last name changes fastest. */
    public static Design sweep(CaseRequest request, List<String> arguments) {
        List<String> newvars = Newvars.in(request.file());
        Overrides fixed = request.overrides();
        List<Variant> variants = List.of(new Variant(new LinkedHashMap<>(), fixed));
        for (String argument : arguments) {
            int equals = argument.indexOf('=');
            require(equals > 0, "cannot read --vary " + PlainText.brief(argument) + "; write NAME=a,b,c");
            String name = argument.substring(0, equals).strip();
            String option = "--vary " + PlainText.brief(name);
            boolean isSpacing = name.equals(SPACING) && !newvars.contains(name);
            require(
                    isSpacing || newvars.contains(name),
                    option + " names no <newvar> of " + request.file()
                            + (newvars.isEmpty() ? ", which has none" : Names.suggestion(name, newvars)));
            require(!variants.getFirst().values().containsKey(name), option + " is given twice; keep one");
            require(
                    isSpacing ? fixed.dp().isEmpty() : !fixed.set().containsKey(name),
                    option + " and " + (isSpacing ? "--dp" : "--set " + name) + " both give that value; keep one");
            List<String> values = values(option, argument.substring(equals + 1));
            require(
                    !isSpacing || values.stream().map(Numerals::parse).allMatch(OptionalDouble::isPresent),
                    option + " takes plain numbers");
            require((long) variants.size() * values.size() <= MOST_RUNS, "a study has at most " + MOST_RUNS + " runs");
            variants = variants.stream()
                    .flatMap(variant -> values.stream().map(value -> extended(variant, name, value, isSpacing)))
                    .toList();
        }
        return new Design(variants, OptionalDouble.empty());
    }

    private static Variant extended(Variant variant, String name, String value, boolean isSpacing) {
        SequencedMap<String, String> values = new LinkedHashMap<>(variant.values());
        values.put(name, value);
        return new Variant(
                values,
                isSpacing
                        ? variant.overrides().withSpacing(Numerals.parse(value).orElseThrow())
                        : variant.overrides().with(name, value));
    }

    /** Splits at the commas that are outside parentheses, since a value may be an expression. */
    private static List<String> values(String option, String list) {
        List<String> values = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int k = 0; k < list.length(); k++) {
            depth += list.charAt(k) == '(' ? 1 : list.charAt(k) == ')' ? -1 : 0;
            if (list.charAt(k) == ',' && depth == 0) {
                values.add(list.substring(start, k).strip());
                start = k + 1;
            }
        }
        values.add(list.substring(start).strip());
        require(!values.contains(""), option + " has an empty value; write NAME=a,b,c without spaces");
        require(
                values.stream().map(Names::key).distinct().count() == values.size(),
                option + " has the same value twice; keep one");
        return values;
    }
}
