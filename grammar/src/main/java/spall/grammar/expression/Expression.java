package spall.grammar.expression;

import java.util.List;

/**
 * A user's formula in space and time, with its locals and newvars substituted.
 *
 * <p>Subtrees may be shared. Written out in full, a tree has at most {@value Limits#EXPRESSION_TERMS} nodes and
 * {@value Limits#EXPRESSION_DEPTH} levels, so plain recursion over it is safe.
 */
public sealed interface Expression {
    /** A finite number. */
    record Literal(double value) implements Expression {}

    /** Reference position, current position, displacement, time, time step and particle spacing. */
    enum Variable implements Expression {
        X0,
        Y0,
        Z0,
        X,
        Y,
        Z,
        UX,
        UY,
        UZ,
        T,
        DT,
        DX
    }

    /** No value. It is only ever the whole expression, or a branch of an {@code if} that is in such a place. */
    record Skip() implements Expression {}

    /** An operator or function, with as many arguments as its arity. */
    record Apply(Operator operator, List<Expression> arguments) implements Expression {
        public Apply {
            arguments = List.copyOf(arguments);
        }
    }
}
