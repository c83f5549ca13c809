package spall.cli.fit;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import spall.io.chart.Chart;
import spall.io.output.Json;
import spall.io.output.Numerals;
import spall.systems.materials.fit.Calibration;
import spall.systems.materials.fit.Calibration.Basis;
import spall.systems.materials.fit.Calibration.Finding;
import spall.systems.materials.fit.MeasuredCurve;

/** Puts a fit into words, JSON and a plot. */
record FitReport(Calibration fit, Map<String, Double> held, List<CurveFile> files, Path plot) {
    private static final double POOR = 0.1;

    private record CurveEntry(String file, String test, int rows, double misfit) {}

    private record Document(
            String material,
            Map<String, Double> parameters,
            String card,
            double misfit,
            List<Finding> findings,
            List<CurveEntry> curves,
            boolean stable,
            List<String> warnings,
            String plot) {}

    /** With the values held, and those that are not the material's defaults. */
    String card() {
        Map<String, Object> values = new LinkedHashMap<>();
        fit.findings().stream()
                .filter(finding -> finding.basis() != Basis.DEFAULT)
                .forEach(finding -> values.put(finding.name(), Numerals.brief(finding.value())));
        held.forEach((name, value) -> values.put(
                name, Numerals.parse(Numerals.brief(value)).orElseThrow() == value ? Numerals.brief(value) : value));
        return values.entrySet().stream()
                .map(entry -> " " + entry.getKey() + "=\"" + entry.getValue() + "\"")
                .collect(joining("", "<material name=\"" + fit.law().name() + "\"", "/>"));
    }

    String text() {
        StringBuilder text = new StringBuilder(card() + "\n\n");
        for (Finding finding : fit.findings()) {
            if (!Double.isNaN(finding.error())) {
                text.append(String.format(
                                Locale.ROOT,
                                "%-12s %12s +/- %.2g %s",
                                finding.name(),
                                Numerals.brief(finding.value()),
                                finding.error(),
                                finding.unit())
                        .stripTrailing());
                text.append('\n');
            }
        }
        String defaults = names(Basis.DEFAULT, Finding::name);
        if (!defaults.isEmpty()) {
            text.append(
                    "The data cannot fix " + defaults + ": no other values fit clearly better than the defaults.\n");
        }
        text.append("\nMisfit " + percent(fit.misfit()) + ", as a root mean square\n");
        curves().forEach(curve -> text.append("  " + percent(curve.misfit) + " in " + curve.file + " (" + curve.test
                + ", " + curve.rows + " rows)\n"));
        if (fit.onsets().isEmpty()) {
            text.append(String.format(
                    Locale.ROOT,
                    "Stable at stretches from %.3g to %.3g\n",
                    1 / fit.checkedStretch(),
                    fit.checkedStretch()));
        }
        return text + "The plot is " + plot;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        String assumed = names(Basis.ASSUMED, f -> f.name() + ", so " + Numerals.brief(f.value()) + " is assumed");
        if (!assumed.isEmpty()) {
            warnings.add("the data cannot fix " + assumed + "; give its value if you know it");
        }
        String loose = names(Basis.LOOSE, Finding::name);
        if (!loose.isEmpty()) {
            warnings.add("the data cannot fix " + loose + ", as very different values fit about as well;"
                    + " give a value, or add another kind of test");
        }
        if (!fit.onsets().isEmpty()) {
            warnings.add(fit.onsets().stream()
                    .map(onset -> String.format(
                            Locale.ROOT,
                            "%s %.3g (%s)",
                            onset.stretch() > 1 ? "above" : "below",
                            onset.stretch(),
                            onset.loading().label()))
                    .collect(joining(
                            ", ",
                            "the material is unstable at stretches ",
                            "; stay within those, add another kind of test, or hold some parameters")));
        }
        if (fit.misfit() > POOR) {
            warnings.add("the misfit is " + percent(fit.misfit()) + "; "
                    + fit.law().name() + " may not suit these curves, or a value that is held may be wrong");
        }
        return warnings.stream().map(warning -> "spall: warning: " + warning).toList();
    }

    String json(List<String> warnings) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
            Json.write(
                    json,
                    new Document(
                            fit.law().name(),
                            fit.law().parameters(),
                            card(),
                            fit.misfit(),
                            fit.findings(),
                            curves(),
                            fit.onsets().isEmpty(),
                            warnings,
                            plot.toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Each curve as dots, and the material as a line, in the measures of the curve's file. */
    Chart chart() {
        double largest = files.stream()
                .flatMap(file -> file.curve().readings().stream())
                .mapToDouble(reading -> Math.abs(reading.stress()))
                .max()
                .orElseThrow();
        int prefix = (int) Math.clamp(Math.floor(Math.log10(largest) / 3), 0, 2);
        double unit = Math.pow(1000, prefix);
        List<Chart.Series> series = new ArrayList<>();
        for (int k = 0; k < files.size(); k++) {
            CurveFile file = files.get(k);
            Calibration.FittedCurve curve = fit.curves().get(k);
            List<MeasuredCurve.Reading> rows = curve.measured().readings();
            List<Chart.Point> measured = rows.stream()
                    .map(row -> new Chart.Point(file.asWritten(row.strain()), row.stress() / unit))
                    .toList();
            List<Chart.Point> model = IntStream.range(0, rows.size())
                    .mapToObj(row -> new Chart.Point(
                            measured.get(row).x(), curve.stresses().get(row) / unit))
                    .toList();
            series.add(new Chart.Series(file.curve().loading().label(), measured, Chart.Style.DOTS));
            series.add(new Chart.Series("fit", model, Chart.Style.LINE));
        }
        return new Chart(
                fit.law().name() + ", misfit " + percent(fit.misfit()),
                files.stream()
                        .map(file -> file.columns().kind().label)
                        .distinct()
                        .collect(joining(" or ")),
                files.stream().map(CurveFile::stressLabel).distinct().collect(joining(" or ")) + " ("
                        + List.of("", "k", "M").get(prefix) + "Pa)",
                false,
                series);
    }

    private List<CurveEntry> curves() {
        return IntStream.range(0, files.size())
                .mapToObj(k -> new CurveEntry(
                        files.get(k).name(),
                        files.get(k).reading(),
                        fit.curves().get(k).stresses().size(),
                        fit.curves().get(k).misfit()))
                .toList();
    }

    private String names(Basis basis, Function<Finding, String> words) {
        return fit.findings().stream()
                .filter(finding -> finding.basis() == basis)
                .map(words)
                .collect(joining(", "));
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.2f%%", 100 * share);
    }
}
