package spall.material;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import spall.math.Scalar;

/** The values of a law's state variables at one instant. Immutable. */
public final class State {
    /** Thrown for a variable that the law does not declare. */
    public static final class MissingVariableException extends IllegalStateException {
        private static final long serialVersionUID = 1;

        private final String variable;

        private MissingVariableException(String variable) {
            super(variable + " is not among the state variables that the law declares");
            this.variable = variable;
        }

        public String variable() {
            return variable;
        }
    }

    private final List<StateVariable<?>> variables;
    private final List<Scalar> entries;

    /** The state with the given entries of every variable in turn. */
    public State(List<StateVariable<?>> variables, List<Scalar> entries) {
        this.variables = List.copyOf(variables);
        this.entries = List.copyOf(entries);
    }

    public <T> T get(StateVariable<T> variable) {
        return variable.read(slice(entries, variable));
    }

    /** This state with one variable changed. */
    public <T> State with(StateVariable<T> variable, T value) {
        List<Scalar> changed = new ArrayList<>(entries);
        Collections.copy(slice(changed, variable), variable.write(value));
        return new State(variables, changed);
    }

    /** The entries of every variable in turn. */
    public List<Scalar> entries() {
        return entries;
    }

    private List<Scalar> slice(List<Scalar> all, StateVariable<?> variable) {
        int start = 0;
        for (StateVariable<?> declared : variables) {
            int end = start + declared.initial().size();
            if (declared.name().equals(variable.name())) {
                return all.subList(start, end);
            }
            start = end;
        }
        throw new MissingVariableException(variable.name());
    }
}
