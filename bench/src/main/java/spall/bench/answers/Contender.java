package spall.bench.answers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import spall.engine.MachineException;

/**
 * One code's way of solving a problem, ever more finely.
 *
 * @param resolutions the particles or elements across the problem's small size, from coarse to fine
 */
public record Contender(String name, List<Integer> resolutions, Method method) {
    /** Solves the problem once, in an empty folder and within a limit of seconds. */
    @FunctionalInterface
    public interface Method {
        Solution solve(int resolution, Path folder, double limit) throws IOException;
    }

    /**
     * The outcome of one run.
     *
     * @param error as a share of the expected value, and NaN if the run shows no such thing
     */
    public record Solution(int resolution, double seconds, double error) {}

    /** Refines until two runs in a row are accurate, or the seconds for all runs together would be used up. */
    Ladder climb(Path scratch, double budget) throws IOException {
        List<Solution> runs = new ArrayList<>();
        double left = budget;
        for (int resolution : resolutions) {
            if (new Ladder(name, runs, "").isConfirmed()) {
                break;
            } else if (!runs.isEmpty() && left < 1.5 * runs.getLast().seconds) {
                return new Ladder(name, runs, resolution + ": out of time");
            }
            try {
                runs.add(method.solve(resolution, Files.createTempDirectory(scratch, "run"), left));
            } catch (MachineException e) {
                return new Ladder(name, runs, resolution + ": " + e.getMessage());
            }
            left -= runs.getLast().seconds;
        }
        return new Ladder(name, runs, "");
    }
}
