package spall.geometry.shapes;

import spall.geometry.Point;

/** Which of x, y and z runs along the rows, across them, and up. */
record Axes(int along, int across, int up) {
    /** Rows along a block's longest side and across its shortest, which in 2D is y. */
    static Axes fitting(Cuboid block, int dim) {
        int along = block.extent(2) > block.extent(0) ? 2 : 0;
        if (dim == 2) {
            return new Axes(along, 1, 2 - along);
        }
        along = block.extent(1) > block.extent(along) ? 1 : along;
        int first = along == 0 ? 1 : 0;
        int second = 3 - along - first;
        return block.extent(second) < block.extent(first)
                ? new Axes(along, second, first)
                : new Axes(along, first, second);
    }

    /** The coordinate axis in place 0, 1 or 2. */
    int get(int place) {
        return place == 0 ? along : place == 1 ? across : up;
    }

    int placeOf(int axis) {
        return axis == along ? 0 : axis == across ? 1 : 2;
    }

    /** From x, y, z to along, across, up. */
    Point permute(Point p) {
        return new Point(p.get(along), p.get(across), p.get(up));
    }

    /** From along, across, up to x, y, z. */
    Point restore(Point p) {
        return new Point(p.get(placeOf(0)), p.get(placeOf(1)), p.get(placeOf(2)));
    }

    /** Nodes held in these axes, held in others instead. */
    NodeSet convert(NodeSet nodes, Axes target, Capacity capacity) {
        if (equals(target)) {
            return nodes;
        } else if (across == target.along) {
            return new Axes(across, along, up).convert(nodes.transposed(capacity), target, capacity);
        }
        return new Axes(along, up, across).convert(nodes.swapped(), target, capacity);
    }
}
