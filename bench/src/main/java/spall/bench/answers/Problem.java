package spall.bench.answers;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import spall.bench.answers.Contender.Solution;

/**
 * A question with a known answer, and those who try it.
 *
 * @param question what is measured, against what, and what the resolution counts
 */
public record Problem(String name, String question, List<Contender> contenders) {
    /** Finds the error of what a run has left in its folder. */
    @FunctionalInterface
    private interface Reader {
        double error(Path folder, int resolution) throws IOException;
    }

    /** The expected values are those of docs/validation.md. */
    public static List<Problem> all(Executable spall, Optional<Executable> ccx) {
        return List.of(
                new Problem(
                        "beam",
                        "The first frequency of a free beam, against 5266.7 Hz from converged finite elements, by the"
                                + " count through its thickness. Spall follows it in time, and CalculiX finds its eigenvalues.",
                        contenders(
                                spall,
                                "beam",
                                List.of(4, 6, 8, 12, 16),
                                List.of(8, 16, 20, 24, 28, 32),
                                (out, _) -> SpallAnswers.frequency(out) / 5266.7 - 1,
                                ccx.map(program -> calculix(
                                        program,
                                        List.of(1, 2, 4),
                                        CalculixDecks::beam,
                                        (out, _) -> CalculixDecks.frequency(out) / 5266.7 - 1)))),
                new Problem(
                        "ring",
                        "The mean widening of a thick ring's bore under pressure, against Lamé's solution, by the count"
                                + " through its wall. Spall loads the whole ring slowly, and CalculiX solves a quarter statically.",
                        contenders(
                                spall,
                                "ring",
                                List.of(6, 8, 10, 14, 20, 28),
                                List.of(10, 20, 30, 40, 60, 80),
                                (out, _) -> ringError(SpallAnswers.widening(out)),
                                ccx.map(program -> calculix(
                                        program,
                                        List.of(1, 2, 4),
                                        CalculixDecks::ring,
                                        (out, _) -> ringError(CalculixDecks.displacement(out, "SIDE", 0)))))),
                new Problem(
                        "taylor",
                        "The worse of the Taylor bar's length and foot radius, against 21.4 to 21.7 mm and 7.0 to 7.3 mm from"
                                + " finite element codes, by the count to its radius. Spall is in 3D, and CalculiX is axisymmetric and implicit.",
                        contenders(
                                spall,
                                "taylor",
                                List.of(3, 4, 5, 6, 8),
                                List.of(3, 4, 5, 6, 8),
                                (out, layers) -> {
                                    SpallAnswers.Bar bar = SpallAnswers.bar(out, 3.2e-3 / layers);
                                    return barError(bar.length(), bar.foot());
                                },
                                ccx.map(program -> calculix(
                                        program,
                                        List.of(1, 2, 3, 4),
                                        CalculixDecks::taylor,
                                        (out, _) -> barError(
                                                1e-3 * (32.4 - CalculixDecks.WALL_TRAVEL)
                                                        + 1e-3 * CalculixDecks.displacement(out, "TOP", 1),
                                                3.2e-3 + 1e-3 * CalculixDecks.displacement(out, "SIDE", 0)))))),
                new Problem(
                        "kalthoff",
                        "The angle of the Kalthoff-Winkler crack over its first 30 mm, against the experiment's 70°, by the"
                                + " count below the notch. CalculiX cannot grow such a crack.",
                        contenders(
                                spall,
                                "kalthoff",
                                List.of(25, 50, 75, 100),
                                List.of(25, 50, 75, 100),
                                (out, _) -> SpallAnswers.crackAngle(out) / 70 - 1,
                                Optional.empty())));
    }

    /** In plane strain, with radii of 10 and 20 mm, a pressure of 1 MPa, and steel. */
    private static double ringError(double widening) {
        double nu = 0.3;
        return widening / (1e6 * 0.01 * (1 + nu) / 200e9 * (1 - 2 * nu + 4) / 3) - 1;
    }

    private static double barError(double length, double foot) {
        double along = length / Math.clamp(length, 21.4e-3, 21.7e-3) - 1;
        double across = foot / Math.clamp(foot, 7.0e-3, 7.3e-3) - 1;
        return Math.abs(along) > Math.abs(across) ? along : across;
    }

    private static List<Contender> contenders(
            Executable spall,
            String file,
            List<Integer> fitted,
            List<Integer> conservative,
            Reader reader,
            Optional<Contender> other) {
        List<Contender> all = new ArrayList<>(List.of(
                spall(spall, file, "fitted", fitted, reader),
                spall(spall, file, "conservative", conservative, reader)));
        other.ifPresent(all::add);
        return all;
    }

    /** Both formulations run at their stable step. Frames are written only where the answer is read from them. */
    private static Contender spall(
            Executable spall, String file, String formulation, List<Integer> resolutions, Reader reader) {
        return new Contender("Spall, " + formulation, resolutions, (layers, folder, limit) -> {
            Path out = folder.resolve("out");
            List<String> command = new ArrayList<>(List.of(
                    "run",
                    copy(file, folder).toString(),
                    "--formulation=" + formulation,
                    "--set=fitted=" + (formulation.equals("fitted") ? 1 : 0),
                    "--set=layers=" + layers,
                    "--cfl=auto",
                    "--out=" + out));
            if (List.of("beam", "ring").contains(file)) {
                command.add("--no-frames");
            }
            return new Solution(layers, spall.time(command, folder, limit), reader.error(out, layers));
        });
    }

    private static Contender calculix(
            Executable ccx, List<Integer> resolutions, IntFunction<String> deck, Reader reader) {
        return new Contender("CalculiX", resolutions, (layers, folder, limit) -> {
            Files.writeString(folder.resolve("job.inp"), deck.apply(layers));
            return new Solution(
                    layers, ccx.time(List.of("job"), folder, limit), reader.error(folder.resolve("job.dat"), layers));
        });
    }

    /** Writes one of the cases into a folder. */
    static Path copy(String name, Path folder) throws IOException {
        Path file = folder.resolve(name + ".xml");
        try (InputStream text = requireNonNull(Problem.class.getResourceAsStream(name + ".xml"))) {
            Files.copy(text, file);
        }
        return file;
    }
}
