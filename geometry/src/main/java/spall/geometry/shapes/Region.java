package spall.geometry.shapes;

/** A shape in the lattice's coordinates, where the spacing is 1. */
sealed interface Region permits Convex, Polyhedron {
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
}
