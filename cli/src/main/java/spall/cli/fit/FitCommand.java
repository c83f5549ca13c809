package spall.cli.fit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static spall.diagnostics.BadInputException.require;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spall.cli.materials.ParameterWords;
import spall.cli.materials.PluginOptions;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Names;
import spall.io.output.Disk;
import spall.systems.materials.fit.Calibration;
import spall.systems.materials.fit.Loading;

/** {@code spall fit}. */
@Command(
        name = "fit",
        sortOptions = false,
        description = "Find a material's parameters from test curves, and plot the fit.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  spall fit mooney-rivlin bulk=2e9 --uniaxial tension.csv --shear planar.csv",
            "  spall fit j2 poissratio=0.29 --uniaxial cases/curves/steel-tension.csv"
        })
public final class FitCommand implements Callable<Integer> {
    /** Starts each plot, so that the next fit may replace it. */
    private static final String MARK = "<!-- spall fit -->\n";

    @Parameters(index = "0", paramLabel = "MATERIAL", description = "A name that `spall materials` lists.")
    private String material = "";

    @Parameters(index = "1..*", paramLabel = "NAME=VALUE", description = "Parameters to hold, in SI units.")
    private List<String> assignments = new ArrayList<>();

    @Option(
            names = "--uniaxial",
            paramLabel = "FILE",
            description = "Stretch and nominal stress, or what the header says. Each test may be repeated.")
    private List<Path> uniaxial = new ArrayList<>();

    @Option(names = "--biaxial", paramLabel = "FILE", description = "The same for equal biaxial tension.")
    private List<Path> biaxial = new ArrayList<>();

    @Option(
            names = "--shear",
            paramLabel = "FILE",
            description = "The same for pure shear, or simple shear if the header has a shear strain.")
    private List<Path> shear = new ArrayList<>();

    @Option(names = "--rate", paramLabel = "X", description = "Strain per second in a table without times (default 1).")
    private double rate = 1;

    @Option(names = "--density", paramLabel = "X", description = "For a material that needs it, in kg/m^3.")
    private @Nullable Double density;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Where the plot goes (default MATERIAL_fit.svg).")
    private @Nullable Path out;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        require(
                !(uniaxial.isEmpty() && biaxial.isEmpty() && shear.isEmpty()),
                "give a curve with --uniaxial FILE, --biaxial FILE or --shear FILE");
        require(rate >= 1e-12 && rate <= 1e12, "--rate must be from 1e-12 to 1e12");
        require(density == null || (density > 0 && Double.isFinite(density)), "--density must be above 0");
        Map<String, Double> held = ParameterWords.parse(assignments);
        Path plot = Path.of(
                (out == null ? Names.key(material) + "_fit" : out.toString()).replaceFirst("\\.svg$", "") + ".svg");
        if (Files.exists(plot) && !isOwn(plot)) {
            throw Disk.refusal(plot, "the file exists, and is not the plot of a fit; choose another --out");
        }
        Diagnostics diagnostics = new Diagnostics();
        List<CurveFile> files = new ArrayList<>();
        uniaxial.forEach(file -> files.add(CurveFile.read(file, Loading.UNIAXIAL, rate, diagnostics)));
        biaxial.forEach(file -> files.add(CurveFile.read(file, Loading.BIAXIAL, rate, diagnostics)));
        shear.forEach(file -> files.add(CurveFile.read(file, Loading.PURE_SHEAR, rate, diagnostics)));
        Calibration fit = Calibration.of(
                plugins.catalog(),
                material,
                held,
                density == null ? Double.NaN : density,
                files.stream().map(CurveFile::curve).toList());
        FitReport report = new FitReport(fit, held, files, plot);
        List<String> warnings = new ArrayList<>(diagnostics.warnings());
        warnings.addAll(report.warnings());
        spec.commandLine().getOut().println(json ? report.json(warnings) : report.text());
        warnings.forEach(spec.commandLine().getErr()::println);
        Disk.replace(plot, Disk.text(MARK + report.chart().svg()));
        return 0;
    }

    private static boolean isOwn(Path plot) {
        try (InputStream in = Files.newInputStream(plot)) {
            return new String(in.readNBytes(MARK.length()), ISO_8859_1).equals(MARK);
        } catch (IOException _) {
            return false;
        }
    }
}
