package spall.cli.materials;

import java.io.PrintWriter;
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

/** Lists the catalog. */
@Command(
        name = "materials",
        description = "List every material found, with its parameters and the jar that it came from.")
public final class MaterialsCommand implements Callable<Integer> {
    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        MaterialCatalog catalog = plugins.catalog();
        PrintWriter out = spec.commandLine().getOut();
        for (Plugin plugin : catalog.plugins()) {
            out.println(plugin.name() + "  (" + plugin.origin() + ")");
            plugin.parameters().forEach(parameter -> out.println(row(parameter)));
            out.println();
        }
        out.println(
                "Any two of lambda, mu, bulk, youngmod and poissratio stand for whichever of them a material lists.");
        PrintWriter err = spec.commandLine().getErr();
        catalog.problems().forEach(problem -> err.println(problem.origin() + ": warning: " + problem.text()));
        return 0;
    }

    private static String row(Parameter parameter) {
        String fallback = parameter.defaultValue().isPresent()
                ? "default " + Numerals.brief(parameter.defaultValue().getAsDouble())
                : "required";
        return String.format(
                Locale.ROOT, "  %-12s %-9s %-14s %s", parameter.name(), parameter.unit(), fallback, parameter.bounds());
    }
}
