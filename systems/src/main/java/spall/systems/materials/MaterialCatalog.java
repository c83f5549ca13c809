package spall.systems.materials;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;
import spall.diagnostics.Position;
import spall.material.Material;
import spall.material.Parameterised;

/** The plugins that can be had, by kind and name. A plugin that is broken stops only the cases that ask for it. */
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
        plugins = found.stream()
                .sorted(Comparator.comparing(Plugin::kind).thenComparing(Plugin::name))
                .toList();
        List<Problem> all = new ArrayList<>(failures);
        for (Plugin plugin : plugins) {
            List<Plugin> namesakes = named(plugin.kind(), plugin.name());
            if (namesakes.indexOf(plugin) > 0) {
                all.add(new Problem(plugin.origin(), ambiguity(namesakes)));
            }
        }
        problems = all.stream().distinct().toList();
    }

    /** Finds the plugins on the class path, and in every jar that lies directly in one of the folders. */
    public static MaterialCatalog discover(List<Path> folders) {
        Discovery discovery = new Discovery();
        discovery.classPath();
        folders.forEach(discovery::folder);
        return new MaterialCatalog(discovery.plugins, discovery.problems);
    }

    /** The catalog of one material that is already at hand. */
    public static MaterialCatalog of(Material material) {
        return new MaterialCatalog(
                List.of(Plugin.of(
                        PluginKind.MATERIAL, material, material.getClass().getName())),
                List.of());
    }

    /** Every material found, by name. */
    public List<Plugin> plugins() {
        return plugins(PluginKind.MATERIAL);
    }

    /** Every plugin of a kind, by name. */
    public List<Plugin> plugins(PluginKind kind) {
        return plugins.stream().filter(plugin -> plugin.kind() == kind).toList();
    }

    /** This catalog with one more plugin, which is already at hand and hides any of its kind and name. */
    public MaterialCatalog with(PluginKind kind, Parameterised provider) {
        Plugin added = Plugin.of(kind, provider, provider.getClass().getName());
        List<Plugin> all = new ArrayList<>(plugins);
        all.removeAll(named(kind, added.name()));
        all.add(added);
        return new MaterialCatalog(all, problems);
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
        return bind(card, Optional.empty(), List.of(), density, referencePlane, diagnostics);
    }

    /** The same with an equation of state and failure models. */
    public Constitutive bind(
            MaterialSettings card,
            Optional<MaterialSettings> eos,
            List<MaterialSettings> failures,
            double density,
            boolean referencePlane,
            Diagnostics diagnostics) {
        Plugin plugin = find(PluginKind.MATERIAL, card);
        problems.forEach(problem -> diagnostics.warning(new Position(problem.origin(), 0), problem.text()));
        BoundPlugin material = new BoundPlugin(
                plugin, new Arguments(plugin, card, density, referencePlane, diagnostics), card.position());
        BiFunction<PluginKind, MaterialSettings, BoundPlugin> beside = (kind, own) -> {
            Plugin found = find(kind, own);
            MaterialSettings inherited =
                    own.inheriting(found, material.arguments().values());
            return new BoundPlugin(found, new Arguments(found, inherited, density, false, diagnostics), own.position());
        };
        Optional<BoundPlugin> pressure = eos.map(own -> beside.apply(PluginKind.EQUATION_OF_STATE, own));
        List<BoundPlugin> models = failures.stream()
                .map(own -> beside.apply(PluginKind.FAILURE_MODEL, own))
                .toList();
        diagnostics.throwIfErrors();
        return material.guarded(() -> new Constitutive(material, pressure, models));
    }

    /**
     * A material with the given parameters, as if they were the attributes of {@code <material>}.
     *
     * @param density NaN if it is not known, which refuses a material that needs it
     */
    public Constitutive bind(String name, Map<String, Double> parameters, double density) {
        return bind(MaterialSettings.of(name, parameters), Optional.empty(), List.of(), density);
    }

    /** The same with an equation of state and failure models. */
    public Constitutive bind(
            MaterialSettings material,
            Optional<MaterialSettings> eos,
            List<MaterialSettings> failures,
            double density) {
        return bind(material, eos, failures, density, false, new Diagnostics());
    }

    private Plugin find(PluginKind kind, MaterialSettings card) {
        List<Plugin> matches = named(kind, card.name());
        if (matches.size() == 1) {
            return matches.getFirst();
        }
        if (!matches.isEmpty()) {
            throw new BadInputException(card.position(), ambiguity(matches));
        }
        List<String> names = plugins(kind).stream().map(Plugin::name).toList();
        String failed = problems.stream().map(problem -> "\n  " + problem).collect(joining());
        throw new BadInputException(
                card.position(),
                "there is no " + kind.label() + " named " + PlainText.brief(card.name())
                        + Names.suggestion(card.name(), names)
                        + ". `spall materials` lists them, and --plugins DIR adds more"
                        + (failed.isEmpty() ? "" : ". It may be in one of these:" + failed));
    }

    private List<Plugin> named(PluginKind kind, String name) {
        return plugins(kind).stream()
                .filter(plugin -> plugin.name().equals(name))
                .toList();
    }

    private static String ambiguity(List<Plugin> namesakes) {
        Plugin first = namesakes.getFirst();
        return "the " + first.kind().label() + " " + first.name() + " is defined more than once, in "
                + namesakes.stream().map(Plugin::origin).collect(joining(" and ")) + "; keep one";
    }
}
