package spall.simulation.physics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import spall.geometry.Point;

/** One body, stated twice: as cards in a case for Spall, and as plain Java for {@link PlainSolver}. */
final class Problem {
    static final double SKIP = Double.NaN;
    static final double FOREVER = Double.POSITIVE_INFINITY;

    /** A user's expression. */
    @FunctionalInterface
    interface Rule {
        double at(Point X, Point u, double t);
    }

    /** One component of a {@code bcforce} of type 1 to 3, or of a {@code bcvel}, which has type 0. */
    record Load(int type, int axis, boolean constant, double start, double end, Rule rule) {
        double at(Point X, Point u, double t) {
            return t >= start && t <= end ? rule.at(X, u, t) : SKIP;
        }
    }

    /** A parallelogram. */
    record Notch(Point corner, Point a, Point b) {}

    /** A ring cylinder that rises from the case's origin. */
    record Rings(Point top, double radius) {}

    final CaseBuilder builder;
    final List<Load> loads = new ArrayList<>();
    final List<Notch> notches = new ArrayList<>();
    Optional<Rings> rings = Optional.empty();
    double dx = CaseBuilder.DP;
    double nbsrange = FOREVER;
    boolean neoHookean;
    double linearViscosity = 0.2;
    double quadraticViscosity;
    double hourglass = 0.3;
    boolean cracks;
    double gc;
    double length;
    double pflim = 0.1;
    Rule restrictphi = (_, _, _) -> SKIP;

    Problem(CaseBuilder builder) {
        this.builder = builder;
    }

    Problem rings(Point top, double radius) {
        rings = Optional.of(new Rings(top, radius));
        builder.rings(top, radius);
        return this;
    }

    Problem mapfac(int mapfac) {
        dx = CaseBuilder.DP / mapfac;
        return card(CaseBuilder.value("mapfac", mapfac));
    }

    Problem nbsrange(int range) {
        nbsrange = range;
        return card(CaseBuilder.value("nbsrange", range));
    }

    Problem neoHookean() {
        neoHookean = true;
        return card(CaseBuilder.value("constitmodel", 2));
    }

    Problem viscosity(double linear, double quadratic) {
        linearViscosity = linear;
        quadraticViscosity = quadratic;
        return card("<artvisc factor1='" + linear + "' factor2='" + quadratic + "'/>");
    }

    Problem hourglass(double factor) {
        hourglass = factor;
        return card(CaseBuilder.value("hourglass", factor));
    }

    Problem fracture() {
        cracks = true;
        gc = 30;
        length = 1.5 * dx;
        return card(CaseBuilder.fracture(gc, length));
    }

    Problem restrictphi(String text, Rule rule) {
        restrictphi = rule;
        return card(CaseBuilder.value("restrictphi", builder.expression(text)));
    }

    Problem notch(Point corner, Point a, Point b) {
        notches.add(new Notch(corner, a, b));
        return card(CaseBuilder.quad("notch", corner, a, b));
    }

    /** A constant on the whole body, within a window of time. */
    Problem load(int type, int axis, double value, double start, double end) {
        String window = " tst='" + start + (end == FOREVER ? "'" : "' tend='" + end + "'");
        return add(new Load(type, axis, true, start, end, (_, _, _) -> value), "='" + value + "'" + window);
    }

    Problem load(int type, int axis, String text, Rule rule) {
        return add(new Load(type, axis, false, 0, FOREVER, rule), "e='" + builder.expression(text) + "'");
    }

    /** A constant on the particles that face a marker. */
    Problem load(int type, int axis, double value, int marker, Predicate<Point> faces) {
        Load load = new Load(type, axis, true, 0, FOREVER, (X, _, _) -> faces.test(X) ? value : SKIP);
        return add(load, "='" + value + "' mkid='" + marker + "'");
    }

    private Problem add(Load load, String attributes) {
        loads.add(load);
        String name = load.type == 0 ? "<bcvel " : "<bcforce type='" + load.type + "' ";
        return card(name + "xyz".charAt(load.axis) + attributes + "/>");
    }

    private Problem card(String text) {
        builder.body(1, text);
        return this;
    }
}
