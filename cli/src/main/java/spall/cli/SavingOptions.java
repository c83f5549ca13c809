package spall.cli;

import static spall.diagnostics.BadInputException.require;

import picocli.CommandLine.Option;
import spall.io.output.OutputFolder.Earlier;

/** How {@code run} and {@code study} save their work, and what they do with earlier results. */
final class SavingOptions {
    @Option(names = "--overwrite", description = "Replace the results of an earlier run.")
    boolean overwrite;

    @Option(names = "--resume", description = "Go on from the last checkpoint, or from 0 before the first.")
    boolean resume;

    @Option(names = "--checkpoint-every", paramLabel = "SECONDS", description = "Of wall-clock time. Default: 300.")
    double checkpointEvery = 300;

    Earlier earlier(Earlier otherwise) {
        require(!(overwrite && resume), "give --overwrite or --resume, not both");
        return resume ? Earlier.RESUME : overwrite ? Earlier.OVERWRITE : otherwise;
    }
}
