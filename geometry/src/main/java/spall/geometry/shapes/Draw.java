package spall.geometry.shapes;

import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import spall.diagnostics.Position;
import spall.geometry.Point;

/** A drawing command: a shape, or a change to the state in which later shapes are drawn. */
public sealed interface Draw {
    Position position();

    /** A command that marks or erases nodes. A {@link SetMk} or {@link SetVoid} always comes before the first. */
    sealed interface Shape extends Draw {}

    /** {@code setmkbound}: later shapes belong to this mk. */
    record SetMk(Position position, int mk) implements Draw {}

    /** {@code setmkvoid}: later shapes erase. */
    record SetVoid(Position position) implements Draw {}

    /** {@code setfrdrawmode}: whether later cylinders are made of rings, off the lattice. */
    record RingMode(Position position, boolean on) implements Draw {}

    /** {@code move}: shifts later shapes. */
    record Move(Position position, Point offset) implements Draw {}

    /** {@code scale}: stretches later shapes. No factor is zero. */
    record Scale(Position position, Point factors) implements Draw {}

    /** {@code rotate}: turns later shapes clockwise about an axis through the origin, of any length but zero. */
    record Rotate(Position position, double degrees, Point axis) implements Draw {}

    /** {@code matrixreset}: forgets every move, scale and rotation. */
    record MatrixReset(Position position) implements Draw {}

    /** {@code matrixsave}: puts the transform on a stack. */
    record MatrixSave(Position position) implements Draw {}

    /** {@code matrixload}: takes the transform from the stack, which is not empty. */
    record MatrixLoad(Position position) implements Draw {}

    /** One of the {@code layers} of a sphere's or a cylinder's surface: the nodes of one such shape, less another's. */
    record Shell(Position position, Shape outer, Shape inner) implements Shape {}

    /**
     * A fill, which takes the target nodes that are connected to its seed, or a redraw, which takes them all.
     *
     * @param limit a solid box or a prism; without one, the whole lattice
     * @param rounded whether a box reaches to the nodes nearest its corners, or holds only those inside it
     */
    record Fill(Position position, Optional<Point> seed, Optional<Shape> limit, boolean rounded, Target target)
            implements Shape {}

    /**
     * The nodes that a {@link Fill} may take.
     *
     * @param empty whether to take those of no mk
     * @param bound whether to take those of {@code mk}, or of any if there is none
     * @param inverted whether to take all but these
     */
    record Target(boolean empty, boolean bound, OptionalInt mk, boolean inverted) {}

    /**
     * {@code drawbox}, between two opposite corners in any order.
     *
     * @param faces the faces to draw if the box is not solid
     */
    record Box(Position position, Point from, Point to, boolean solid, Set<Face> faces) implements Shape {
        public Box {
            Set<Face> ordered = EnumSet.noneOf(Face.class);
            ordered.addAll(faces);
            faces = Collections.unmodifiableSet(ordered);
        }
    }

    /** {@code drawsphere}. */
    record Sphere(Position position, Point centre, double radius) implements Shape {}

    /** {@code drawcylinder}, between the distinct centres of its ends. */
    record Cylinder(Position position, Point from, Point to, double radius) implements Shape {}

    /** {@code drawprism}: two polygons of three or more corners, joined corner to corner. Corners may repeat. */
    record Prism(Position position, List<Point> base, List<Point> top) implements Shape {
        public Prism {
            base = List.copyOf(base);
            top = List.copyOf(top);
        }
    }

    /** {@code drawextrude}: a polygon of three or more corners, swept along a vector. */
    record Extrusion(Position position, List<Point> outline, Point sweep) implements Shape {
        public Extrusion {
            outline = List.copyOf(outline);
        }
    }

    /**
     * {@code drawfilestl} and its kin: a mesh that is scaled, then rotated, then moved.
     *
     * @param file resolved against the case file's folder
     * @param degrees the anticlockwise angles about x, y and z
     */
    record Mesh(
            Position position, Path file, MeshFormat format, boolean autofill, Point scale, Point degrees, Point move)
            implements Shape {}

    /** The format that a mesh's command names. {@code VTK} covers legacy files and VTP. */
    enum MeshFormat {
        STL,
        OBJ,
        PLY,
        VTK
    }

    /** A face of a box. */
    enum Face {
        LEFT,
        RIGHT,
        FRONT,
        BACK,
        BOTTOM,
        TOP;

        /** The axis normal to the face: 0, 1 or 2. */
        public int axis() {
            return switch (this) {
                case LEFT, RIGHT -> 0;
                case FRONT, BACK -> 1;
                case BOTTOM, TOP -> 2;
            };
        }

        /** Whether the face lies at the high end of its axis. */
        public boolean upper() {
            return this == RIGHT || this == BACK || this == TOP;
        }
    }
}
