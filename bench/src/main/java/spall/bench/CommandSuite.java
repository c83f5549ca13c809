package spall.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import spall.bench.answers.Executable;
import spall.bench.answers.Problem;
import spall.bench.answers.StudyCost;
import spall.bench.answers.TimeToAnswer;
import spall.bench.work.Platform;

/** The suites that time whole commands in processes of their own. They run only when they are named. */
enum CommandSuite {
    ANSWERS("The time to an answer within 1%, under both formulations, and beside CalculiX where it is installed."),
    STUDY("A study of twenty moduli for a beam of 160 particles, against one such run. Both start cold.");

    private final String description;

    CommandSuite(String description) {
        this.description = description;
    }

    String description() {
        return description;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Prints as it goes, and gives the results for the JSON file. The budget is in seconds, for a code and a problem. */
    Object run(Platform platform, double budget, Path scratch, PrintWriter out) throws IOException {
        List<String> options = List.of(
                "--backend=" + platform.device(),
                "--threads=" + platform.threads(),
                "--precision=" + platform.precision());
        Executable spall = Executable.spall(options);
        out.printf("%n### %s%n%n%s%n", label(), description);
        if (this == STUDY) {
            StudyCost cost = StudyCost.measure(spall, scratch);
            cost.print(out);
            return cost;
        }
        Optional<Executable> ccx = Executable.calculix(platform.threads());
        if (ccx.isEmpty()) {
            out.printf("%nCalculiX is left out, as ccx is not on the path.%n");
        }
        return TimeToAnswer.run(Problem.all(spall, ccx), scratch, budget, out);
    }
}
