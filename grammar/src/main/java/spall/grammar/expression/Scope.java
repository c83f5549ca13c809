package spall.grammar.expression;

import java.util.Collection;
import java.util.Optional;

/** The names that an expression may use. */
public interface Scope {
    Optional<Term> find(String name);

    Collection<String> names();
}
