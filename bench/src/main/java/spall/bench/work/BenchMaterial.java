package spall.bench.work;

import static spall.diagnostics.BadInputException.require;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A material, by the name of its plugin. Without parameters it has those of a mild steel. */
public record BenchMaterial(String name, Map<String, Double> parameters, boolean fracture, String moreCards) {
    public static final BenchMaterial SVK = new BenchMaterial("svk", Map.of(), false, "");
    public static final BenchMaterial NEO_HOOKEAN = new BenchMaterial("neo-hookean", Map.of(), false, "");
    public static final BenchMaterial J2 = new BenchMaterial("j2", Map.of(), false, "");

    private static final String STEEL = """
            <youngmod value="200e9"/><poissratio value="0.3"/><yieldstress value="250e6"/><hardening value="1e9"/>""";

    /** Tough enough that the {@link Wave} damages the body everywhere without shattering it. */
    private static final String FRACTURE = """
            <fracture value="true"/><Gc value="1e5"/><pflenscale value="1.5e-3"/>""";

    /** Reads {@code NAME[:key=value,...]}. */
    public static BenchMaterial parse(String text) {
        String[] parts = text.split(":", 2);
        Map<String, Double> parameters = new TreeMap<>();
        boolean valid = parts[0].matches("[\\w.-]+");
        for (String pair : parts.length == 1 ? new String[0] : parts[1].split(",", -1)) {
            String[] sides = pair.strip().split("\\s*=\\s*", 2);
            valid = valid
                    && sides.length == 2
                    && sides[0].matches("[A-Za-z]\\w*")
                    && sides[1].matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")
                    && parameters.put(sides[0], Double.valueOf(sides[1])) == null;
        }
        require(valid, "--material takes NAME or NAME:key=number,... with each key once, not " + text);
        return new BenchMaterial(parts[0], parameters, false, "");
    }

    public BenchMaterial breakable() {
        return new BenchMaterial(name, parameters, true, moreCards);
    }

    /** The same with another card in its body. */
    public BenchMaterial with(String card) {
        return new BenchMaterial(name, parameters, fracture, moreCards + card);
    }

    public String label() {
        return name + (fracture ? " with fracture" : "");
    }

    String cards() {
        String attributes = parameters.entrySet().stream()
                .map(entry -> " " + entry.getKey() + "=\"" + entry.getValue() + "\"")
                .collect(Collectors.joining());
        return "<density value=\"7800\"/><material name=\"" + name + "\"" + attributes + "/>"
                + (parameters.isEmpty() ? STEEL : "") + (fracture ? FRACTURE : "") + moreCards;
    }
}
