package spall.diagnostics;

import java.util.List;

/** The input cannot be used. The message lists every error found, each as {@code file:line: text}. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String[] messages;

    public BadInputException(List<String> messages) {
        super(String.join("\n", messages));
        this.messages = messages.toArray(String[]::new);
    }

    public BadInputException(Position position, String text) {
        this(List.of(position + ": " + text));
    }

    /** A mistake on the command line, which has no file or line. */
    public static BadInputException ofOption(String text) {
        return new BadInputException(List.of("spall: " + text));
    }

    /** Refuses the command line unless a condition holds. */
    public static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw ofOption(otherwise);
        }
    }

    /** The formatted errors. One that quotes an expression spans several lines. */
    public List<String> messages() {
        return List.of(messages);
    }
}
