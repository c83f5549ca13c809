package spall.grammar.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import spall.diagnostics.Names;
import spall.geometry.Point;
import spall.geometry.shapes.Geometry;
import spall.grammar.expression.Expression;
import spall.grammar.expression.Scope;
import spall.grammar.model.ProbeCard;
import spall.grammar.model.SurfaceCard;

/** Reads the cards whose expressions are written in place: conditions on the surface, and probes. */
final class SurfaceReader {
    static final List<String> CONDITIONS = Stream.of(SurfaceCard.Kind.values())
            .map(kind -> Names.key(kind.name()))
            .toList();

    private final Variables variables;
    private final Geometry geometry;
    private final Relevance relevance;

    SurfaceReader(Variables variables, Geometry geometry, Relevance relevance) {
        this.relevance = relevance;
        this.variables = variables;
        this.geometry = geometry;
    }

    SurfaceCard condition(Card card, String name, OptionalInt mkid) {
        SurfaceCard.Kind kind = SurfaceCard.Kind.valueOf(card.key().toUpperCase(Locale.ROOT));
        Optional<Expression> where = optional(card.attribute("where"), ExpressionScope.ofWhere(card, variables));
        Scope scope = ExpressionScope.ofSurfaceValue(card, variables);
        List<Optional<Expression>> values = kind == SurfaceCard.Kind.PRESSURE
                ? List.of(Optional.of(card.attribute("value").expression(scope)))
                : components(card, scope);
        return new SurfaceCard(card.position(), kind, name, mkid, where, values);
    }

    private List<Optional<Expression>> components(Card card, Scope scope) {
        List<Optional<Expression>> values = new ArrayList<>();
        for (String axis : List.of("x", "y", "z")) {
            values.add(optional(card.attribute(axis), scope));
        }
        if (values.stream().allMatch(Optional::isEmpty)) {
            card.error(card.tag() + " sets nothing; give x, y or z");
        }
        relevance.components(card, values);
        return values;
    }

    private static Optional<Expression> optional(Field field, Scope scope) {
        return field.isPresent() ? Optional.of(field.expression(scope)) : Optional.empty();
    }

    ProbeCard probe(Card card, String name) {
        double x = card.attribute("x").formula();
        Field across = card.attribute("y");
        boolean plane = geometry.dimension() == 2;
        double y = plane && !across.isPresent() ? geometry.pointmin().y() : across.formula();
        if (plane && Math.abs(y - geometry.pointmin().y()) > geometry.dp()) {
            relevance.outOfPlane(card);
        }
        double z = card.attribute("z").formula();
        return new ProbeCard(
                card.position(), name, new Point(x, plane ? geometry.pointmin().y() : y, z));
    }
}
