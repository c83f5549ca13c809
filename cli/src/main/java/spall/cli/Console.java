package spall.cli;

import java.io.PrintWriter;
import java.io.Writer;

/**
 * Where a run talks to its user.
 *
 * @param terminal whether {@code out} can show a progress bar
 */
public record Console(PrintWriter out, PrintWriter err, boolean terminal) {
    /** For every rank but the first. */
    public static Console silent() {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        return new Console(nowhere, nowhere, false);
    }
}
