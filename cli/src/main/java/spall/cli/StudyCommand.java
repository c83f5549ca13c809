package spall.cli;

import static java.util.Objects.requireNonNull;
import static spall.diagnostics.BadInputException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.engine.ranks.Ranks;
import spall.io.output.OutputFolder;
import spall.simulation.run.CaseRequest;
import spall.simulation.run.RunPlan;
import spall.simulation.study.Design;
import spall.simulation.study.Study;
import spall.simulation.study.StudyResults;
import spall.simulation.study.VariantResult.Status;

/** {@code spall study}. */
@Command(
        name = "study",
        description = "Run a case with several values or spacings, and compare the results. The same command resumes.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  spall study cases/taylor-section.xml --vary speed=100,200,300 \\",
            "      --measure foot=last:rim.Ux",
            "  spall study cases/lame-ring.xml --refine 3 \\",
            "      --measure bore=last:Probes/bore.Ux"
        })
final class StudyCommand implements Callable<Integer> {
    private static final double RATIO = 2;

    @ParentCommand
    private @Nullable Spall spall;

    @Option(
            names = "--vary",
            paramLabel = "NAME=a,b,c",
            description = "Values of a newvar, or of dp. With several, every combination runs.")
    List<String> varied = new ArrayList<>();

    @Option(names = "--refine", paramLabel = "N", description = "Run N spacings, from the case's own downwards.")
    @Nullable
    Integer refine;

    @Option(names = "--ratio", paramLabel = "X", description = "Of each of those spacings to the next. Default: 2.")
    @Nullable
    Double ratio;

    @Option(
            names = "--measure",
            paramLabel = "LABEL=STAT:COLUMN",
            description = "The last, min, max or mean of a column of any table. May be repeated.")
    List<String> measures = new ArrayList<>();

    @Mixin
    CaseOptions options = new CaseOptions();

    @Mixin
    SavingOptions saving = new SavingOptions();

    @Override
    public Integer call() {
        Ranks ranks = requireNonNull(spall).joinRanks();
        require(ranks.size() == 1, "a study runs in one process; start it without mpirun");
        require(refine != null || !varied.isEmpty(), "give --vary NAME=a,b,c or --refine N");
        require(
                refine == null || varied.isEmpty(),
                "give --vary or --refine, not both; --set fixes a value while the spacing is refined");
        require(ratio == null || refine != null, "--ratio needs --refine");
        require(refine == null || !measures.isEmpty(), "--refine needs a --measure LABEL=STAT:COLUMN to judge");
        require(options.kernels == null, "a study writes no kernels; use --dump-kernels with spall check");
        Console console = spall.console();
        CaseRequest request = options.request();
        RunPlan common = options.plan(saving.earlier(OutputFolder.Earlier.RESUME), saving.checkpointEvery, ranks);
        RunPlan plan = common.forRun(options.folder("_study"), common.threads(), request.changes());
        try (Interruption interruption = new Interruption(console.err())) {
            StudyResults results = new Study(
                            request,
                            plan,
                            design(request, console),
                            measures,
                            (threads, diagnostics) -> options.openBackend(threads, ranks, diagnostics),
                            new StudyConsole(console, interruption))
                    .run();
            results.convergence().forEach((label, limit) -> console.out().println(label + ": " + limit.describe()));
            long failed = results.count(Status.FAILED);
            boolean stopped = results.count(Status.WAITING) + results.count(Status.INTERRUPTED) > 0;
            console.out()
                    .println((stopped ? "Saved; the same command, without --overwrite, goes on. " : "")
                            + results.count(Status.FINISHED) + " finished"
                            + (failed > 0 ? ", " + failed + " failed" : "") + ". See "
                            + plan.folder().resolve(OutputFolder.REPORT));
            return stopped ? Interruption.STATUS : failed > 0 ? Spall.SIMULATION_FAILED : Spall.DONE;
        }
    }

    private Design design(CaseRequest request, Console console) {
        if (refine == null) {
            return Design.sweep(request, varied);
        }
        Diagnostics diagnostics = new Diagnostics();
        try {
            return Design.refinement(request, refine, ratio == null ? RATIO : ratio, diagnostics);
        } catch (BadInputException e) {
            // A warning often explains the error. Otherwise the first run shows it.
            diagnostics.warnings().forEach(console.err()::println);
            throw e;
        }
    }
}
