package spall.systems.kinematics;

import java.util.function.Function;
import spall.components.Section;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.View;
import spall.geometry.shapes.Rows;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.neighbours.Measure;
import spall.systems.neighbours.Neighbourhood;

/** The discrete operators of one body in its section: the gradient, {@code F}, the volume and the divergence. */
public record Kinematics(Section section, Neighbourhood bonds) {
    /** {@code F} for a displacement gradient. */
    public Mat3 deformation(Mat3 H) {
        return Mat3.IDENTITY.plus(H);
    }

    /** The volume that a particle stands for. */
    public Scalar volume(Entity particle) {
        Rows rows = bonds.rows();
        return rows.layers() == 0 ? Scalar.of(Math.pow(rows.dx(), rows.dim())) : measure(particle, Measure.VOLUME);
    }

    /** The gradient of a field, exact wherever the field is linear. */
    public Vec3 gradient(Entity particle, Function<View, Scalar> f) {
        return inverseMoment(particle).times(moment(particle, f));
    }

    public Mat3 gradient(Entity particle, Component vector) {
        return Mat3.ofRows(i -> gradient(particle, p -> p.vector(vector).get(i)));
    }

    /** {@code sum w_ij (A_i + A_j) X_ij}. With {@code A = P M^-1} it is the divergence of {@code P}. */
    public Vec3 divergence(Entity particle, Component A) {
        return particle.tensor(A)
                .times(offset(particle))
                .plus(Vec3.of(i -> particle.weightedFlux(j -> j.tensor(A).row(i))));
    }

    /** {@code sum w_ij (f_j - f_i) X_ij}. */
    public Vec3 moment(Entity particle, Function<View, Scalar> f) {
        return particle.firstMoment(f).minus(offset(particle).times(f.apply(particle)));
    }

    /** {@code sum w_ij (f_j - f_i)}. */
    public Scalar difference(Entity particle, Function<View, Scalar> f) {
        return particle.weightedSum(f).minus(measure(particle, Measure.WEIGHT).times(f.apply(particle)));
    }

    /** {@code sum w_ij X_ij}. */
    public Vec3 offset(Entity particle) {
        return section.project(Vec3.of(i -> field(particle, Measure.OFFSET.field() + i)));
    }

    /** {@code M^-1}. */
    public Mat3 inverseMoment(Entity particle) {
        int first = Measure.INVERSE_MOMENT.field();
        return section.project(Mat3.of((i, j) -> field(particle, first + i * (5 - i) / 2 + j))
                .asSymmetric());
    }

    public Scalar measure(Entity particle, Measure measure) {
        return field(particle, measure.field());
    }

    private Scalar field(Entity particle, int field) {
        return particle.shared(bonds.layout().presence(), field);
    }
}
