package spall.cli.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.grammar.tables.UserTable;
import spall.io.output.Numerals;
import spall.systems.materials.fit.Loading;
import spall.systems.materials.fit.MeasuredCurve;
import spall.systems.materials.fit.MeasuredCurve.Reading;

/** A user's test curve, and how its columns were understood. */
record CurveFile(CurveColumns columns, MeasuredCurve curve) {
    private static final int LEAST_ROWS = 2;

    /** A logarithmic strain or a shear beyond any test's, which mostly comes from per cent that are not marked. */
    private static final double MOST_STRAIN = 4;

    private static final double MOST_STRESS = 1e13;

    /** Reads a file. Without a column of times, the strain changes at the given rate. */
    static CurveFile read(Path file, Loading asked, double rate, Diagnostics diagnostics) {
        UserTable table = UserTable.read(file);
        CurveColumns columns = CurveColumns.of(table, asked == Loading.PURE_SHEAR);
        Loading loading = columns.kind() == CurveColumns.Kind.SHEAR ? Loading.SIMPLE_SHEAR : asked;
        double[] deformations = columns.deformations();
        double[] stresses = columns.stresses();
        Optional<double[]> times = columns.times();
        List<Reading> readings = new ArrayList<>();
        Reading last = new Reading(0, 0, 0);
        for (int row = 0; row < table.rows(); row++) {
            double strain = columns.kind().strain.applyAsDouble(deformations[row]);
            double time = times.isPresent() ? times.get()[row] : last.time() + Math.abs(strain - last.strain()) / rate;
            require(
                    Math.abs(strain) <= MOST_STRAIN,
                    table.position(row),
                    "a " + columns.kind().label + " of " + Numerals.brief(deformations[row])
                            + " is out of range; say in the header what the column is, as in Stretch, Strain or Strain [%]");
            require(Math.abs(stresses[row]) <= MOST_STRESS, table.position(row), "the stress is above 1e13 Pa");
            require(time >= last.time(), table.position(row), "the time must start at 0 or later, and never fall");
            last = new Reading(time, strain, stresses[row]);
            readings.add(last);
        }
        Position header = table.headerPosition();
        require(
                readings.stream()
                                        .filter(r -> r.strain() != 0 && r.stress() != 0)
                                        .count()
                                >= LEAST_ROWS
                        && last.time() > 0,
                header,
                "a curve needs at least two rows in which the specimen is strained and stressed, after time 0");
        require(
                readings.stream().mapToDouble(r -> r.strain() * r.stress()).sum() > 0,
                header,
                "read as " + columns.kind().label
                        + ", the deformation goes against the stress; name the column Strain if"
                        + " it starts from 0, and give compression negative stresses");
        CurveFile read = new CurveFile(columns, new MeasuredCurve(loading, columns.isTrueStress(), readings));
        read.review(diagnostics);
        return read;
    }

    private void review(Diagnostics diagnostics) {
        List<Reading> readings = curve.readings();
        UserTable table = columns.table();
        int peak = IntStream.range(0, readings.size())
                .reduce((a, b) -> readings.get(b).stress() > readings.get(a).stress() ? b : a)
                .orElseThrow();
        Reading top = readings.get(peak);
        if (!columns.hasStressUnit() && readings.stream().allMatch(r -> Math.abs(r.stress()) < 5e3)) {
            diagnostics.warning(
                    table.headerPosition(),
                    "the stresses have no unit and are read as Pa; if they are not, write it as in Stress [MPa]");
        }
        boolean falls =
                readings.getLast().strain() > top.strain() && readings.getLast().stress() < 0.97 * top.stress();
        if (falls
                && top.strain() > 0
                && curve.loading() == Loading.UNIAXIAL
                && columns.time().isEmpty()) {
            diagnostics.warning(
                    table.position(peak),
                    "the stress falls after this row; if the specimen necked or tore here, delete the later rows, as"
                            + " the fit takes the strain to be uniform");
        }
    }

    private static void require(boolean holds, Position position, String otherwise) {
        if (!holds) {
            throw new BadInputException(position, otherwise);
        }
    }

    String name() {
        return columns.table().file();
    }

    /** Such as {@code uniaxial, stretch and nominal stress}. */
    String reading() {
        return curve.loading().label() + ", " + columns.kind().label + " and " + stressLabel();
    }

    String stressLabel() {
        return curve.trueStress() ? "true stress" : "nominal stress";
    }

    /** A strain in the measure of the file. */
    double asWritten(double strain) {
        return switch (columns.kind()) {
            case STRETCH -> Math.exp(strain);
            case ENGINEERING -> Math.expm1(strain);
            case LOGARITHMIC, SHEAR -> strain;
        };
    }
}
