package spall.grammar.expression;

import java.util.Collection;
import java.util.Optional;
import spall.diagnostics.BadInputException;
import spall.grammar.tables.Samples;

/** The names and the tables that an expression may use. */
public interface Scope {
    Optional<Term> find(String name);

    /** Why a name that has a meaning elsewhere may not be used here, as the rest of a sentence that starts with it. */
    default Optional<String> refusal(String name) {
        return Optional.empty();
    }

    /** How the name that {@link #find} matches was spelt where it was defined. */
    String spelling(String name);

    /** What {@code log} means. */
    default Operator logarithm() {
        return Operator.LN;
    }

    Collection<String> names();

    /**
     * The table in a file.
     *
     * @throws BadInputException if it cannot be used
     */
    Samples curve(String file);
}
