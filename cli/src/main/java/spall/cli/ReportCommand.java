package spall.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import spall.io.report.Report;

/** {@code spall report}. */
@Command(name = "report", description = "Write DIR/report.html, for a run that has ended or is still going.")
final class ReportCommand implements Callable<Integer> {
    @ParentCommand
    private @Nullable Spall spall;

    @Parameters(paramLabel = "DIR", description = "The output folder of a run.")
    Path folder = Path.of("");

    @Override
    public Integer call() {
        requireNonNull(spall).console().out().println(Report.write(folder));
        return Spall.DONE;
    }
}
