package spall.grammar.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import spall.diagnostics.Given;
import spall.diagnostics.Position;
import spall.grammar.tables.Samples;

/**
 * A body's material, equation of state or failure model as written, not yet checked against its plugin. Names are in lower case, maps in file order.
 *
 * @param name that of {@code <material>}, or "svk", "neo-hookean" or "j2" for {@code constitmodel} 1, 2 or 3
 * @param parameters the other attributes of {@code <material>}
 * @param cards those of the body's youngmod, poissratio, u_lambda, u_mu, u_bulk, yieldstress and hardening that are set
 * @param curve the table that the attribute of that name gives
 */
public record MaterialCard(
        Position position,
        String name,
        Map<String, Given> parameters,
        Map<String, Given> cards,
        Optional<Samples> curve) {
    public MaterialCard {
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        cards = Collections.unmodifiableMap(new LinkedHashMap<>(cards));
    }
}
