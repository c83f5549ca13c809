package spall.systems.materials;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Given;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;
import spall.diagnostics.Position;
import spall.material.Material;

/** The materials that can be had, by name. A plugin that is broken stops only the cases that ask for it. */
public final class MaterialCatalog {
    /** Why a jar or a folder gave less than it should. */
    public record Problem(String origin, String text) {
        @Override
        public String toString() {
            return origin + ": " + text;
        }
    }

    private final List<Plugin> plugins;
    private final List<Problem> problems;

    private MaterialCatalog(List<Plugin> found, List<Problem> failures) {
        plugins = found.stream().sorted(Comparator.comparing(Plugin::name)).toList();
        List<Problem> all = new ArrayList<>(failures);
        for (int k = 1; k < plugins.size(); k++) {
            Plugin plugin = plugins.get(k);
            if (plugin.name().equals(plugins.get(k - 1).name())) {
                all.add(new Problem(plugin.origin(), ambiguity(plugin.name())));
            }
        }
        problems = all.stream().distinct().toList();
    }

    /** Finds the materials on the class path, and in every jar that lies directly in one of the folders. */
    public static MaterialCatalog discover(List<Path> folders) {
        Discovery discovery = new Discovery();
        discovery.classPath();
        folders.forEach(discovery::folder);
        return new MaterialCatalog(discovery.plugins, discovery.problems);
    }

    /** The catalog of one material that is already at hand. */
    public static MaterialCatalog of(Material material) {
        return new MaterialCatalog(
                List.of(Plugin.of(material, material.getClass().getName())), List.of());
    }

    /** Every material found, by name. */
    public List<Plugin> plugins() {
        return plugins;
    }

    public List<Problem> problems() {
        return problems;
    }

    /**
     * The material of a body. Broken jars and cards that nothing uses become warnings.
     *
     * @param referencePlane whether the elastic constants are related as in the 2D reference formulation
     * @throws BadInputException if the material cannot be had, or {@code diagnostics} holds any error
     */
    public Constitutive bind(MaterialSettings card, double density, boolean referencePlane, Diagnostics diagnostics) {
        Plugin plugin = find(card);
        problems.forEach(problem -> diagnostics.warning(new Position(problem.origin(), 0), problem.text()));
        Arguments arguments = new Arguments(plugin, card, density, referencePlane, diagnostics);
        diagnostics.throwIfErrors();
        try {
            return new Constitutive(plugin, arguments, card.position());
        } catch (Throwable failure) {
            throw Constitutive.errorIn(plugin, card.position(), failure);
        }
    }

    /**
     * A material with the given parameters, as if they were the attributes of {@code <material>}.
     *
     * @param density NaN if it is not known, which refuses a material that needs it
     */
    public Constitutive bind(String name, Map<String, Double> parameters, double density) {
        Position position = new Position("spall", 0);
        Map<String, Given> values = new LinkedHashMap<>();
        parameters.forEach((key, value) -> values.put(Plugin.key(key), new Given(value, position)));
        return bind(
                new MaterialSettings(position, Plugin.key(name), values, Map.of()), density, false, new Diagnostics());
    }

    private Plugin find(MaterialSettings card) {
        List<Plugin> matches = named(card.name());
        if (matches.size() == 1) {
            return matches.getFirst();
        }
        if (!matches.isEmpty()) {
            throw new BadInputException(card.position(), ambiguity(card.name()));
        }
        List<String> names = plugins.stream().map(Plugin::name).toList();
        String failed = problems.stream().map(problem -> "\n  " + problem).collect(joining());
        throw new BadInputException(
                card.position(),
                "there is no material named " + PlainText.brief(card.name()) + Names.suggestion(card.name(), names)
                        + ". `spall materials` lists them, and --plugins DIR adds more"
                        + (failed.isEmpty() ? "" : ". It may be in one of these:" + failed));
    }

    private List<Plugin> named(String name) {
        return plugins.stream().filter(plugin -> plugin.name().equals(name)).toList();
    }

    private String ambiguity(String name) {
        return "the material " + name + " is defined more than once, in "
                + named(name).stream().map(Plugin::origin).collect(joining(" and ")) + "; keep one";
    }
}
