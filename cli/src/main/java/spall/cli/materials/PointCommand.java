package spall.cli.materials;

import static spall.diagnostics.BadInputException.require;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spall.io.chart.Chart;
import spall.io.output.Disk;
import spall.io.output.Numerals;
import spall.systems.materials.Constitutive;
import spall.systems.materials.MaterialSettings;
import spall.systems.materials.point.MaterialPoint;
import spall.systems.materials.point.Verification;

/** Drives one material point, or verifies the material. */
@Command(
        name = "point",
        sortOptions = false,
        description = "Drive one material point along a strain path, and write the curve as CSV and SVG.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  spall point mooney-rivlin c10=3e5 c01=1e5 bulk=2e7 --strain 1",
            "  spall point j2 mu=8e10 bulk=1.6e11 yieldstress=3e8 --path cycle --strain 0.01",
            "  spall point j2 mu=4.6e10 bulk=1.4e11 yieldstress=9e7 --density 8930 --path confined --strain -0.2 --eos mie-gruneisen:c0=3940,s=1.489,gamma=2.02",
            "  spall point my-material mu=1e6 bulk=1e8 --plugins target --verify"
        })
public final class PointCommand implements Callable<Integer> {
    private static final int FAILED = 3;
    private static final int MAX_STEPS = 100_000;
    private static final double MAX_STRAIN = 100;
    private static final Map<String, String> TITLES = Map.of(
            "uniaxial",
            "uniaxial stress",
            "shear",
            "simple shear",
            "cycle",
            "load cycle",
            "confined",
            "uniaxial strain",
            "table",
            "given F(t)");

    @Parameters(index = "0", paramLabel = "MATERIAL", description = "A name that `spall materials` lists.")
    private String material = "";

    @Parameters(index = "1..*", paramLabel = "NAME=VALUE", description = "Its parameters, in SI units.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--eos", paramLabel = "NAME:P=X,...", description = "An equation of state, with its parameters.")
    private @Nullable String eos;

    @Option(names = "--failure", paramLabel = "NAME:P=X,...", description = "A failure model; it may be repeated.")
    private List<String> failures = new ArrayList<>();

    @Option(names = "--path", paramLabel = "PATH", description = "uniaxial (the default), confined, shear or cycle.")
    private @Nullable String path;

    @Option(names = "--table", paramLabel = "FILE", description = "Follow F(t) from a CSV table instead.")
    private @Nullable Path table;

    @Option(names = "--strain", paramLabel = "X", description = "Logarithmic strain, or shear, to reach (default 0.2).")
    private double strain = 0.2;

    @Option(names = "--rate", paramLabel = "X", description = "Its rate per second (default 1).")
    private double rate = 1;

    @Option(names = "--cycles", paramLabel = "N", description = "Cycles of --path cycle (default 1).")
    private int cycles = 1;

    @Option(names = "--steps", paramLabel = "N", description = "Steps from zero to that strain (default 200).")
    private int steps = 200;

    @Option(names = "--density", paramLabel = "X", description = "For a material that needs it, in kg/m^3.")
    private @Nullable Double density;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "STEM",
            description = "Write STEM.csv and STEM.svg (default MATERIAL_PATH).")
    private @Nullable Path stem;

    @Option(names = "--overwrite", description = "Replace those files if they exist.")
    private boolean overwrite;

    @Option(names = "--verify", description = "Test the material instead; the status is 3 if a check fails.")
    private boolean verify;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        checkOptions();
        Constitutive law = plugins.catalog()
                .bind(
                        MaterialSettings.of(material, ParameterWords.parse(assignments)),
                        Optional.ofNullable(eos).map(this::model),
                        failures.stream().map(this::model).toList(),
                        density == null ? Double.NaN : density);
        PrintWriter out = spec.commandLine().getOut();
        out.println(law.name() + ": longitudinal modulus " + Numerals.brief(law.longitudinalModulus())
                + " Pa, shear modulus " + Numerals.brief(law.shearModulus()) + " Pa");
        return verify ? verify(law, out) : drive(law, out);
    }

    private void checkOptions() {
        double most = verify ? Verification.MAX_STRAIN : MAX_STRAIN;
        require(strain != 0 && Math.abs(strain) <= most, "--strain must not be 0, nor beyond " + Numerals.brief(most));
        require(rate > 0 && Double.isFinite(rate), "--rate must be above 0");
        require(density == null || (density > 0 && Double.isFinite(density)), "--density must be above 0");
        require(path == null || table == null, "--path and --table both choose the path; keep one");
        require(
                table != null
                        || List.of("uniaxial", "confined", "shear", "cycle").contains(kind()),
                "--path must be uniaxial, confined, shear or cycle");
        require(
                !verify || (path == null && table == null && stem == null),
                "--verify has its own paths and writes no files; leave out --path, --table and --out");
        require(cycles == 1 || kind().equals("cycle"), "--cycles needs --path cycle");
        require(
                steps > 0 && cycles > 0 && (double) steps * (kind().equals("cycle") ? 4.0 * cycles : 1) <= MAX_STEPS,
                "--steps and --cycles must be above 0, and make at most " + MAX_STEPS + " steps");
    }

    private String kind() {
        return table != null ? "table" : path == null ? "uniaxial" : path.toLowerCase(Locale.ROOT);
    }

    private MaterialSettings model(String text) {
        String[] parts = text.split(":", 2);
        return MaterialSettings.of(
                parts[0].strip(),
                ParameterWords.parse(parts.length == 1 ? List.of() : List.of(parts[1].split(",", -1))));
    }

    private int verify(Constitutive law, PrintWriter out) {
        Verification verification = new Verification(law, Math.abs(strain), rate);
        int status = 0;
        for (Verification.Check check : verification.checks()) {
            Optional<String> fault = verification.fault(check);
            out.println(
                    fault.map(text -> "FAILED  " + check.title() + ": " + text).orElse("ok      " + check.title()));
            status = fault.isPresent() ? FAILED : status;
        }
        return status;
    }

    private int drive(Constitutive law, PrintWriter out) {
        String base = stem == null ? law.name() + "_" + kind() : stem.toString().replaceFirst("\\.(csv|svg)$", "");
        Path csv = Path.of(base + ".csv");
        Path svg = Path.of(base + ".svg");
        for (Path file : List.of(csv, svg)) {
            if (table != null
                    && file.toAbsolutePath()
                            .normalize()
                            .equals(table.toAbsolutePath().normalize())) {
                throw Disk.refusal(file, "the curve would replace its own table; choose another --out");
            }
            if (!overwrite && Files.exists(file)) {
                throw Disk.refusal(file, "the file exists; choose another --out, or add --overwrite");
            }
        }
        Curve curve = curve(new MaterialPoint(law));
        Disk.replace(csv, Disk.text(curve.csv()));
        Chart chart = curve.chart(law.name() + ", " + TITLES.get(kind()));
        Disk.replace(svg, Disk.text(chart.svg()));
        out.println("Wrote " + csv + " and " + svg);
        double reached = curve.abscissa().value().applyAsDouble(curve.samples().getLast());
        if (curve.ending() == Curve.Ending.FAILURE) {
            out.println("It fails at " + curve.abscissa().name() + " = " + Numerals.brief(reached));
        }
        if (curve.ending() == Curve.Ending.FAILURE || curve.ending() == Curve.Ending.COMPLETE) {
            return 0;
        }
        String cause = curve.ending() == Curve.Ending.LIMIT
                ? law.eos().orElseThrow().limit()
                : "beyond it " + law.name() + " has no finite stress in balance";
        PrintWriter err = spec.commandLine().getErr();
        err.println("spall: the curve ends early, at " + curve.abscissa().name() + " = " + Numerals.brief(reached)
                + ": " + cause + "; use a smaller strain"
                + (curve.ending() == Curve.Ending.LIMIT ? "" : " or more steps"));
        return FAILED;
    }

    private Curve curve(MaterialPoint point) {
        if (table != null) {
            return Curve.tabulated(point, DeformationTable.read(table), steps);
        }
        if (kind().equals("confined")) {
            return Curve.confined(point, strain, rate, steps);
        }
        if (kind().equals("shear")) {
            return Curve.shear(point, strain, rate, steps);
        }
        List<Double> corners = new ArrayList<>(List.of(0.0));
        for (int k = 0; k < cycles; k++) {
            corners.addAll(kind().equals("cycle") ? List.of(strain, 0.0, -strain, 0.0) : List.of(strain));
        }
        return Curve.uniaxial(point, corners, rate, steps);
    }
}
