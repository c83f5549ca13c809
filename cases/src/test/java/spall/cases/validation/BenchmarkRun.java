package spall.cases.validation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import spall.cases.Table;
import spall.io.output.FrameFile;
import spall.io.output.Numerals;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;
import spall.io.output.StoredFrame;

/** The output folder of a benchmark at one spacing, in mm. */
record BenchmarkRun(Path folder, double spacing) {
    /** The columns of the balance that are no terms of the energy. */
    private static final String NOT_ENERGY = "Time|External|[PL][xyz]";

    /** Where a particle started and where it is, in mm, and its value of one field. */
    record Particle(double x0, double y0, double z0, double x, double y, double z, double value) {}

    /** A body at a time in seconds. */
    record Frame(double time, List<Particle> particles) {}

    String label() {
        return Numerals.brief(spacing) + " mm";
    }

    /** Another benchmark's run at the same spacing. */
    BenchmarkRun beside(Benchmark other) {
        return new BenchmarkRun(folder.resolveSibling(other.plan().name() + "-" + Numerals.brief(spacing)), spacing);
    }

    JsonNode summary() {
        try {
            return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean isFinished() {
        return Files.exists(folder.resolve("summary.json"))
                && summary().path("status").asText().equals("finished");
    }

    Table table(String name) {
        try {
            return Table.read(folder.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Table balance() {
        return table("Balance.csv");
    }

    /** A column of the probes' table against time. */
    Signal probe(String column) {
        return Signal.of(table("Probes.csv"), column);
    }

    /** The same of the loads' table. */
    Signal load(String column) {
        return Signal.of(table("Loads.csv"), column);
    }

    /** The same of the table of centres of mass. */
    Signal centre(String column) {
        return Signal.of(table("Bodies.csv"), column);
    }

    /** The sum of every term of the energy. */
    Signal totalEnergy() {
        Table balance = balance();
        double[] total = new double[balance.rows().size()];
        balance.names().stream()
                .filter(name -> !name.matches(NOT_ENERGY))
                .map(balance::column)
                .forEach(term -> Arrays.setAll(total, i -> total[i] + term[i]));
        return new Signal(balance.column("Time"), total);
    }

    /** Bounds the largest gap between the energy found and that put in, in per cent of the most that was found. */
    Criterion energyError(double limit) {
        double[] found = totalEnergy().values();
        double[] work = balance().column("External");
        double gap = IntStream.range(0, found.length)
                .mapToDouble(i -> Math.abs(found[i] - found[0] - work[i]))
                .max()
                .orElse(Double.NaN);
        return Criterion.atMost(
                "energy error", 100 * gap / Arrays.stream(found).max().orElse(0), limit, "%");
    }

    int frames() {
        return files(1).size();
    }

    Frame lastFrame(int body, String field) {
        return frame(body, frames() - 1, field);
    }

    /** With each particle's value found from its reference position in metres and the components of a field. */
    Frame lastFrame(int body, String field, ToDoubleBiFunction<double[], double[]> value) {
        return frame(body, frames() - 1, field, value);
    }

    Frame frame(int body, int index, String field) {
        return frame(body, index, field, (_, components) -> components[0]);
    }

    private Frame frame(int body, int index, String field, ToDoubleBiFunction<double[], double[]> value) {
        if (index < 0 || index >= frames()) {
            throw new UncheckedIOException(new IOException(folder + " lacks a frame that the benchmark measures"));
        }
        try (StoredFrame stored = StoredFrame.open(files(body).get(index).path())) {
            PointCloud cloud = stored.cloud();
            List<PointArray> arrays = List.of(
                    cloud.displaced(-1), cloud.positions(), cloud.array(field).orElseThrow());
            int width = arrays.getLast().components();
            double[][] slices = new double[arrays.size()][Math.max(3, width) * PointArray.SLICE];
            List<Particle> particles = new ArrayList<>();
            for (long first = 0; first < cloud.count(); first += PointArray.SLICE) {
                int count = (int) Math.min(PointArray.SLICE, cloud.count() - first);
                for (int k = 0; k < slices.length; k++) {
                    arrays.get(k).source().read(first, count, slices[k]);
                }
                for (int i = 0; i < count; i++) {
                    double[] X = Arrays.copyOfRange(slices[0], 3 * i, 3 * i + 3);
                    double[] components = Arrays.copyOfRange(slices[2], width * i, width * (i + 1));
                    particles.add(particle(slices[0], slices[1], 3 * i, value.applyAsDouble(X, components)));
                }
            }
            return new Frame(stored.time(), particles);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Particle particle(double[] X, double[] x, int at, double value) {
        return new Particle(
                1e3 * X[at], 1e3 * X[at + 1], 1e3 * X[at + 2], 1e3 * x[at], 1e3 * x[at + 1], 1e3 * x[at + 2], value);
    }

    private List<FrameFile> files(int body) {
        return FrameFile.list(folder).stream().filter(file -> file.mk() == body).toList();
    }
}
