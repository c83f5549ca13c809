package spall.systems.contact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.components.Section;
import spall.engine.ranks.Collectives;
import spall.geometry.Point;
import spall.geometry.shapes.ToolShape;
import spall.systems.neighbours.Measure;
import spall.systems.tools.RigidBody;
import spall.systems.tools.RigidShape;

/**
 * Finds the pairs that can come to touch before any two points have closed in on each other by the skin. Its long loops
 * are calls of {@code forEach}, since the launcher leaves a loop in a method that runs seldom to the interpreter.
 */
final class PairSearch {
    /** Faces can touch only if the cosine between their normals is below this. */
    private static final double OPPOSED = -0.2;

    /** Within a body, points that are fewer spacings apart than this are neighbours. */
    private static final double NEIGHBOURS = 2.5;

    /** A face is taken to be stretched or squeezed by at most this factor, which bounds the cost. */
    private static final double MOST_STRETCH = 3;

    private final ContactModel model;
    private final double skin;
    private final boolean asDrawn;
    private final double coarsest;
    private final List<ContactPair> pairs = new ArrayList<>();

    private PairSearch(ContactModel model, double skin, boolean asDrawn) {
        this.model = model;
        this.skin = skin;
        this.asDrawn = asDrawn;
        this.coarsest = model.spacings().max().orElseThrow();
    }

    /** The pairs that have an end among this rank's points, in order. Every rank must ask. */
    static List<ContactPair> find(
            ContactModel model, List<PlacedPoint> own, DistanceBricks bricks, double skin, boolean asDrawn) {
        PairSearch search = new PairSearch(model, skin, asDrawn);
        search.betweenBodies(own);
        for (int t = 0; t < model.tools().size(); t++) {
            int tool = model.bodies().size() + t;
            search.withTool(
                    own.stream()
                            .filter(point -> model.mayTouch(point.point().body(), tool) && !point.isBuried())
                            .toList(),
                    ContactPoint.rigid(tool),
                    bricks);
        }
        search.pairs.sort(ContactPair.ORDER);
        return search.pairs;
    }

    private void betweenBodies(List<PlacedPoint> own) {
        double margin = Collectives.max(
                model.ranks(), own.stream().mapToDouble(this::reach).max().orElse(coarsest));
        Map<Integer, List<PartBox>> met = boxesMet(own, margin);
        List<PlacedPoint> points = new ArrayList<>();
        List<List<PlacedPoint>> offers = Stream.<List<PlacedPoint>>generate(ArrayList::new)
                .limit(model.ranks().size())
                .toList();
        own.forEach(point -> {
            for (PartBox box : met.getOrDefault(point.point().body(), List.of())) {
                if (box.holds(point.position(), margin)) {
                    addOnce(points, point);
                    if (box.rank() != model.ranks().rank()) {
                        addOnce(offers.get(box.rank()), point);
                    }
                }
            }
        });
        if (model.ranks().size() > 1) {
            List<double[]> outgoing = offers.stream()
                    .map(offer ->
                            offer.stream().flatMapToDouble(PlacedPoint::encode).toArray())
                    .toList();
            for (double[] values : Collectives.swap(model.ranks(), outgoing)) {
                for (int at = 0; at < values.length; at += PlacedPoint.NUMBERS) {
                    points.add(PlacedPoint.decode(values, at));
                }
            }
        }
        pair(points, margin);
    }

    private static void addOnce(List<PlacedPoint> points, PlacedPoint point) {
        if (points.isEmpty() || points.getLast().point().id() != point.point().id()) {
            points.add(point);
        }
    }

    /** For each body, the boxes on any rank that this rank's part of it may touch. */
    private Map<Integer, List<PartBox>> boxesMet(List<PlacedPoint> own, double margin) {
        int rank = model.ranks().rank();
        Map<Integer, List<Point>> places = new HashMap<>();
        own.forEach(point -> places.computeIfAbsent(point.point().body(), _ -> new ArrayList<>())
                .add(point.position()));
        List<PartBox> mine = places.entrySet().stream()
                .map(body -> PartBox.round(rank, body.getKey(), body.getValue()))
                .toList();
        List<PartBox> boxes = PartBox.gather(model.ranks(), mine).stream()
                .sorted(Comparator.comparingDouble(box -> box.min().x()))
                .toList();
        Map<Integer, List<PartBox>> met = new HashMap<>();
        for (int a = 0; a < boxes.size(); a++) {
            PartBox first = boxes.get(a);
            for (int b = a;
                    b < boxes.size() && boxes.get(b).min().x() <= first.max().x() + margin;
                    b++) {
                PartBox second = boxes.get(b);
                if (model.mayTouch(first.body(), second.body()) && first.meets(second, margin)) {
                    if (first.rank() == rank) {
                        met.computeIfAbsent(first.body(), _ -> new ArrayList<>())
                                .add(second);
                    }
                    if (second.rank() == rank && b > a) {
                        met.computeIfAbsent(second.body(), _ -> new ArrayList<>())
                                .add(first);
                    }
                }
            }
        }
        return met;
    }

    /** How far from a master its slaves may be. */
    private double reach(PlacedPoint master) {
        return 1.15 * coarsest * bounded(master.deformation().stretch()) + skin;
    }

    private static double bounded(double stretch) {
        return stretch < MOST_STRETCH ? Math.max(1, stretch) : MOST_STRETCH;
    }

    private void pair(List<PlacedPoint> points, double margin) {
        CellGrid grid = new CellGrid(points.stream().map(PlacedPoint::position).toList(), margin, model.dim());
        List<Point> normals = points.stream()
                .map(point -> point.deformation()
                        .cofactor()
                        .times(point.point().normal())
                        .normalized())
                .toList();
        IntStream.range(0, points.size())
                .filter(m -> points.get(m).point().kind() != ContactPoint.Kind.CORNER)
                .forEach(m -> {
                    PlacedPoint master = points.get(m);
                    Point normal = normals.get(m);
                    Matrix inverse = master.deformation().inverse();
                    double squeeze = inverse.stretch();
                    grid.near(master.position(), reach(master), s -> {
                        PlacedPoint slave = points.get(s);
                        ContactPoint i = slave.point();
                        ContactPoint j = master.point();
                        if (!model.mayTouch(i.body(), j.body())
                                || !(model.isOwn(i) || model.isOwn(j))
                                || slave.isBuried()) {
                            return;
                        }
                        Point way = slave.position().minus(master.position());
                        // Debris lies against the most distorted particles, and would pass one that is found late.
                        double slack = skin * (i.isCentre() ? Math.max(1, squeeze) : bounded(squeeze));
                        boolean close =
                                switch (j.kind()) {
                                    case FACE ->
                                        (i.isCentre() || normals.get(s).dot(normal) < OPPOSED)
                                                && !leavesItToSlave(slave, master, squeeze)
                                                && isOver(i, j, inverse.times(way), slack);
                                    case CELL ->
                                        (i.kind() == ContactPoint.Kind.SPHERE || !master.isBuried())
                                                && isInCell(i, j, inverse.times(way), slack);
                                    case SPHERE -> areCloseSpheres(slave, master);
                                    case CORNER, RIGID -> false;
                                };
                        if (close) {
                            pairs.add(ContactPair.fresh(i, j, asDrawn));
                        }
                    });
                });
    }

    /**
     * Before it fails, a face may be drawn so thin that a slight tilt puts a slave many spacings below it, in its own
     * frame. The step would collapse, so it only presses on a sounder face, and is not pressed on by it.
     */
    private boolean leavesItToSlave(PlacedPoint slave, PlacedPoint master, double squeeze) {
        return squeeze > MOST_STRETCH
                && slave.point().kind() == ContactPoint.Kind.FACE
                && model.bodies().get(master.point().body()).solid().failure().isPresent()
                && slave.deformation().inverse().stretch() < squeeze;
    }

    private boolean isOver(ContactPoint slave, ContactPoint master, Point xi, double slack) {
        double range = model.range(slave, master);
        double height = xi.dot(master.normal());
        double gap = height + xi.dot(master.curvature().times(xi)) / 2 - model.radius(slave);
        if (gap <= -1.5 * range
                || Math.max(gap, master.edges().gap(xi) - model.radius(slave)) >= slack
                || xi.dot(xi) - height * height >= (range + slack) * (range + slack)) {
            return false;
        }
        // Neighbours touch only across a notch. The two sides of a thin plate are opposed too, but behind each other.
        return !areNeighbours(slave, master)
                || (slave.normal().dot(master.normal()) < OPPOSED
                        && slave.position().minus(master.position()).dot(master.normal()) > -0.1 * range);
    }

    /** Two cells that are nearest neighbours still have their bond. */
    private boolean isInCell(ContactPoint slave, ContactPoint master, Point xi, double slack) {
        return slave.isCentre()
                && xi.norm() < model.clearance(slave, master) + slack
                && (slave.kind() == ContactPoint.Kind.SPHERE
                        || slave.body() != master.body()
                        || slave.position().minus(master.position()).norm()
                                > Measure.NEAREST_RANGE * model.spacing(master));
    }

    private boolean areCloseSpheres(PlacedPoint slave, PlacedPoint master) {
        ContactPoint i = slave.point();
        ContactPoint j = master.point();
        return i.kind() == ContactPoint.Kind.SPHERE
                && j.kind() == ContactPoint.Kind.SPHERE
                && i.id() < j.id()
                && slave.position().minus(master.position()).norm() < model.radius(i) + model.radius(j) + skin
                && (!areNeighbours(i, j) || isBroken(slave) || isBroken(master));
    }

    private boolean isBroken(PlacedPoint point) {
        return point.phase() < model.bodies().get(point.point().body()).solid().brokenBelow();
    }

    private boolean areNeighbours(ContactPoint a, ContactPoint b) {
        return a.body() == b.body() && a.position().minus(b.position()).norm() < NEIGHBOURS * model.spacing(a);
    }

    private void withTool(List<PlacedPoint> own, ContactPoint master, DistanceBricks bricks) {
        RigidBody tool = model.tool(master);
        double[] pose = new double[RigidBody.POSE];
        tool.pose(pose);
        Point origin = Matrix.point(k -> pose[k], 0);
        Matrix back = Matrix.of(k -> pose[3 + k]).transposed();
        own.forEach(slave -> {
            Point place = back.times(slave.position().minus(origin));
            // The spline rounds a hollow corner outwards, by less than this fifth of a spacing.
            double margin = skin + model.radius(slave.point()) + 0.2 * model.spacing(slave.point());
            boolean near =
                    switch (tool.shape()) {
                        case RigidShape.HalfSpace(Point point, Point normal) ->
                            place.minus(point).dot(normal) < margin;
                        case RigidShape.Drawn(ToolShape solid) ->
                            IntStream.range(0, 3)
                                            .filter(Section.of(model.dim())::spans)
                                            .allMatch(k -> place.get(k)
                                                            > solid.min().get(k) - margin
                                                    && place.get(k)
                                                            < solid.max().get(k) + margin)
                                    && solid.distance(place) < margin;
                    };
            if (near) {
                pairs.add(ContactPair.fresh(slave.point(), master, asDrawn));
                bricks.choose(pairs.getLast(), place);
            }
        });
    }
}
