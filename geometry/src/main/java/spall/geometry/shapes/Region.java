package spall.geometry.shapes;

/** A shape in the lattice's coordinates, where the spacing is 1. */
sealed interface Region permits Convex, Polyhedron, PendingFill, Region.Difference, Region.Listed {
    /**
     * How far outside a solid a node is still kept. It falls just short of a half so that round-off, even in a mesh's
     * single precision, never decides: a face midway between two layers keeps only the inner one.
     */
    double REACH = 0.499;

    /** A block that holds every node of the solid, on an endless lattice. */
    Cuboid bounds();

    /** Roughly the number of nodes. */
    double volume();

    /** Roughly the number of rows along an axis. */
    double shadow(int axis);

    /** The solid's nodes within a block that is not empty. The block and the result are in local coordinates. */
    NodeSet nodes(LatticeWindow window, Cuboid block);

    /** The nodes of one region that are not in another, which lies inside it. */
    record Difference(Region outer, Region inner) implements Region {
        @Override
        public Cuboid bounds() {
            return outer.bounds();
        }

        @Override
        public double volume() {
            return Math.max(0, outer.volume() - inner.volume());
        }

        @Override
        public double shadow(int axis) {
            return outer.shadow(axis);
        }

        @Override
        public NodeSet nodes(LatticeWindow window, Cuboid block) {
            return outer.nodes(window, block).minus(inner.nodes(window, block));
        }
    }

    /** Nodes that have been found already, in the local coordinates of the drawing's window. */
    record Listed(NodeSet all, Cuboid bounds) implements Region {
        @Override
        public double volume() {
            return (double) all.count();
        }

        @Override
        public double shadow(int axis) {
            return all.rows();
        }

        @Override
        public NodeSet nodes(LatticeWindow window, Cuboid block) {
            return all.and(new Convex.Block(window.index(block)).nodes(window, block));
        }
    }
}
