package spall.systems.loads;

import spall.geometry.shapes.Symmetry;
import spall.math.Condition;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;

/** Compares a user's formula with its mirror image. A reduced model gives the dropped part the image, whatever was written. */
public record MirroredValue(Symmetry.Mirror plane) {
    /** The same variables at the mirror image of the point. */
    public Prescription.Variables image(Prescription.Variables at) {
        Vec3 onPlane = Mat3.IDENTITY.row(plane.axis()).times(plane.level());
        return new Prescription.Variables(
                reflect(at.X().minus(onPlane)).plus(onPlane),
                reflect(at.N()),
                reflect(at.u()),
                at.t(),
                at.dt(),
                at.dx());
    }

    /**
     * Whether a formula asks for something else at the image than the image gets. One that gives nothing there was
     * written for the kept part alone.
     *
     * @param axis of the component that it gives, or -1 for a pressure
     */
    public Condition differs(Prescription.Rule rule, int axis, Prescription.Variables at) {
        Prescription own = rule.at().apply(at);
        Prescription other = rule.at().apply(image(at));
        Scalar expected = own.value().times(axis == plane.axis() ? -1 : 1);
        return own.applies()
                .and(other.applies())
                .and(other.value().equalTo(0).not())
                .and(other.value()
                        .minus(expected)
                        .abs()
                        .greaterThan(expected.abs().times(1e-6)));
    }

    public String warning(String name) {
        return name + " breaks the symmetry across " + plane.axisName()
                + ", as it is not its own mirror image; the model gives the other side that image, so correct it or model the whole";
    }

    private Vec3 reflect(Vec3 v) {
        return Vec3.of(i -> v.get(i).times(i == plane.axis() ? -1 : 1));
    }
}
