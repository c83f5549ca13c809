package spall.grammar.read;

import java.util.List;
import java.util.Optional;
import spall.geometry.Point;
import spall.grammar.expression.Expression;
import spall.grammar.expression.Operator;

/**
 * Warns of vectors and times that cannot act in this case. A card that reads its own through here gets those warnings.
 *
 * @param dimension 2 or 3
 * @param timeMax the end of the run
 */
record Relevance(int dimension, double timeMax) {
    private static final String PLANE = "in 2D, where the axes are x and z";

    /** A constant vector, such as gravity. Components that are left out are 0. */
    Point vector(Card card) {
        Point vector = card.point("", 0);
        if (dimension == 2 && Math.abs(vector.y()) > 0) {
            card.attribute("y").idle(PLANE);
        }
        return vector;
    }

    /** Checks the x, y and z of a load or a motion. A y of zero beside another component asks for nothing false. */
    void components(Card card, List<Optional<Expression>> values) {
        boolean alone = values.getFirst().isEmpty() && values.getLast().isEmpty();
        if (dimension == 2 && values.get(1).filter(y -> alone || !isZero(y)).isPresent()) {
            outOfPlane(card);
        }
    }

    void outOfPlane(Card card) {
        card.attribute("y").idle(PLANE);
    }

    /** Checks the time at which a card starts to act. */
    void start(Card card, double start) {
        if (start > 0 && start >= timeMax) {
            card.warning(card.tag() + " has no effect, as it starts at " + start + " s and the run ends at " + timeMax
                    + " s");
        }
    }

    /** Whether every branch is 0 or skip. */
    private static boolean isZero(Expression expression) {
        return switch (expression) {
            case Expression.Skip _ -> true;
            case Expression.Literal literal -> literal.value() == 0;
            case Expression.Apply apply
            when apply.operator() == Operator.IF ->
                isZero(apply.arguments().get(1)) && isZero(apply.arguments().get(2));
            default -> false;
        };
    }
}
