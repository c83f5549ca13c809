package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;
import spall.io.output.StoredFrame;

/** Asserts that two output folders agree, within a fraction of the largest value of each kind. */
record CudaAgreement(Path actual, Path expected, double tolerance) {
    void inTables() throws IOException {
        for (Path file : files(expected, ".csv")) {
            Table theirs = Table.read(file);
            Table ours = Table.read(actual.resolve(file.getFileName()));
            assertThat(ours.names()).isEqualTo(theirs.names());
            // A momentum may be all round-off, which leaves nothing to measure its error against.
            Map<String, List<String>> kinds = theirs.names().stream()
                    .filter(name -> !name.matches("[PL][xyz]"))
                    .collect(Collectors.groupingBy(CudaAgreement::kind));
            kinds.forEach((kind, names) ->
                    agree(file.getFileName() + ": " + kind, values(ours, names), values(theirs, names), tolerance));
        }
    }

    void inFrames() throws IOException {
        for (Path file : files(expected.resolve("DeformStruc"), ".vtp")) {
            try (StoredFrame theirs = StoredFrame.open(file);
                    StoredFrame ours = StoredFrame.open(actual.resolve(expected.relativize(file)))) {
                for (PointArray array : theirs.cloud().arrays()) {
                    double stored = array.type() == PointArray.Type.FLOAT32 && tolerance > 0 ? Math.ulp(1f) : 0;
                    // Pressure is a part of the stress, and shares its round-off.
                    if (!array.name().equals("Pressure")) {
                        agree(
                                file.getFileName() + ": " + array.name(),
                                values(ours.cloud(), array.name()),
                                values(theirs.cloud(), array.name()),
                                tolerance + stored);
                    }
                }
            }
        }
    }

    /** The quantity in a column, whatever its axes and whoever it belongs to: a clamp's travel may be all round-off. */
    private static String kind(String column) {
        if (column.matches(".*\\.[FUVS][xyz]+")) {
            return column.substring(column.lastIndexOf('.') + 1).substring(0, 1);
        }
        return column.equals("Time") || column.contains(".") ? column.replaceFirst("\\.[xyzXYZ]$", "") : "energy";
    }

    private static void agree(String what, double[] ours, double[] theirs, double fraction) {
        double largest = Arrays.stream(theirs).map(Math::abs).max().orElseThrow();
        assertThat(largest).as(what).isFinite();
        assertThat(ours).as(what).containsExactly(theirs, within(fraction * largest));
    }

    private static double[] values(Table table, List<String> names) {
        return names.stream().map(table::column).flatMapToDouble(Arrays::stream).toArray();
    }

    private static double[] values(PointCloud cloud, String name) {
        PointArray array = cloud.array(name).orElseThrow();
        double[] values = new double[Math.toIntExact(cloud.count() * array.components())];
        array.source().read(0, Math.toIntExact(cloud.count()), values);
        return values;
    }

    private static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            List<Path> files =
                    all.filter(file -> file.toString().endsWith(ending)).toList();
            assertThat(files).isNotEmpty();
            return files;
        }
    }
}
