package spall.systems.materials;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import spall.diagnostics.Given;
import spall.diagnostics.Position;

/**
 * A material, an equation of state or a failure model as it is asked for, not yet checked against its plugin. Names are in lower case.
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

    /** One that comes from no file. */
    public static MaterialSettings of(String name, Map<String, Double> parameters) {
        Position position = new Position("spall", 0);
        Map<String, Given> values = new LinkedHashMap<>();
        parameters.forEach((key, value) -> values.put(Plugin.key(key), new Given(value, position)));
        return new MaterialSettings(position, Plugin.key(name), values, Map.of());
    }

    /** These, with a material's values for the parameters that the plugin declares and that are not given. */
    MaterialSettings inheriting(Plugin plugin, Map<String, Double> material) {
        Map<String, Given> all = new LinkedHashMap<>(parameters);
        material.forEach((key, value) -> {
            if (plugin.parameters().stream().anyMatch(own -> own.name().equalsIgnoreCase(key))) {
                all.putIfAbsent(Plugin.key(key), new Given(value, position));
            }
        });
        return new MaterialSettings(position, name, all, cards, curve);
    }
}
