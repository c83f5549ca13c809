package spall.systems.materials;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Given;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;
import spall.material.Parameter;
import spall.material.Values;
import spall.math.Scalar;

/** Matches what a case gives to what a plugin declares. An attribute of the material wins over a card of the body. */
final class Arguments implements Values {
    private final Plugin plugin;
    private final MaterialSettings card;
    private final double density;
    private final Diagnostics diagnostics;
    private final List<String> declared;

    /** Cards and attributes under the names of parameters, and then the elastic constants that follow from them. */
    private final Map<String, Given> given = new LinkedHashMap<>();

    private final Set<String> used = new HashSet<>();
    private final Map<String, Double> values = new LinkedHashMap<>();
    private double leastLongitudinalModulus;

    Arguments(Plugin plugin, MaterialSettings card, double density, boolean referencePlane, Diagnostics diagnostics) {
        this.plugin = plugin;
        this.card = card;
        this.density = density;
        this.diagnostics = diagnostics;
        declared = plugin.parameters().stream().map(p -> Plugin.key(p.name())).toList();
        used.addAll(declared);
        card.cards().forEach((name, value) -> given.put(parameterOf(name), value));
        given.putAll(card.parameters());
        card.curve().ifPresent(this::tabulate);
        boolean complete = completeElasticConstants(referencePlane);
        for (Parameter parameter : plugin.parameters()) {
            if (complete || !ElasticConstants.NAMES.contains(Plugin.key(parameter.name()))) {
                assign(parameter);
            }
        }
        reportUnused();
    }

    @Override
    public double get(Parameter parameter) {
        Double value = values.get(parameter.name());
        if (value == null) {
            throw new IllegalStateException(parameter + " is not among the parameters that the material declares");
        }
        return value;
    }

    @Override
    public Optional<UnaryOperator<Scalar>> curve() {
        return card.curve().map(curve -> curve::at);
    }

    private void tabulate(MaterialCurve curve) {
        Parameter parameter = plugin.material().tabulated().orElse(null);
        if (parameter == null) {
            diagnostics.error(curve.position, plugin.name() + " takes no curve; remove it");
            return;
        }
        double first = curve.at(Scalar.of(0)).constant().orElseThrow();
        if (given.put(Plugin.key(parameter.name()), new Given(first, curve.position)) != null) {
            diagnostics.error(curve.position, "the curve and " + parameter + " both give that value; keep one");
        } else if (curve.x.length > MaterialCurve.MOST_ROWS) {
            diagnostics.error(
                    curve.position,
                    "the curve needs more than " + MaterialCurve.MOST_ROWS
                            + " straight pieces; smooth it, or give fewer rows");
        } else if (!Arrays.stream(curve.y).allMatch(parameter::admits)) {
            diagnostics.error(
                    curve.position,
                    "the curve gives " + parameter + ", which must be " + parameter.bounds() + " in every row");
        }
    }

    @Override
    public double density() {
        if (Double.isNaN(density)) {
            throw new IllegalArgumentException("it depends on the density; give that too");
        }
        return density;
    }

    Map<String, Double> values() {
        return Collections.unmodifiableMap(values);
    }

    /** What the 2D reference formulation takes for the wave modulus; otherwise zero. */
    double leastLongitudinalModulus() {
        return leastLongitudinalModulus;
    }

    private static String parameterOf(String cardName) {
        return cardName.startsWith("u_") ? cardName.substring(2) : cardName;
    }

    /** Adds the elastic constants that follow from a pair. Returns false after reporting that there is no such pair. */
    private boolean completeElasticConstants(boolean referencePlane) {
        List<String> wanted = elastic(declared);
        List<String> attributes = elastic(card.parameters().keySet());
        List<String> sources = given.keySet().containsAll(wanted)
                ? wanted
                : attributes.size() >= 2 ? attributes : elastic(given.keySet());
        used.addAll(sources);
        boolean needed = !given.keySet().containsAll(wanted);
        if (sources.size() != 2) {
            return !needed || sources.size() < 2 || refuse(sources, "are more than the two elastic constants needed");
        }
        Map<String, Double> pair = new HashMap<>();
        given.forEach((name, value) -> pair.put(name, value.value()));
        pair.keySet().retainAll(sources);
        Optional<Map<String, Double>> all = ElasticConstants.complete(pair, referencePlane ? 2 : 3);
        if (all.isEmpty()) {
            return !needed || refuse(sources, "do not give a positive, finite shear modulus and bulk modulus");
        }
        all.get().forEach((name, value) -> {
            if (!sources.contains(name)) {
                given.put(name, new Given(value, card.position()));
                used.remove(name);
            }
        });
        if (referencePlane) {
            leastLongitudinalModulus = all.get().getOrDefault(ElasticConstants.BULK, 0.0)
                    + 4 * all.get().getOrDefault(ElasticConstants.MU, 0.0) / 3;
        }
        return true;
    }

    private static List<String> elastic(Collection<String> names) {
        return ElasticConstants.NAMES.stream().filter(names::contains).toList();
    }

    private boolean refuse(List<String> names, String problem) {
        diagnostics.error(card.position(), String.join(" and ", names) + " " + problem + "; give one sound pair");
        return false;
    }

    private void assign(Parameter parameter) {
        String key = Plugin.key(parameter.name());
        String label = parameter + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")");
        Given value = given.get(key);
        if (value != null) {
            values.put(parameter.name(), value.value());
            if (!parameter.admits(value.value())) {
                diagnostics.error(
                        value.position(),
                        label + " of " + plugin.name() + " must be " + parameter.bounds() + ", not " + value.value());
            }
        } else if (parameter.defaultValue().isPresent()) {
            values.put(parameter.name(), parameter.defaultValue().getAsDouble());
        } else {
            String otherwise = ElasticConstants.NAMES.contains(key)
                    ? ", or any two of " + String.join(", ", ElasticConstants.NAMES)
                    : "";
            diagnostics.error(card.position(), plugin.name() + " needs " + label + "; give it a value" + otherwise);
        }
    }

    private void reportUnused() {
        List<String> names = plugin.parameters().stream().map(Parameter::name).toList();
        boolean takesElastic = !elastic(declared).isEmpty();
        card.parameters().forEach((name, value) -> {
            if (used.contains(name)) {
                return;
            }
            if (takesElastic && ElasticConstants.NAMES.contains(name)) {
                diagnostics.error(
                        value.position(), plugin.name() + " has its elastic constants without " + name + "; remove it");
            } else {
                diagnostics.error(
                        value.position(),
                        plugin.name() + " has no parameter " + PlainText.brief(name) + Names.suggestion(name, names));
            }
        });
        card.cards().forEach((name, value) -> {
            String parameter = parameterOf(name);
            if (card.parameters().containsKey(parameter)) {
                diagnostics.warning(value.position(), name + " is ignored, as <material> gives " + parameter + " too");
            } else if (!used.contains(parameter)) {
                diagnostics.warning(value.position(), name + " is ignored, as " + plugin.name() + " does not need it");
            }
        });
    }
}
