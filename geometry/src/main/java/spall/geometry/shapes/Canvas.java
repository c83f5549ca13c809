package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import spall.diagnostics.Position;
import spall.geometry.Point;

/** The nodes of every mk, after each figure has been drawn over those before it. */
final class Canvas {
    /** One mk drawn over another. */
    record Overlap(int earlier, int later) {}

    /** How many nodes an overlap took, and the first command that took any. */
    record Loss(Position position, long nodes) {}

    final Lattice lattice;
    final LatticeWindow window;

    /** It cuts solids. Nodes are marked on both sides of its planes, so that fills spread as in the whole model. */
    final Symmetry symmetry;

    /** With each fill replaced by the nodes that it took. */
    final List<Figure> figures = new ArrayList<>();

    final Map<Overlap, Loss> overlaps = new LinkedHashMap<>();
    final SortedMap<Integer, NodeSet> marks = new TreeMap<>();

    /** Each figure's own nodes, kept only if there are ring particles to test against them. */
    final List<Stroke> strokes = new ArrayList<>();

    Canvas(Lattice lattice, List<Figure> figures, Symmetry symmetry, Capacity capacity) {
        this.symmetry = symmetry;
        this.lattice = lattice;
        this.window = LatticeWindow.around(figures, lattice, capacity);
        boolean rings = figures.stream().anyMatch(figure -> figure.rings().isPresent());
        Cuboid marked = Cuboid.EMPTY;
        for (Figure figure : figures) {
            Cuboid block = figure.solid().bounds().intersection(figure.reachesEmptySpace() ? lattice.nodes() : marked);
            marked = marked.hull(block);
            NodeSet nodes = NodeSet.EMPTY;
            if (!block.isEmpty()) {
                int along = window.axes().along();
                capacity.require(0, Math.min(block.rows(along), figure.solid().shadow(along)));
                nodes = figure.solid().nodes(window, window.local(block));
            }
            Figure drawn = figure;
            if (figure.solid() instanceof PendingFill fill) {
                nodes = fill.select(nodes, marks, window);
                Region taken = new Region.Listed(nodes, window.index(nodes.bounds()));
                drawn = new Figure(figure.command(), figure.mk(), taken, new Form.NodeCells(taken), Optional.empty());
            }
            this.figures.add(drawn);
            draw(drawn, nodes);
            if (rings) {
                strokes.add(new Stroke(drawn, nodes, window));
            }
        }
    }

    /** A canvas on which no node is marked, for solids that have no particles. */
    Canvas(Lattice lattice, List<Figure> figures, LatticeWindow window) {
        this.lattice = lattice;
        this.symmetry = Symmetry.NONE;
        this.figures.addAll(figures);
        this.window = window;
    }

    private void draw(Figure figure, NodeSet nodes) {
        if (!figure.erases()) {
            marks.put(figure.mk(), nodes(figure.mk()).plus(nodes));
        }
        double count = 0;
        double rows = 0;
        for (Map.Entry<Integer, NodeSet> mark : marks.entrySet()) {
            if (mark.getKey() != figure.mk()) {
                NodeSet left = mark.getValue().minus(nodes);
                long lost = mark.getValue().count() - left.count();
                mark.setValue(left);
                if (lost > 0 && !figure.isMeantToReplace()) {
                    overlaps.merge(
                            new Overlap(mark.getKey(), figure.mk()),
                            new Loss(figure.position(), lost),
                            (first, next) -> new Loss(first.position(), first.nodes() + next.nodes()));
                }
            }
            count += (double) mark.getValue().count();
            rows += mark.getValue().rows();
        }
        window.capacity().require(count, rows);
    }

    /** The part of a cuboid, in the lattice's coordinates, that the symmetry keeps. */
    Cuboid kept(Cuboid whole) {
        Point least = whole.min();
        for (Symmetry.Mirror bound : symmetry.bounds()) {
            double level = (bound.level() - lattice.origin().get(bound.axis())) / lattice.dp();
            Point before = least;
            least = Cuboid.point(i -> i == bound.axis() && level > before.get(i) + 1e-9 ? level : before.get(i));
        }
        return new Cuboid(least, whole.max());
    }

    NodeSet nodes(int mk) {
        return marks.getOrDefault(mk, NodeSet.EMPTY);
    }

    /** The least cuboid round some nodes, in space. */
    Cuboid extent(NodeSet nodes) {
        Cuboid block = window.index(nodes.bounds());
        return new Cuboid(lattice.position(block.min()), lattice.position(block.max()));
    }

    /** The mk that was drawn last at a point in space, which need not be a node. */
    int markAt(Point position) {
        Point index = lattice.index(position);
        for (Stroke stroke : strokes.reversed()) {
            if (stroke.sites(index, Point.ZERO, 1).length > 0) {
                return stroke.figure().mk();
            }
        }
        return Figure.VOID;
    }
}
