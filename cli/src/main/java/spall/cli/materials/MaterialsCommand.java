package spall.cli.materials;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import spall.io.output.Numerals;
import spall.material.Parameter;
import spall.systems.materials.MaterialCatalog;
import spall.systems.materials.Plugin;
import spall.systems.materials.PluginKind;

/** Lists the catalog. */
@Command(
        name = "materials",
        description =
                "List every material, equation of state and failure model found, with its parameters and the jar that it came from.")
public final class MaterialsCommand implements Callable<Integer> {
    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        MaterialCatalog catalog = plugins.catalog();
        PrintWriter out = spec.commandLine().getOut();
        list(catalog.plugins(), "", out);
        out.println(
                "Any two of lambda, mu, bulk, youngmod and poissratio stand for whichever of them a material lists.");
        out.println();
        list(catalog.plugins(PluginKind.EQUATION_OF_STATE), "<eos> ", out);
        list(catalog.plugins(PluginKind.FAILURE_MODEL), "<failure> ", out);
        out.println(
                "What <eos> or <failure> leaves out takes the value of the material's parameter of that name, if it has one.");
        PrintWriter err = spec.commandLine().getErr();
        catalog.problems().forEach(problem -> err.println(problem.origin() + ": warning: " + problem.text()));
        return 0;
    }

    private static void list(List<Plugin> plugins, String card, PrintWriter out) {
        for (Plugin plugin : plugins) {
            out.println(card + plugin.name() + "  (" + plugin.origin() + ")");
            plugin.parameters().forEach(parameter -> out.println(row(parameter)));
            out.println();
        }
    }

    private static String row(Parameter parameter) {
        String fallback = parameter.defaultValue().isPresent()
                ? "default " + Numerals.brief(parameter.defaultValue().getAsDouble())
                : "required";
        return String.format(
                Locale.ROOT, "  %-12s %-9s %-14s %s", parameter.name(), parameter.unit(), fallback, parameter.bounds());
    }
}
