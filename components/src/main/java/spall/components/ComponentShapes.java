package spall.components;

import java.util.List;
import spall.engine.graph.Variable;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;

/** Samples of entries, from which components take their shape. In 2D, what lies out of the x-z plane is zero. */
public final class ComponentShapes {
    private ComponentShapes() {}

    public static List<Scalar> vector(int dim) {
        List<Scalar> any = Variable.fresh("entry", 3);
        return Vec3.of(i -> dim == 2 && i == 1 ? Scalar.of(0) : any.get(i)).entries();
    }

    /** A tensor that in 2D acts in the plane alone. */
    public static List<Scalar> tensor(int dim) {
        return masked(dim, false);
    }

    /** A tensor that in 2D has a yy entry too, as stress does in plane strain. */
    public static List<Scalar> stress(int dim) {
        return masked(dim, true);
    }

    private static List<Scalar> masked(int dim, boolean yy) {
        Mat3 any = new Mat3(Variable.fresh("entry", 9));
        return Mat3.of((i, j) -> dim == 3 || (i != 1 && j != 1) || (yy && i == j) ? any.get(i, j) : Scalar.of(0))
                .entries();
    }
}
