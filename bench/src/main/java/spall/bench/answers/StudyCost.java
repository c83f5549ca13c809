package spall.bench.answers;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The seconds that one small run takes from a cold start, and that a study of twenty with different moduli takes. */
public record StudyCost(double oneRun, double twentyRuns) {
    private static final int VARIANTS = 20;
    private static final int REPEATS = 3;
    private static final double LIMIT = 300;

    /** Each is the median of three. */
    public static StudyCost measure(Executable spall, Path scratch) throws IOException {
        Path folder = Files.createTempDirectory(scratch, "study");
        String file = Problem.copy("beam", folder).toString();
        String moduli =
                IntStream.range(0, VARIANTS).mapToObj(k -> 190 + k + "e9").collect(joining(",", "--vary=modulus=", ""));
        return new StudyCost(
                median(spall, folder, List.of("run", file)),
                median(spall, folder, List.of("study", file, moduli, "--measure=tip=max:Av.Disp.z")));
    }

    private static double median(Executable spall, Path folder, List<String> command) {
        double[] seconds = IntStream.range(0, REPEATS)
                .mapToDouble(k -> {
                    List<String> words = new ArrayList<>(command);
                    words.addAll(List.of("--no-frames", "--out=" + folder.resolve(command.getFirst() + k)));
                    return spall.time(words, folder, LIMIT);
                })
                .sorted()
                .toArray();
        return seconds[REPEATS / 2];
    }

    public void print(PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "%n| One run, s | Twenty in a study, s | Ratio |%n| ---: | ---: | ---: |%n| %.2f | %.2f | %.1f |%n",
                oneRun,
                twentyRuns,
                twentyRuns / oneRun);
    }
}
