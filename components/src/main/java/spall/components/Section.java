package spall.components;

import java.util.List;
import spall.engine.graph.Variable;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;

/** The axes along which a body moves, and so the shapes of its components. What lies off those axes costs nothing. */
public enum Section {
    SOLID,
    /** In the x-z plane. */
    PLANE_STRAIN,
    /** A sheet in that plane, whose thickness changes so that it has no stress along y. */
    PLANE_STRESS,
    /** The half plane x > 0, turned about the z axis. The direction y is that of the hoop. */
    AXISYMMETRIC;

    public static Section of(int dim) {
        return dim == 2 ? PLANE_STRAIN : SOLID;
    }

    public boolean spans(int axis) {
        return this == SOLID || axis != 1;
    }

    public Vec3 project(Vec3 v) {
        return Vec3.of(i -> spans(i) ? v.get(i) : Scalar.of(0));
    }

    public Mat3 project(Mat3 A) {
        return Mat3.of((i, j) -> spans(i) && spans(j) ? A.get(i, j) : Scalar.of(0));
    }

    /** The shape of a vector, from which to declare a component. */
    public List<Scalar> vector() {
        return project(Vec3.of(Variable.fresh("entry", 3)::get)).entries();
    }

    /** The shape of a tensor that acts in the section alone. */
    public List<Scalar> tensor() {
        return project(new Mat3(Variable.fresh("entry", 9))).entries();
    }

    /** The shape of a displacement gradient. */
    public List<Scalar> gradient() {
        return this == PLANE_STRESS ? stress() : loadedTensor();
    }

    /** The shape of a tensor that is {@link #loaded}. */
    public List<Scalar> loadedTensor() {
        return loaded(new Mat3(Variable.fresh("entry", 9))).entries();
    }

    /** The entries of a gradient that the displacements decide, which are those of a stress that give force. */
    public Mat3 loaded(Mat3 A) {
        return this == AXISYMMETRIC ? asStress(A) : project(A);
    }

    /** What a particle's position or momentum adds to that of the whole. A ring's radial part cancels. */
    public Vec3 resultant(Vec3 v) {
        return this == AXISYMMETRIC ? Vec3.of(i -> i == 2 ? v.z() : Scalar.of(0)) : v;
    }

    public List<Scalar> stress() {
        return asStress(new Mat3(Variable.fresh("entry", 9))).entries();
    }

    /** A stress without the shear out of the section, which whatever holds the section plane takes up. */
    public Mat3 asStress(Mat3 P) {
        return Mat3.of((i, j) -> (i == j ? P : project(P)).get(i, j));
    }
}
