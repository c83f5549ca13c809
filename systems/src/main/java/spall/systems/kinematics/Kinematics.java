package spall.systems.kinematics;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import spall.components.Section;
import spall.engine.ecs.Bond;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.View;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.Layout;
import spall.engine.layout.Shared;
import spall.geometry.shapes.Rows;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.neighbours.Measure;
import spall.systems.neighbours.Neighbourhood;

/** The discrete operators of one body in its section: the gradient, {@code F}, the volume and the divergence. */
public record Kinematics(
        Section section, Neighbourhood bonds, Optional<SurfaceCorrection> correction, Optional<Revolution> revolution) {
    /** {@code F} for a displacement gradient. */
    public Mat3 deformation(Mat3 H) {
        return Mat3.IDENTITY.plus(H);
    }

    /** A displacement gradient, with the hoop strain if there is one. */
    public Mat3 strain(Entity particle, Component displacement, Mat3 H) {
        return revolution
                .map(rings -> withThickness(H, rings.hoopStrain(particle, particle.vector(displacement), H)))
                .orElse(H);
    }

    /** A gradient with another entry yy. */
    public static Mat3 withThickness(Mat3 H, Scalar yy) {
        return Mat3.of((i, j) -> i == 1 && j == 1 ? yy : H.get(i, j));
    }

    /** What a measure of the section is multiplied by at a particle: the circumference of its ring, or else 1. */
    public Scalar girth(Entity particle) {
        return revolution.map(rings -> rings.girth(particle)).orElse(Scalar.of(1));
    }

    /** The gradient of the girth, which is constant. */
    public Vec3 girthSlope() {
        return Vec3.of(revolution.isPresent() ? Revolution.SLOPE : 0, 0, 0);
    }

    /** The volume that a particle stands for. */
    public Scalar volume(Entity particle) {
        return cell(particle)
                .plus(excessVolume().map(table -> particle.shared(table, 0)).orElse(Scalar.of(0)));
    }

    /** Its volume if its gradient is corrected, and otherwise zero. */
    public Scalar correctedVolume(Entity particle) {
        return correction
                .map(c -> volume(particle).times(particle.shared(c.band(), 0)))
                .orElse(Scalar.of(0));
    }

    /** Its volume over that of its cell. */
    public Scalar filling(Entity particle) {
        return excessVolume()
                .map(table -> particle.shared(table, 0).over(cell(particle)).plus(1))
                .orElse(Scalar.of(1));
    }

    /** The volume on the host, by slot. */
    public LongToDoubleFunction volumes() {
        LongToDoubleFunction cell = bonds.measure(Measure.VOLUME);
        LongToDoubleFunction girth = onHost(revolution.map(Revolution::girths), 1);
        LongToDoubleFunction excess = onHost(excessVolume(), 0);
        return slot -> cell.applyAsDouble(slot) * girth.applyAsDouble(slot) + excess.applyAsDouble(slot);
    }

    private LongToDoubleFunction onHost(Optional<Shared> table, double otherwise) {
        Shared shared = table.orElse(null);
        return shared == null
                ? _ -> otherwise
                : slot -> shared.get(slot, 0, bonds.layout().lanes());
    }

    /** The volume of a particle's whole cell. */
    public Scalar cell(Entity particle) {
        return sectionCell(particle).times(girth(particle));
    }

    /** The same without the girth. Times the weight of a bond, it is the same from either end. */
    public Scalar sectionCell(Entity particle) {
        Rows rows = bonds.rows();
        return rows.layers() == 0 ? Scalar.of(Math.pow(rows.dx(), rows.dim())) : measure(particle, Measure.VOLUME);
    }

    /** The gradient of a field, exact wherever the field is linear. */
    public Vec3 gradient(Entity particle, Function<View, Scalar> f) {
        return inverseMoment(particle).times(moment(particle, f));
    }

    /** The gradient of a vector, with the correction at the surface if there is one. */
    public Mat3 gradient(Entity particle, Component vector) {
        return linearGradient(particle, vector)
                .plus(correction
                        .map(c -> differences(particle, vector, c.gradient(), MirrorBonds.ImageBond::correction))
                        .orElse(Mat3.ZERO));
    }

    /** The gradient of the linear fit alone. */
    public Mat3 linearGradient(Entity particle, Component vector) {
        return Mat3.ofRows(i -> gradient(particle, p -> p.vector(vector).get(i)));
    }

    /** The same at just the particles that a table of their whole {@code g_ij dx} lists, which is quicker. */
    public Mat3 gradient(Entity particle, Component vector, BondCoefficients table) {
        Mat3 inverse = inverseMoment(particle);
        return differences(particle, vector, table, MirrorBonds.ImageBond::correction)
                .plus(Mat3.ofRows(i -> inverse.times(
                        imageMoment(particle, p -> p.vector(vector).get(i)))));
    }

    /** {@code sum f_ij g_ij}, for a table of {@code g_ij dx} and the {@code g_ij} of the bonds to images. */
    private Mat3 differences(
            Entity particle, Component vector, BondCoefficients table, Function<MirrorBonds.ImageBond, Vec3> g) {
        return Mat3.ofRows(i -> {
            Function<Bond, Scalar> difference = bond ->
                    bond.j().vector(vector).get(i).minus(particle.vector(vector).get(i));
            return particle.sumVectors(bond -> vector(bond, table).times(difference.apply(bond)))
                    .times(1 / bonds.rows().dx())
                    .plus(overImages(particle, image -> g.apply(image).times(difference.apply(image.bond()))));
        });
    }

    /** The force that the correction of a particle's own gradient puts on it, given {@code V P}. */
    public Vec3 ownCorrection(Entity particle, Component moment) {
        return correction
                .map(c -> particle.tensor(moment)
                        .times(particle.sumVectors(bond -> vector(bond, c.gradient()))
                                .times(1 / bonds.rows().dx())
                                .plus(overImages(particle, MirrorBonds.ImageBond::correction))))
                .orElse(Vec3.ZERO);
    }

    /** The force that the corrections of its neighbours' gradients put on it. */
    public Vec3 neighboursCorrection(Entity particle, Component moment) {
        return correction
                .map(c -> particle.sumVectors(bond -> bond.j().tensor(moment).times(vector(bond, c.transposed())))
                        .times(-1 / bonds.rows().dx())
                        .minus(overImages(
                                particle,
                                image -> image.bond().j().tensor(moment).times(image.transposed()))))
                .orElse(Vec3.ZERO);
    }

    /** {@code sum w_ij (A_i + A_j) X_ij}. With {@code A = P M^-1} it is the divergence of {@code P}. */
    public Vec3 divergence(Entity particle, Component A) {
        return particle.tensor(A)
                .times(offset(particle))
                .plus(Vec3.of(i -> particle.weightedFlux(j -> j.tensor(A).row(i))))
                .plus(imageVectors(
                        particle,
                        bond -> particle.tensor(A)
                                .plus(bond.j().tensor(A))
                                .times(bond.X())
                                .times(bond.w())));
    }

    /** {@code sum w_ij (f_j - f_i) X_ij}. */
    public Vec3 moment(Entity particle, Function<View, Scalar> f) {
        return particle.firstMoment(f)
                .minus(offset(particle).times(f.apply(particle)))
                .plus(imageMoment(particle, f));
    }

    private Vec3 imageMoment(Entity particle, Function<View, Scalar> f) {
        return imageVectors(
                particle,
                bond -> bond.X()
                        .times(f.apply(bond.j()).minus(f.apply(particle)).times(bond.w())));
    }

    /** A sum over all bonds, those to mirror images included. */
    public Scalar sum(Entity particle, Function<Bond, Scalar> term) {
        return particle.sum(term).plus(imageSum(particle, term));
    }

    /** A sum over the bonds to mirror images alone. */
    public Vec3 imageVectors(Entity particle, Function<Bond, Vec3> term) {
        return overImages(particle, image -> term.apply(image.bond()));
    }

    public MirrorBonds mirrors() {
        return correction.map(SurfaceCorrection::mirrors).orElse(MirrorBonds.NONE);
    }

    private Scalar imageSum(Entity particle, Function<Bond, Scalar> term) {
        return mirrors().sum(particle, section, image -> term.apply(image.bond()));
    }

    private Vec3 overImages(Entity particle, Function<MirrorBonds.ImageBond, Vec3> term) {
        return Vec3.of(
                i -> mirrors().sum(particle, section, image -> term.apply(image).get(i)));
    }

    /** {@code sum w_ij (f_j - f_i)}. */
    public Scalar difference(Entity particle, Function<View, Scalar> f) {
        return particle.weightedSum(f)
                .minus(measure(particle, Measure.WEIGHT).times(f.apply(particle)))
                .plus(imageSum(
                        particle,
                        bond -> f.apply(bond.j()).minus(f.apply(particle)).times(bond.w())));
    }

    /** {@code sum w_ij (f_j - f_i)}, with the girth at the middle of each bond over the particle's own. */
    public Scalar girthedDifference(Entity particle, Function<View, Scalar> f) {
        return difference(particle, f)
                .plus(moment(particle, f).dot(girthSlope()).over(girth(particle).times(2)));
    }

    /** {@code sum w_ij X_ij}, without the bonds to mirror images. */
    public Vec3 offset(Entity particle) {
        return section.project(Vec3.of(i -> field(particle, Measure.OFFSET.field() + i)));
    }

    /** {@code M^-1}. */
    public Mat3 inverseMoment(Entity particle) {
        return section.project(Mat3.of((i, j) -> field(particle, Measure.INVERSE_MOMENT.field() + triangle(i, j))
                        .plus(mirrors()
                                .inverseMoment()
                                .map(table -> particle.shared(table, triangle(i, j)))
                                .orElse(Scalar.of(0))))
                .asSymmetric());
    }

    /** The entries of {@code M^-1} over the {@link #sectionCell}, on the host. They turn a dipole into flux. */
    public double[] dipoleScale(long slot) {
        Layout layout = bonds.layout();
        double cell = bonds.measure(Measure.VOLUME).applyAsDouble(slot);
        return IntStream.range(0, 9)
                .map(at -> triangle(at / 3, at % 3))
                .mapToDouble(field ->
                        layout.presence().get(slot, Measure.INVERSE_MOMENT.field() + field, layout.lanes())
                                + mirrors()
                                        .inverseMoment()
                                        .map(table -> table.get(slot, field, layout.lanes()))
                                        .orElse(0.0))
                .map(entry -> entry / cell)
                .toArray();
    }

    /** The place of an entry of a symmetric tensor in its upper triangle. */
    public static int triangle(int i, int j) {
        int row = Math.min(i, j);
        return row * (5 - row) / 2 + Math.max(i, j);
    }

    public Scalar measure(Entity particle, Measure measure) {
        return field(particle, measure.field());
    }

    private Optional<Shared> excessVolume() {
        return correction.flatMap(SurfaceCorrection::excessVolume);
    }

    private Vec3 vector(Bond bond, BondCoefficients table) {
        return section.project(Vec3.of(axis -> bond.coefficient(table, axis)));
    }

    private Scalar field(Entity particle, int field) {
        return particle.shared(bonds.layout().presence(), field);
    }
}
