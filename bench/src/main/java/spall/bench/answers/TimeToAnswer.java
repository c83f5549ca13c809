package spall.bench.answers;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import spall.bench.answers.Contender.Solution;

/** Finds how long each code takes to come within 1% of a known answer, and prints that as Markdown. */
public final class TimeToAnswer {
    private static final String METHOD = """
            Each time is that of one whole command, from a cold start. Each code is refined until two runs in a row are \
            within 1%%, or until its runs of that problem have taken %.0f s together. The time given is that of the first \
            of those two. LAMMPS MACHDYN is not compared.""";

    private TimeToAnswer() {}

    /** Gives the ladders of each problem. The budget is in seconds, for each contender. */
    public static Map<String, List<Ladder>> run(List<Problem> problems, Path scratch, double budget, PrintWriter out)
            throws IOException {
        out.printf(Locale.ROOT, "%n" + METHOD + "%n", budget);
        Map<String, List<Ladder>> all = new LinkedHashMap<>();
        for (Problem problem : problems) {
            out.printf("%n#### %s%n%n%s%n%n", problem.name(), problem.question());
            out.println("| Code | Seconds to 1% | Count | Error | Every run |");
            out.println("| --- | ---: | ---: | ---: | --- |");
            List<Ladder> ladders = new ArrayList<>();
            for (Contender contender : problem.contenders()) {
                ladders.add(contender.climb(scratch, budget));
                out.println(row(ladders.getLast()));
                out.flush();
            }
            out.printf("%n%s%n", verdict(ladders));
            all.put(problem.name(), ladders);
        }
        return all;
    }

    private static String row(Ladder ladder) {
        String answer = ladder.answer()
                .map(run -> seconds(run) + (ladder.isConfirmed() ? "" : ", unconfirmed") + " | " + run.resolution()
                        + " | " + error(run))
                .orElse("not reached | |");
        List<String> runs = new ArrayList<>(ladder.runs().stream()
                .map(run -> run.resolution() + ": " + error(run) + " in " + seconds(run) + " s")
                .toList());
        if (!ladder.ending().isEmpty()) {
            runs.add(ladder.ending());
        }
        return "| " + ladder.name() + " | " + answer + " | " + String.join("; ", runs) + " |";
    }

    /** Compares the first ladder, which is that of Spall's default, with the best of the others. */
    static String verdict(List<Ladder> ladders) {
        Ladder ours = ladders.getFirst();
        Optional<Ladder> rival = ladders.stream()
                .skip(1)
                .filter(ladder -> ladder.answer().isPresent())
                .min(Comparator.comparingDouble(TimeToAnswer::time));
        if (ours.answer().isEmpty()) {
            return ours.name() + " does not reach 1%, and "
                    + rival.map(best -> "loses to " + best.name()).orElse("nor does any other") + ".";
        }
        return rival.map(best -> String.format(
                        Locale.ROOT,
                        time(best) < time(ours)
                                ? "%s loses to %s, which is %.1f times as fast."
                                : "%s is the fastest, and %s takes %.1f times as long.",
                        ours.name(),
                        best.name(),
                        Math.max(time(best) / time(ours), time(ours) / time(best))))
                .orElse(ours.name() + " alone reaches 1%.");
    }

    private static double time(Ladder ladder) {
        return ladder.answer().orElseThrow().seconds();
    }

    private static String seconds(Solution run) {
        return String.format(Locale.ROOT, run.seconds() < 1 ? "%.2f" : "%.1f", run.seconds());
    }

    private static String error(Solution run) {
        return Double.isNaN(run.error()) ? "no value" : String.format(Locale.ROOT, "%+.2f%%", 100 * run.error());
    }
}
