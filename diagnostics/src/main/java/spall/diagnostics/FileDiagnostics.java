package spall.diagnostics;

import java.util.Collection;

/** The case file being read, and where its faults are reported. */
public record FileDiagnostics(String file, Diagnostics diagnostics) {
    public Position at(int line) {
        return new Position(file, line);
    }

    /** Reports an error and carries on, unless there are already more than anyone would read. */
    public void error(int line, String text) {
        diagnostics.error(at(line), text);
        if (diagnostics.isFull()) {
            diagnostics.throwIfErrors();
        }
    }

    /** The nearest known name for a warning, not searched for if the warning would be dropped. */
    public String suggestion(String name, Collection<String> known) {
        return diagnostics.dropsWarnings() ? "" : Names.suggestion(name, known);
    }

    public void warning(int line, String text) {
        diagnostics.warning(at(line), text);
    }
}
