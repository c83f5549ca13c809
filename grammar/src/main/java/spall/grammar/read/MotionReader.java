package spall.grammar.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.diagnostics.BadInputException;
import spall.geometry.Point;
import spall.grammar.expression.Expression;
import spall.grammar.model.MotionChains;
import spall.grammar.model.ToolMotion;
import spall.grammar.tables.Heading;
import spall.grammar.tables.Samples;
import spall.grammar.tables.UserTable;

/** Reads the {@code <motion>} of DualSPHysics, which may drive rigid tools and nothing else. */
record MotionReader(CurveFiles tables, CasePlane plane) {
    private static final List<String> MOTIONS =
            List.of("mvnull", "wait", "mvrect", "mvrectsinu", "mvrot", "mvfile", "mvrectfile");
    private static final Expression T = Expression.Variable.T;

    /** The {@code <objreal>} of each tool that has one, by its mk. Any other object must stand still. */
    static Map<Integer, Card> objects(Card casedef, Collection<Integer> tools) {
        Map<Integer, Card> objects = new HashMap<>();
        for (Card motion : casedef.all("motion")) {
            collect(motion, tools, objects);
            motion.ignore();
        }
        return objects;
    }

    private static void collect(Card parent, Collection<Integer> tools, Map<Integer, Card> objects) {
        for (Card card : parent.children()) {
            int mk = card.key().equals("objreal") && !tools.isEmpty()
                    ? card.attribute("ref").integer(0, GeometryReader.MAX_MK)
                    : Field.INVALID;
            if (mk != Field.INVALID && tools.contains(mk)) {
                Card earlier = objects.putIfAbsent(mk, card);
                if (earlier != null) {
                    card.error("mk " + mk + " already has the <objreal> on line "
                            + earlier.position().line() + "; keep one");
                }
                continue;
            }
            switch (card.key()) {
                case "objreal", "obj" -> collect(card, tools, objects);
                case "begin", "mvnull" -> {}
                default ->
                    card.error("the prescribed motion " + card.tag()
                            + " is not supported; use <bcvel>, or make this mk a <rigid> tool");
            }
        }
    }

    MotionChains read(Card object) {
        object.expect(MOTIONS);
        Map<Integer, MotionChains.Link> links = new HashMap<>();
        List<Card> cards = object.children().stream()
                .filter(card -> !card.key().equals("begin"))
                .toList();
        Set<Integer> ids = Set.copyOf(cards.stream()
                .filter(card -> card.attribute("id").isPresent())
                .map(MotionReader::id)
                .toList());
        for (Card card : cards) {
            if (!MOTIONS.contains(card.key())) {
                card.refuse(card.tag() + " cannot drive a tool; use mvrect, mvrectsinu, mvrot, mvfile or wait,"
                        + " or write the motion as <travel> and <turn> in the <rigid>");
            } else if (links.put(id(card), link(card, ids)) != null && id(card) != Field.INVALID) {
                card.error("there is already a motion with id " + id(card) + "; give each its own");
            }
        }
        List<MotionChains.Begin> begins =
                object.all("begin").stream().map(card -> begin(card, ids)).toList();
        if (begins.isEmpty() && !links.isEmpty()) {
            object.warning("these motions have no effect, as none is started; add <begin mov=\"...\" start=\"0\"/>");
        }
        object.reportUnknown();
        return new MotionChains(begins, links);
    }

    private static int id(Card card) {
        return card.attribute("id").integer(1, Integer.MAX_VALUE);
    }

    private static int reference(Field field, int least, Set<Integer> ids) {
        int id = field.integer(least, Integer.MAX_VALUE);
        if (id > MotionChains.NONE && !ids.contains(id)) {
            field.error(field.label() + " names motion " + id + ", which this <objreal> does not have; correct the id");
        }
        return id;
    }

    /** As in DualSPHysics, a negative finish is none. */
    private static MotionChains.Begin begin(Card card, Set<Integer> ids) {
        double start = card.attribute("start").number(Range.NOT_NEGATIVE, 0);
        double finish = card.attribute("finish").number(Range.ANY, -1);
        if (finish >= 0 && finish < start) {
            card.error(card.tag() + " finishes before it starts; finish must be start or later");
        }
        int id = reference(card.attribute("mov"), 1, ids);
        return new MotionChains.Begin(card.position(), id, start, finish < 0 ? Double.POSITIVE_INFINITY : finish);
    }

    private MotionChains.Link link(Card card, Set<Integer> ids) {
        if (card.key().equals("mvnull")) {
            return new MotionChains.Link(0, MotionChains.NONE, travel(card, ToolMotion.Driven.NO_TRAVEL));
        }
        Field next = card.attribute("next");
        boolean degrees = inDegrees(card.attribute("anglesunits"));
        return new MotionChains.Link(
                card.attribute("duration").number(Range.NOT_NEGATIVE),
                next.isPresent() ? reference(next, MotionChains.NONE, ids) : MotionChains.NONE,
                switch (card.key()) {
                    case "wait" -> travel(card, ToolMotion.Driven.NO_TRAVEL);
                    case "mvrect" -> straight(card);
                    case "mvrectsinu" -> swing(card, degrees);
                    case "mvrot" -> rotation(card, degrees);
                    default -> travel(card, tabulated(card.required("file")));
                });
    }

    private static boolean inDegrees(Field units) {
        String written = units.isPresent() ? units.string() : "degrees";
        if (!written.matches("(?i)degrees|radians|")) {
            units.error(units.label() + " must be degrees or radians");
        }
        return written.equalsIgnoreCase("degrees");
    }

    private static ToolMotion.Driven travel(Card card, List<Expression> travel) {
        return new ToolMotion.Driven(card.position(), travel, Optional.empty());
    }

    private ToolMotion.Driven straight(Card card) {
        Point velocity = plane.vector(card.required("vel"));
        return travel(
                card,
                IntStream.range(0, 3)
                        .mapToObj(axis -> MotionChains.linear(velocity.get(axis), T, 0))
                        .toList());
    }

    private MotionChains.Swing swing(Card card, boolean degrees) {
        Card phase = card.child("phase");
        return new MotionChains.Swing(
                card.position(),
                card.required("freq").point("", 0),
                plane.vector(card.required("ampl")),
                Optional.of(phase)
                        .filter(Card::isPresent)
                        .map(given -> given.point("", 0).times(degrees ? Math.PI / 180 : 1)));
    }

    /** DualSPHysics turns clockwise about the direction from axisp1 to axisp2. */
    private ToolMotion.Driven rotation(Card card, boolean degrees) {
        double rate = card.required("vel").attribute("ang").number(Range.ANY);
        Card from = card.required("axisp1");
        Point backwards = from.point().minus(card.required("axisp2").point());
        Expression angle = MotionChains.linear(degrees ? rate : Math.toDegrees(rate), T, 0);
        ToolMotion.Turn turn =
                new ToolMotion.Turn(card.position(), angle, plane.point(from), plane.axis(card, backwards));
        return new ToolMotion.Driven(card.position(), ToolMotion.Driven.NO_TRAVEL, Optional.of(turn));
    }

    /** Times and positions both count from the table's first row. */
    private List<Expression> tabulated(Card file) {
        String name = file.attribute("name").string();
        file.allowAttributes("fields", "fieldtime");
        List<Field> fields =
                Stream.of("fieldx", "fieldy", "fieldz").map(file::attribute).toList();
        if (fields.stream().noneMatch(Field::isPresent)) {
            file.error(file.tag() + " names no column of positions; give fieldx, fieldy or fieldz");
        }
        List<Expression> travel = new ArrayList<>(ToolMotion.Driven.NO_TRAVEL);
        if (name.isEmpty()) {
            return travel;
        }
        try {
            UserTable table = tables.table(name);
            int columns = table.headings().size();
            if (file.attribute("fields").integer(2, Integer.MAX_VALUE, columns) != columns) {
                file.error("the table has " + columns + " columns; set fields to that number");
            }
            Optional<Heading> times = column(table, file.attribute("fieldtime"));
            for (int axis = 0; axis < 3; axis++) {
                Field field = fields.get(axis);
                // A negative column is none.
                Optional<Heading> positions =
                        field.number(Range.ANY, -1) >= 0 ? column(table, field) : Optional.empty();
                if (times.isPresent() && positions.isPresent()) {
                    travel.set(axis, fromFirstRow(Samples.of(table, times.get(), positions.get())));
                }
            }
        } catch (BadInputException e) {
            e.messages().forEach(message -> file.error("cannot use the table: " + message));
        }
        plane.refuseY(file, !travel.get(1).equals(ToolMotion.Driven.ZERO));
        return travel;
    }

    private static Optional<Heading> column(UserTable table, Field field) {
        int column = field.integer(0, table.headings().size() - 1);
        Optional<Heading> heading = column == Field.INVALID
                ? Optional.empty()
                : Optional.of(table.headings().get(column));
        heading.filter(Heading::isScaled)
                .ifPresent(scaled -> field.source()
                        .warning(
                                field.line(),
                                scaled.label() + " is in " + scaled.unit()
                                        + ", and its numbers are not converted to SI units"));
        return heading;
    }

    private static Expression fromFirstRow(Samples samples) {
        double[] positions = samples.y();
        if (IntStream.range(0, positions.length).allMatch(row -> positions[row] == positions[0])) {
            return ToolMotion.Driven.ZERO;
        }
        return MotionChains.linear(
                1, new Expression.Curve(samples, MotionChains.linear(1, T, samples.x()[0])), -positions[0]);
    }
}
