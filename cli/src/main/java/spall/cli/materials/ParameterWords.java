package spall.cli.materials;

import static spall.diagnostics.BadInputException.require;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import spall.diagnostics.Names;
import spall.io.output.Numerals;

/** Reads a material's parameters from the command line. */
public final class ParameterWords {
    private ParameterWords() {}

    /** The values of words like {@code NAME=NUMBER}, by their names in lower case. */
    public static Map<String, Double> parse(List<String> assignments) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            OptionalDouble value = Numerals.parse(assignment.substring(equals + 1));
            require(
                    equals > 0 && value.isPresent(),
                    "cannot read \"" + assignment + "\"; write NAME=NUMBER, such as mu=1.5e6");
            String name = Names.key(assignment.substring(0, equals).strip());
            require(values.put(name, value.getAsDouble()) == null, name + " is given twice; keep one");
        }
        return values;
    }
}
