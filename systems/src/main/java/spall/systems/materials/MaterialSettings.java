package spall.systems.materials;

import java.util.Map;
import java.util.Optional;
import spall.diagnostics.Given;
import spall.diagnostics.Position;

/**
 * A material as it is asked for, not yet checked against its plugin. Names are in lower case.
 *
 * @param parameters the values given to the material itself
 * @param cards the elastic and plastic constants given to its body, which the material may take or leave
 */
public record MaterialSettings(
        Position position,
        String name,
        Map<String, Given> parameters,
        Map<String, Given> cards,
        Optional<MaterialCurve> curve) {
    public MaterialSettings(Position position, String name, Map<String, Given> parameters, Map<String, Given> cards) {
        this(position, name, parameters, cards, Optional.empty());
    }
}
