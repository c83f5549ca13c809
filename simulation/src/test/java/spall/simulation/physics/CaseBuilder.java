package spall.simulation.physics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spall.components.Section;
import spall.geometry.Point;
import spall.systems.forces.Formulation;
import spall.systems.physics.Physics;
import spall.systems.solid.Solid;

/** A small case, put together card by card. All its bodies are of one soft solid, on a lattice through {@code origin}. */
final class CaseBuilder {
    static final double DP = 0.01;
    static final double DENSITY = 1000;
    static final double YOUNG = 1e6;
    static final double POISSON = 0.3;
    static final double CFL = 0.1;

    final int dim;
    double coefh = 1;
    boolean cubic;
    boolean symplectic;
    boolean reference;
    boolean fitted;
    boolean single;
    boolean autoCfl;
    double timeMax = 1;
    double timeOut = 1;

    /** The cards that give every body its material. */
    String material = value("youngmod", YOUNG) + value("poissratio", POISSON);

    /** Whether to compile it as a large body would be: with an interior, or with bonds in pairs. */
    boolean eager;

    /** Without one, the fitted formulation runs at the stable step. */
    OptionalDouble cfl = OptionalDouble.of(CFL);

    Point gravity = Point.ZERO;
    Point origin = Point.ZERO;

    /** With one, the lattice has a node there, and every shape is as it is drawn. */
    Optional<Point> pointref = Optional.empty();

    Function<Solid, List<Physics>> morePhysics = _ -> List.of();

    private final StringBuilder shapes = new StringBuilder();
    private final List<String> expressions = new ArrayList<>();
    private final Map<Integer, String> bodies = new LinkedHashMap<>();
    private String shared = "";

    CaseBuilder(int dim) {
        this.dim = dim;
    }

    /** A case under the fitted formulation at its stable step, on a lattice whose cells have a corner at the origin. */
    static CaseBuilder in(Section section) {
        CaseBuilder builder = new CaseBuilder(section == Section.SOLID ? 3 : 2).under(Formulation.FITTED);
        builder.cfl = OptionalDouble.empty();
        builder.pointref = Optional.of(new Point(1, builder.dim - 2, 1).times(DP / 2));
        return section == Section.SOLID
                ? builder
                : builder.card(
                        value("section", section.name().toLowerCase(Locale.ROOT).replace('_', '-')));
    }

    CaseBuilder under(Formulation formulation) {
        reference = formulation == Formulation.REFERENCE;
        fitted = formulation == Formulation.FITTED;
        return this;
    }

    /** Draws a shape, or erases it if {@code mk} is 0. */
    CaseBuilder draw(int mk, String shape) {
        shapes.append(mk == 0 ? "<setmkvoid/>" : "<setmkbound mk='" + mk + "'/>")
                .append(shape)
                .append('\n');
        return this;
    }

    /** Draws so many nodes along each axis from a corner, which is given in lattice steps. */
    CaseBuilder box(int mk, Point corner, int nx, int ny, int nz) {
        Point size = new Point(nx - 1, ny - 1, nz - 1).times(DP);
        return draw(
                mk,
                "<drawbox><boxfill>solid</boxfill>" + tag("point", origin.plus(corner.times(DP))) + tag("size", size)
                        + "</drawbox>");
    }

    /** Draws a box between two corners, in metres. In 2D it reaches through the plane. */
    CaseBuilder block(int mk, Point low, Point high) {
        Point depth = Point.unit(1).times(dim == 2 ? 1 : 0);
        return draw(
                mk, "<drawbox>" + tag("point", low.minus(depth)) + tag("endpoint", high.plus(depth)) + "</drawbox>");
    }

    CaseBuilder tie(int mk1, int mk2) {
        return card("<tie mk1='" + mk1 + "' mk2='" + mk2 + "'/>");
    }

    /** Draws body 1 as a box at the origin. */
    CaseBuilder box(int nx, int ny, int nz) {
        return box(1, Point.ZERO, nx, ny, nz).body(1, "");
    }

    CaseBuilder sphere(int mk, Point centre, double radius) {
        return draw(mk, "<drawsphere radius='" + radius + "'>" + tag("point", centre) + "</drawsphere>");
    }

    /** Sweeps an outline along y. */
    CaseBuilder prism(int mk, double depth, Point... outline) {
        String points = Stream.of(outline).map(corner -> tag("point", corner)).collect(Collectors.joining());
        return draw(mk, "<drawextrude>" + points + tag("extrude", new Point(0, depth, 0)) + "</drawextrude>");
    }

    /** Draws body 1 as a ring cylinder that rises from the origin. */
    CaseBuilder rings(Point top, double radius) {
        String cylinder = "<drawcylinder radius='" + radius + "'>" + tag("point", origin)
                + tag("point", origin.plus(top)) + "</drawcylinder>";
        return draw(1, "<setfrdrawmode auto='true'/>" + cylinder).body(1, "");
    }

    /** Makes a shape a body, or adds to its cards. With a density of its own it needs its own material too. */
    CaseBuilder body(int mk, String cards) {
        bodies.merge(mk, cards, (earlier, more) -> earlier + "\n" + more);
        return this;
    }

    /** Sets a value of {@code deformstrucs} itself. */
    CaseBuilder share(String name, double value) {
        shared += value(name, value);
        return this;
    }

    /** Adds a card to {@code deformstrucs} itself, such as a wall. */
    CaseBuilder card(String card) {
        shared += card;
        return this;
    }

    /** Adds an expression, and returns its id. */
    int expression(String text) {
        expressions.add("<userexpression id='" + (expressions.size() + 1) + "'><expression value='" + text
                + "'/></userexpression>");
        return expressions.size();
    }

    static String value(String name, Object value) {
        return "<" + name + " value='" + value + "'/>";
    }

    static String fracture(double gc, double length) {
        return value("fracture", true) + value("Gc", gc) + value("pflenscale", length);
    }

    /** A parallelogram whose normal is {@code a x b}. */
    static String quad(String name, Point corner, Point a, Point b) {
        String corners = tag("p1", corner)
                + tag("p2", corner.plus(a))
                + tag("p3", corner.plus(a).plus(b))
                + tag("p4", corner.plus(b));
        return "<" + name + ">" + corners + "</" + name + ">";
    }

    String text() {
        Point low = origin.minus(new Point(0.5, dim == 2 ? 0 : 0.5, 0.5));
        Point high = origin.plus(new Point(8, dim == 2 ? 0 : 1, 1));
        String solid = value("density", DENSITY) + material;
        String cards = bodies.entrySet().stream()
                .map(body -> "<deformstrucbody mkbound='" + body.getKey() + "'>"
                        + (body.getValue().contains("<density") ? "" : solid) + body.getValue() + "</deformstrucbody>")
                .collect(Collectors.joining("\n"));
        return """
                <case><casedef>
                  <constantsdef>%s</constantsdef>
                  <geometry>
                    <definition dp='%s' exact='%s'>%s</definition>
                    <commands><mainlist>%s</mainlist></commands>
                  </geometry>
                </casedef><execution>
                  <special><mathexpressions>%s</mathexpressions><deformstrucs>%s</deformstrucs></special>
                  <parameters>
                    <parameter key='StepAlgorithm' value='%s'/><parameter key='Kernel' value='%s'/>
                    <parameter key='TimeMax' value='%s'/><parameter key='TimeOut' value='%s'/>
                  </parameters>
                </execution></case>
                """.formatted(
                tag("gravity", gravity)
                        + value("coefh", coefh)
                        + (cfl.isPresent() ? value("cflnumber", cfl.getAsDouble()) : ""),
                DP,
                pointref.isPresent(),
                pointref.map(node -> tag("pointref", node)).orElse("") + tag("pointmin", low) + tag("pointmax", high),
                shapes,
                String.join("\n", expressions),
                shared + cards,
                symplectic ? 2 : 1,
                cubic ? 1 : 2,
                timeMax,
                timeOut);
    }

    static String tag(String name, Point p) {
        return "<" + name + " x='" + p.x() + "' y='" + p.y() + "' z='" + p.z() + "'/>";
    }
}
