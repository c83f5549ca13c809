package spall.grammar.expression;

import java.util.List;
import spall.grammar.syntax.Limits;
import spall.grammar.tables.Samples;

/**
 * A user's formula in space and time, with its locals and newvars substituted.
 *
 * <p>Subtrees may be shared. Written out in full, a tree has at most {@value Limits#EXPRESSION_TERMS} nodes and
 * {@value Limits#EXPRESSION_DEPTH} levels, so plain recursion over it is safe.
 */
public sealed interface Expression {
    /** A finite number. */
    record Literal(double value) implements Expression {}

    /** Reference position, current position, displacement, time, time step, spacing and reference normal. */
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
        DX,
        NX,
        NY,
        NZ
    }

    /** No value. It is only ever the whole expression, or a branch of an {@code if} that is in such a place. */
    record Skip() implements Expression {}

    /**
     * A table's value at the argument. Unless the argument depends on the time alone, or on the reference position and
     * normal alone, the table has at most {@value Limits#EXPANDED_CURVE_ROWS} rows.
     */
    record Curve(Samples table, Expression argument) implements Expression {}

    /** An operator or function, with as many arguments as its arity. */
    record Apply(Operator operator, List<Expression> arguments) implements Expression {
        public Apply {
            arguments = List.copyOf(arguments);
        }
    }
}
