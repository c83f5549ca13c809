package spall.systems.contact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spall.components.Section;
import spall.engine.ranks.Collectives;
import spall.geometry.Point;
import spall.geometry.shapes.ToolShape;
import spall.systems.tools.RigidBody;
import spall.systems.tools.RigidShape;

/** Finds the pairs that can come to touch before any two points have closed in on each other by the skin. */
final class PairSearch {
    /** Faces can touch only if the cosine between their normals is below this. */
    private static final double OPPOSED = -0.2;

    /** Within a body, points that are fewer spacings apart than this are neighbours. */
    private static final double NEIGHBOURS = 2.5;

    /** A face is taken to be stretched or squeezed by at most this factor, which bounds the cost. */
    private static final double MOST_STRETCH = 3;

    /** The box round one rank's part of a body. */
    private record Box(int rank, int body, Point min, Point max) {
        boolean meets(Box other, double margin) {
            return min.x() - margin <= other.max.x()
                    && other.min.x() <= max.x() + margin
                    && min.y() - margin <= other.max.y()
                    && other.min.y() <= max.y() + margin
                    && min.z() - margin <= other.max.z()
                    && other.min.z() <= max.z() + margin;
        }

        Box hull(Box other) {
            return new Box(
                    rank,
                    body,
                    Matrix.point(k -> Math.min(min.get(k), other.min.get(k)), 0),
                    Matrix.point(k -> Math.max(max.get(k), other.max.get(k)), 0));
        }
    }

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
            search.withTool(own, ContactPoint.rigid(model.bodies().size() + t), bricks);
        }
        search.pairs.sort(ContactPair.ORDER);
        return search.pairs;
    }

    private void betweenBodies(List<PlacedPoint> own) {
        double margin = Collectives.max(
                model.ranks(), own.stream().mapToDouble(this::reach).max().orElse(coarsest));
        List<Box> boxes = boxes(own);
        // For each of this rank's bodies, the hull of the boxes that it meets, and of those on other ranks.
        Map<Integer, Box> near = new HashMap<>();
        Map<Integer, List<Box>> foreign = new HashMap<>();
        for (int a = 0; a < boxes.size(); a++) {
            for (int b = a;
                    b < boxes.size() && boxes.get(b).min.x() <= boxes.get(a).max.x() + margin;
                    b++) {
                if (model.mayTouch(boxes.get(a).body, boxes.get(b).body)
                        && boxes.get(a).meets(boxes.get(b), margin)) {
                    note(boxes.get(a), boxes.get(b), near, foreign);
                    note(boxes.get(b), boxes.get(a), near, foreign);
                }
            }
        }
        List<PlacedPoint> points = new ArrayList<>(own.stream()
                .filter(point -> isNear(point, near.get(point.point().body()), margin))
                .toList());
        if (model.ranks().size() > 1) {
            double[] offered = points.stream()
                    .filter(point -> foreign.getOrDefault(point.point().body(), List.of()).stream()
                            .anyMatch(box -> isNear(point, box, margin)))
                    .flatMapToDouble(PlacedPoint::encode)
                    .toArray();
            Box mine = boxes.stream()
                    .filter(box -> box.rank == model.ranks().rank())
                    .reduce(Box::hull)
                    .orElse(null);
            for (double[] values : Collectives.gather(model.ranks(), offered)) {
                for (int at = 0; at < values.length; at += PlacedPoint.NUMBERS) {
                    PlacedPoint point = PlacedPoint.decode(values, at);
                    if (!model.isOwn(point.point()) && isNear(point, mine, margin)) {
                        points.add(point);
                    }
                }
            }
        }
        pair(points, margin);
    }

    private void note(Box box, Box other, Map<Integer, Box> near, Map<Integer, List<Box>> foreign) {
        if (box.rank == model.ranks().rank()) {
            near.merge(box.body, other, Box::hull);
            if (other.rank != box.rank) {
                foreign.computeIfAbsent(box.body, _ -> new ArrayList<>()).add(other);
            }
        }
    }

    private static boolean isNear(PlacedPoint point, @Nullable Box box, double margin) {
        return box != null && box.meets(new Box(0, 0, point.position(), point.position()), margin);
    }

    /** Those of all ranks, in order of their least x. */
    private List<Box> boxes(List<PlacedPoint> own) {
        Map<Integer, Box> mine = new HashMap<>();
        own.forEach(point -> mine.merge(
                point.point().body(),
                new Box(point.point().rank(), point.point().body(), point.position(), point.position()),
                Box::hull));
        double[] numbers = mine.values().stream()
                .flatMapToDouble(box ->
                        DoubleStream.of(new Matrix(new Point(box.rank, box.body, 0), box.min, box.max).entries()))
                .toArray();
        return Collectives.gather(model.ranks(), numbers).stream()
                .flatMap(values ->
                        IntStream.range(0, values.length / 9).mapToObj(b -> Matrix.of(k -> values[9 * b + k])))
                .map(rows -> new Box((int) rows.x().x(), (int) rows.x().y(), rows.y(), rows.z()))
                .sorted(Comparator.comparingDouble(box -> box.min.x()))
                .toList();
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
        for (int m = 0; m < points.size(); m++) {
            PlacedPoint master = points.get(m);
            if (master.point().kind() == ContactPoint.Kind.CORNER) {
                continue;
            }
            Point normal = normals.get(m);
            Matrix inverse = master.deformation().inverse();
            double slack = skin * bounded(inverse.stretch());
            grid.near(master.position(), reach(master), s -> {
                PlacedPoint slave = points.get(s);
                ContactPoint i = slave.point();
                ContactPoint j = master.point();
                if (!model.mayTouch(i.body(), j.body()) || !(model.isOwn(i) || model.isOwn(j))) {
                    return;
                }
                boolean faces = j.kind() == ContactPoint.Kind.FACE
                        && (i.kind() == ContactPoint.Kind.SPHERE
                                || normals.get(s).dot(normal) < OPPOSED);
                if (faces
                        ? isOver(i, j, inverse.times(slave.position().minus(master.position())), slack)
                        : areCloseSpheres(slave, master)) {
                    pairs.add(ContactPair.fresh(i, j, asDrawn));
                }
            });
        }
    }

    private boolean isOver(ContactPoint slave, ContactPoint master, Point xi, double slack) {
        double range = model.range(slave, master);
        double height = xi.dot(master.normal());
        double gap = height + xi.dot(master.curvature().times(xi)) / 2 - model.radius(slave);
        if (gap <= -1.5 * range || gap >= slack || xi.dot(xi) - height * height >= Math.pow(range + slack, 2)) {
            return false;
        }
        // Neighbours touch only across a notch. The two sides of a thin plate are opposed too, but behind each other.
        return !areNeighbours(slave, master)
                || (slave.normal().dot(master.normal()) < OPPOSED
                        && slave.position().minus(master.position()).dot(master.normal()) > -0.1 * range);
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
        return model.bodies()
                .get(point.point().body())
                .solid()
                .cracks()
                .filter(cracks -> point.phase() < cracks.brokenBelow())
                .isPresent();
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
        for (PlacedPoint slave : own) {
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
        }
    }
}
