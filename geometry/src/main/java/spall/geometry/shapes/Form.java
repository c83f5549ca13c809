package spall.geometry.shapes;

import spall.geometry.Point;

/** The solid that a figure stands for, in the lattice's coordinates. */
sealed interface Form {
    /** The least cuboid round it. */
    Cuboid bounds();

    /** The cells of a region's nodes. */
    record NodeCells(Region region) implements Form {
        @Override
        public Cuboid bounds() {
            return region.bounds().isEmpty() ? Cuboid.EMPTY : region.bounds().cells();
        }
    }

    /** A box whose faces lie along the lattice. */
    record AlignedBox(Cuboid bounds) implements Form {}

    /** The image of the ball of radius 1 round the origin. */
    record Ellipsoid(Transform map) implements Form {
        @Override
        public Cuboid bounds() {
            return new Cuboid(map.shift(), map.shift())
                    .widened(Cuboid.point(i -> map.row(i).norm()));
        }
    }

    /** The image of the cylinder of radius 1 from z = 0 to z = 1. */
    record Rod(Transform map) implements Form {
        @Override
        public Cuboid bounds() {
            return Cuboid.between(map.shift(), map.shift().plus(map.z()))
                    .widened(Cuboid.point(i -> new Point(map.x().get(i), map.y().get(i), 0).norm()));
        }
    }

    /** A filled mesh. */
    record Filled(Polyhedron polyhedron) implements Form {
        @Override
        public Cuboid bounds() {
            return polyhedron.hull();
        }
    }
}
