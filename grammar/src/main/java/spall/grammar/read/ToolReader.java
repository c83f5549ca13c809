package spall.grammar.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import spall.geometry.Point;
import spall.geometry.shapes.Geometry;
import spall.grammar.expression.Expression;
import spall.grammar.expression.Scope;
import spall.grammar.model.Body;
import spall.grammar.model.ToolCard;
import spall.grammar.model.ToolMotion;

/** Reads each {@code <wall>} and {@code <rigid>} of a case. */
final class ToolReader {
    private static final List<String> KINDS = List.of("wall", "rigid");

    private final BodyReader bodyReader;
    private final Variables variables;
    private final CasePlane plane;
    private final MotionReader motions;

    /** The bodies must have been read, since tools share the names of their conditions. */
    ToolReader(BodyReader bodyReader, Variables variables, CurveFiles tables, Geometry geometry) {
        this.bodyReader = bodyReader;
        this.variables = variables;
        this.plane = new CasePlane(geometry);
        this.motions = new MotionReader(tables, plane);
    }

    /** The walls and tools in file order. */
    List<ToolCard> read(Card casedef, Card structures, List<Body> bodies) {
        Map<Card, Integer> mks = mks(structures, bodies);
        Map<Integer, Card> objects = MotionReader.objects(casedef, mks.values());
        structures.expect(KINDS);
        bodyReader.conditionNames().claim(structures, KINDS);
        List<ToolCard> tools = new ArrayList<>();
        Map<String, Integer> counts = new HashMap<>();
        for (Card card : structures.children()) {
            if (KINDS.contains(card.key())) {
                Integer mk = mks.get(card);
                tools.add(new ToolCard(
                        card.position(),
                        name(card, counts.merge(card.key(), 1, Integer::sum)),
                        mk == null ? wall(card) : new ToolCard.Rigid(mk),
                        card.value("kfric").number(Range.NOT_NEGATIVE, 0),
                        card.value("restcoef").number(BodyReader.UNIT, 1),
                        mk == null
                                ? driven(card, Optional.empty())
                                : motion(card, Optional.ofNullable(objects.get(mk)))));
            }
        }
        return tools;
    }

    private Map<Card, Integer> mks(Card structures, List<Body> bodies) {
        Map<Integer, String> owners = new HashMap<>();
        bodies.forEach(body -> owners.put(
                body.mk(), "<deformstrucbody> on line " + body.position().line()));
        Map<Card, Integer> mks = new HashMap<>();
        for (Card card : structures.all("rigid")) {
            int mk = bodyReader.drawnMk(card.attribute("mkbound", "mkbound"));
            String owner =
                    owners.putIfAbsent(mk, "<rigid> on line " + card.position().line());
            if (owner != null && mk != Field.INVALID) {
                card.error("mkbound " + mk + " is already the " + owner + "; draw the tool with an mk of its own");
            }
            mks.put(card, mk);
        }
        return mks;
    }

    private String name(Card card, int ordinal) {
        String name = bodyReader.conditionNames().of(card, card.key() + ordinal);
        if (name.matches("(?i)mk\\d+")) {
            card.error("the name \"" + name + "\" of " + card.tag() + " is how tables name a body; choose another");
        }
        return name;
    }

    private ToolCard.Wall wall(Card card) {
        for (String other : List.of("turn", "mass", "velocity")) {
            card.all(other)
                    .forEach(child -> child.refuse("a <wall> can only travel; for " + child.tag() + ", use a <rigid>"));
        }
        Card normal = card.required("normal");
        return new ToolCard.Wall(
                plane.point(card.required("point")), CasePlane.unit(normal, normal.tag(), plane.vector(normal)));
    }

    private ToolMotion motion(Card card, Optional<Card> object) {
        Card mass = card.child("mass");
        Card velocity = card.child("velocity");
        Card turn = card.child("turn");
        Optional<Card> drive =
                Stream.of(card.child("travel"), turn).filter(Card::isPresent).findFirst();
        if (velocity.isPresent() && !mass.isPresent()) {
            velocity.refuse("<velocity> is for a tool that flies freely; add a <mass>, or drive it with <travel>");
        }
        List<Card> ways = Stream.of(Optional.of(mass).filter(Card::isPresent), drive, object)
                .flatMap(Optional::stream)
                .toList();
        if (ways.size() > 1) {
            ways.get(0)
                    .error(ways.get(0).tag() + " and the " + ways.get(1).tag() + " on line "
                            + ways.get(1).position().line() + " both set how this tool moves; keep one");
        }
        ToolMotion driven = driven(card, turn.isPresent() ? Optional.of(turn(turn)) : Optional.empty());
        if (mass.isPresent()) {
            return new ToolMotion.Flight(mass.value().number(Range.POSITIVE), plane.vector(velocity));
        }
        return object.<ToolMotion>map(motions::read).orElse(driven);
    }

    private ToolMotion.Driven driven(Card tool, Optional<ToolMotion.Turn> turn) {
        Card card = tool.child("travel");
        Scope scope = ExpressionScope.ofTime(card, variables);
        List<Field> fields = Stream.of("x", "y", "z").map(card::attribute).toList();
        if (card.isPresent() && fields.stream().noneMatch(Field::isPresent)) {
            card.error(card.tag() + " sets nothing; give x, y or z");
        }
        List<Expression> travel = fields.stream()
                .map(field -> field.isPresent() ? field.expression(scope) : ToolMotion.Driven.ZERO)
                .toList();
        plane.refuseY(card, !travel.get(1).equals(ToolMotion.Driven.ZERO));
        return new ToolMotion.Driven(card.position(), travel, turn);
    }

    private ToolMotion.Turn turn(Card card) {
        Card axis = plane.isFlat() ? card.child("axis") : card.required("axis");
        return new ToolMotion.Turn(
                card.position(),
                card.attribute("angle").expression(ExpressionScope.ofTime(card, variables)),
                plane.point(card.required("point")),
                axis.isPresent() ? plane.axis(axis, axis.point("", 0)) : Point.unit(1));
    }
}
