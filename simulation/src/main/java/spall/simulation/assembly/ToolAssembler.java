package spall.simulation.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.geometry.shapes.Drawing;
import spall.geometry.shapes.Symmetry;
import spall.geometry.shapes.ToolShape;
import spall.grammar.expression.Arithmetic;
import spall.grammar.expression.Expression;
import spall.grammar.model.Case;
import spall.grammar.model.MotionChains;
import spall.grammar.model.ToolCard;
import spall.grammar.model.ToolMotion;
import spall.systems.solid.Clock;
import spall.systems.tools.DrivenTool;
import spall.systems.tools.FormulaPath;
import spall.systems.tools.FreeTool;
import spall.systems.tools.Freedom;
import spall.systems.tools.RigidBody;
import spall.systems.tools.RigidShape;
import spall.systems.tools.SequencePath;
import spall.systems.tools.ToolPath;
import spall.systems.tools.ToolSettings;

/** Makes the walls and rigid tools of a case. */
public final class ToolAssembler {
    private final Case input;
    private final Drawing drawing;
    private final double spacing;
    private final Diagnostics diagnostics;

    private ToolAssembler(Case input, Drawing drawing, double spacing, Diagnostics diagnostics) {
        this.input = input;
        this.drawing = drawing;
        this.spacing = spacing;
        this.diagnostics = diagnostics;
    }

    /**
     * The walls and tools, in file order.
     *
     * @throws BadInputException with every error found
     */
    public static List<RigidBody> of(
            Case input, Drawing drawing, double finestSpacing, Clock clock, Diagnostics diagnostics) {
        ToolAssembler assembler = new ToolAssembler(input, drawing, finestSpacing, diagnostics);
        List<RigidBody> tools = new ArrayList<>();
        List<String> errors = new ArrayList<>();
        for (ToolCard card : input.tools()) {
            try {
                tools.add(assembler.tool(card, clock));
            } catch (BadInputException e) {
                errors.addAll(e.messages());
            }
        }
        if (!errors.isEmpty()) {
            throw new BadInputException(errors);
        }
        return List.copyOf(tools);
    }

    private RigidBody tool(ToolCard card, Clock clock) {
        ToolSettings settings =
                switch (card.outline()) {
                    case ToolCard.Wall wall -> wall(card, wall);
                    case ToolCard.Rigid(int mk) ->
                        ToolSettings.tool(
                                card.name(), card.kfric(), card.restcoef(), drawing.tool(mk, spacing, card.position()));
                };
        review(card, settings.shape());
        Point g = input.constants().gravity();
        Point gravity = drawing.dim() == 3 ? g : new Point(g.x(), 0, g.z());
        return switch (card.motion()) {
            case ToolMotion.Flight(double mass, Point velocity) ->
                new FreeTool(settings, mass, input.reductions().symmetry(), velocity, gravity, clock);
            case ToolMotion.Driven driven ->
                new DrivenTool(settings, driven.isStill() ? new ToolPath.Still() : path(driven), clock);
            case MotionChains chains -> new DrivenTool(settings, path(chains), clock);
        };
    }

    /** A tool that crosses a symmetry plane is its own mirror image, and has to stay so. */
    private void review(ToolCard card, RigidShape shape) {
        Symmetry symmetry = input.reductions().symmetry();
        for (Symmetry.Mirror plane : symmetry.bounds()) {
            int axis = plane.axis();
            boolean crosses =
                    switch (shape) {
                        case RigidShape.HalfSpace wall -> Math.abs(wall.normal().get(axis)) < 1 - 1e-12;
                        case RigidShape.Drawn(ToolShape solid) ->
                            Freedom.of(solid, symmetry).travel().get(axis) == 0;
                    };
            boolean slants = shape instanceof RigidShape.HalfSpace wall
                    && Math.abs(wall.normal().get(axis)) > 1e-12
                    && symmetry.planes().contains(plane);
            String broken = card.name() + " breaks the symmetry across " + plane.axisName();
            if (crosses && slants) {
                diagnostics.warning(
                        card.position(), broken + ", as it slants; with its mirror image it forms a groove or a ridge");
            } else if (crosses && leaves(card.motion(), axis)) {
                diagnostics.error(
                        card.position(),
                        broken
                                + ", as it moves along that axis or turns about another; take that motion out, or model the whole");
            }
        }
    }

    private boolean leaves(ToolMotion motion, int axis) {
        return switch (motion) {
            case ToolMotion.Flight flight -> flight.velocity().get(axis) != 0;
            case ToolMotion.Driven driven ->
                !driven.travel().get(axis).equals(ToolMotion.Driven.ZERO)
                        || driven.turn()
                                .filter(turn -> Math.abs(turn.axis().get(axis)) < 1 - 1e-12)
                                .isPresent();
            case MotionChains chains ->
                chains.legs(input.timeMax()).stream().anyMatch(leg -> leaves(leg.motion(), axis));
        };
    }

    private ToolSettings wall(ToolCard card, ToolCard.Wall wall) {
        List<Drawing.Shape> bodies = drawing.shapes().stream()
                .filter(shape -> input.bodies().stream().anyMatch(body -> body.mk() == shape.mk()))
                .toList();
        double dp = input.geometry().dp();
        Point cell = new Point(dp, drawing.dim() == 3 ? dp : 0, dp).times(0.5);
        for (Drawing.Shape body : bodies) {
            if (heightOfTop(body, wall) < -dp
                    && card.motion() instanceof ToolMotion.Driven driven
                    && driven.isStill()) {
                diagnostics.warning(
                        card.position(),
                        "all of mk " + body.mk()
                                + " lies inside this wall; the normal must point out of the wall, at the bodies");
            }
        }
        List<Point> corners = bodies.stream()
                .flatMap(body -> Stream.of(body.min(), body.max()))
                .toList();
        return ToolSettings.wall(
                card.name(),
                card.kfric(),
                card.restcoef(),
                new RigidShape.HalfSpace(wall.point(), wall.normal()),
                extreme(corners, -1, wall.point()).minus(cell),
                extreme(corners, 1, wall.point()).plus(cell),
                drawing.dim());
    }

    /** How far the box round a body reaches out of a wall. */
    private static double heightOfTop(Drawing.Shape body, ToolCard.Wall wall) {
        double height = -wall.point().dot(wall.normal());
        for (int axis = 0; axis < 3; axis++) {
            double slope = wall.normal().get(axis);
            height += slope * (slope > 0 ? body.max() : body.min()).get(axis);
        }
        return height;
    }

    /** The greatest coordinates of some points for a sign of 1, and the least for -1. */
    private static Point extreme(List<Point> points, int sign, Point fallback) {
        ToDoubleFunction<ToDoubleFunction<Point>> along = coordinate -> sign
                * points.stream()
                        .mapToDouble(p -> sign * coordinate.applyAsDouble(p))
                        .max()
                        .orElse(sign * coordinate.applyAsDouble(fallback));
        return new Point(along.applyAsDouble(Point::x), along.applyAsDouble(Point::y), along.applyAsDouble(Point::z));
    }

    /** The last step ends a little after TimeMax, so the chains are followed for longer. */
    private ToolPath path(MotionChains chains) {
        List<SequencePath.Segment> segments = chains.legs(1.1 * input.timeMax() + input.timeOut()).stream()
                .map(leg -> new SequencePath.Segment(leg.start(), leg.end(), path(leg.motion())))
                .toList();
        return segments.isEmpty() ? new ToolPath.Still() : new SequencePath(segments);
    }

    private static FormulaPath path(ToolMotion.Driven driven) {
        return new FormulaPath(
                driven.travel().stream()
                        .map(along -> function(along, driven.position()))
                        .toList(),
                driven.turn()
                        .map(turn -> new FormulaPath.Turning(
                                function(turn.degrees(), turn.position()), turn.point(), turn.axis())));
    }

    /** A tool at no position would touch nothing, and the run would go on as if all were well. */
    private static DoubleUnaryOperator function(Expression expression, Position position) {
        return time -> {
            double value = Arithmetic.evaluate(expression, time);
            if (!Double.isFinite(value)) {
                throw new BadInputException(
                        position,
                        String.format(
                                Locale.ROOT,
                                "this motion is %s at t = %.6g s; give it a finite value at every time",
                                value,
                                time));
            }
            return value;
        };
    }
}
