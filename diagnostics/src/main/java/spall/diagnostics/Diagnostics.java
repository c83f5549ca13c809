package spall.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects errors and warnings, so that one run shows the user all of them. Not safe for several threads. */
public final class Diagnostics {
    /** Beyond this many errors, or warnings, the rest are dropped. */
    private static final int MAX_LISTED = 100;

    private final Log errors = new Log("errors");
    private final Log warnings = new Log("warnings");

    public void error(Position position, String text) {
        errors.add(new Message(position, text));
    }

    public void warning(Position position, String text) {
        warnings.add(new Message(position, "warning: " + text));
    }

    /** The warnings so far, in line order, each as {@code file:line: warning: text}. */
    public List<String> warnings() {
        return warnings.formatted();
    }

    public boolean hasErrors() {
        return !errors.listed.isEmpty();
    }

    /** Throws a {@link BadInputException} with every error so far, in line order, if there is one. */
    public void throwIfErrors() {
        if (hasErrors()) {
            throw new BadInputException(errors.formatted());
        }
    }

    /** Whether it is useless to look for more errors, because they are being dropped or only repeat. */
    boolean isFull() {
        return errors.overflowed || errors.reports > 10 * MAX_LISTED;
    }

    boolean dropsWarnings() {
        return warnings.overflowed;
    }

    private record Message(Position position, String text) {}

    private static final class Log {
        private final String plural;
        private final Set<Message> listed = new LinkedHashSet<>();
        private int reports;
        private boolean overflowed;

        Log(String plural) {
            this.plural = plural;
        }

        void add(Message message) {
            reports++;
            if (listed.size() < MAX_LISTED) {
                listed.add(message);
            } else if (!listed.contains(message)) {
                overflowed = true;
            }
        }

        List<String> formatted() {
            List<Message> sorted = new ArrayList<>(listed);
            sorted.sort(Comparator.comparing((Message m) -> m.position().file())
                    .thenComparingInt(m -> m.position().line()));
            List<String> lines = new ArrayList<>();
            for (Message message : sorted) {
                lines.add(message.position() + ": " + message.text());
            }
            if (overflowed) {
                lines.add(sorted.getLast().position().file() + ": there are more " + plural + " than these "
                        + MAX_LISTED);
            }
            return List.copyOf(lines);
        }
    }
}
