package spall.geometry.shapes;

import java.util.List;
import spall.geometry.Point;

/**
 * The part of the lattice that is drawn on. Its local coordinates start at its corner and put the rows' axis first, so
 * they are small however large the lattice is.
 */
record LatticeWindow(Point corner, Axes axes, Capacity capacity) {
    /** The window round every figure that marks nodes, with rows that suit the largest. Refuses what is too large. */
    static LatticeWindow around(List<Figure> figures, Lattice lattice, Capacity capacity) {
        Cuboid all = Cuboid.EMPTY;
        Cuboid largest = Cuboid.EMPTY;
        for (Figure figure : figures) {
            if (figure.reachesEmptySpace()) {
                Cuboid block = figure.solid().bounds().intersection(lattice.nodes());
                capacity.require(Math.min(block.nodes(), figure.solid().volume()), 0);
                all = all.hull(block);
                largest = block.nodes() > largest.nodes() ? block : largest;
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            capacity.requireExtent(all.extent(axis));
        }
        return new LatticeWindow(
                all.isEmpty() ? Point.ZERO : all.min(), Axes.fitting(largest, lattice.dim()), capacity);
    }

    Point local(Point index) {
        return axes.permute(index.minus(corner));
    }

    Cuboid local(Cuboid block) {
        return new Cuboid(local(block.min()), local(block.max()));
    }

    Point index(Point local) {
        return axes.restore(local).plus(corner);
    }

    Cuboid index(Cuboid block) {
        return block.isEmpty() ? block : new Cuboid(index(block.min()), index(block.max()));
    }
}
