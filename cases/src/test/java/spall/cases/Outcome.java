package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;

/** How a command ended, and what it printed. */
public record Outcome(int status, String out, String err) {
    public Outcome succeeds() {
        return endsWith(0);
    }

    /** Asserts the exit status, and that no stack trace came with it. */
    public Outcome endsWith(int expected) {
        assertThat(status).as("exit status, after%n%s%s", out, err).isEqualTo(expected);
        assertThat(err).doesNotContain("\tat ");
        return this;
    }
}
