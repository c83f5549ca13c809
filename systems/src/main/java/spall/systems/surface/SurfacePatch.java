package spall.systems.surface;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Source;
import spall.engine.graph.Formula;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Variable;
import spall.engine.layout.Shared;
import spall.geometry.Point;
import spall.geometry.shapes.SurfaceSamples;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.neighbours.ParticleValues;
import spall.systems.solid.Solid;

/** Some of the samples of a body's surface. Kernels reach them through tables of their sums for each particle. */
public final class SurfacePatch {
    /** Samples of one particle whose normals are closer than this cosine count as one face. */
    private static final double SAME_FACE = 0.75;

    /** Stand for the reference position and the normal of a sample. */
    private static final List<Scalar> PLACE = Variable.fresh("sample", 6);

    /** A table of integrals. Fields that are zero in all of it are left out of formulas. */
    private record Table(Shared shared, BitSet used) {
        Scalar field(Entity particle, int field) {
            return used.get(field) ? particle.shared(shared, field) : Scalar.of(0);
        }
    }

    private final Solid body;
    private final SurfaceSamples samples;
    private final BitSet selected;
    private final Map<Scalar, Table> tables = new HashMap<>();
    private final List<Table> faces = new ArrayList<>();

    public SurfacePatch(Solid body, SurfaceSamples samples, BitSet selected) {
        this.body = body;
        this.samples = samples;
        this.selected = selected;
    }

    /** A formula in the position and the normal, on the host, by sample. One instance serves one thread. */
    public static IntToDoubleFunction evaluate(SurfaceSamples samples, BiFunction<Vec3, Vec3, Scalar> f) {
        Scalar value = f.apply(Vec3.of(PLACE::get), Vec3.of(i -> PLACE.get(3 + i)));
        if (value.constant().isPresent()) {
            double constant = value.constant().getAsDouble();
            return _ -> constant;
        }
        Formula formula = new Formula(PLACE, List.of(value));
        double[] result = new double[1];
        return b -> {
            Point X = samples.position(b);
            Point N = samples.normal(b);
            formula.evaluate(new double[] {X.x(), X.y(), X.z(), N.x(), N.y(), N.z()}, result);
            return result[0];
        };
    }

    public BitSet selected() {
        return selected;
    }

    /** Whether a slot of this rank holds a particle that has any of it. */
    public LongPredicate owners() {
        Shared areas = table(Scalar.of(1)).shared;
        return slot -> areas.get(slot, 0, body.bonds().layout().lanes()) > 0;
    }

    /** For each particle, the area of the largest of its faces. */
    public Shared largestFaces() {
        ParticleValues areas = new ParticleValues(1);
        forEachFace((_, face) -> {
            double[] largest = areas.at(samples.row(face.getFirst()), samples.site(face.getFirst()));
            largest[0] = Math.max(
                    largest[0], face.stream().mapToDouble(samples::area).sum());
        });
        return body.bonds().table("largest face", areas);
    }

    /**
     * The integrals of a field of the position and the normal. Most fields are sums of products of place and time, whose
     * parts in place are integrated once, sample by sample. Any other is taken at the middle of each of a particle's faces.
     */
    SurfaceIntegrals integrate(Entity particle, BiFunction<Vec3, Vec3, Scalar> f) {
        Optional<List<Separation.Term>> terms =
                Separation.of(f.apply(Vec3.of(PLACE::get), Vec3.of(i -> PLACE.get(3 + i))), PLACE);
        Stream<SurfaceIntegrals> parts = terms.isPresent()
                ? terms.get().stream().map(term -> integrals(particle, table(term.fixed()), term.varying()))
                : faces().stream()
                        .map(face -> integrals(
                                particle,
                                face,
                                f.apply(
                                        Vec3.of(i -> face.field(particle, SurfaceIntegrals.FIELDS + i)),
                                        Vec3.of(i -> face.field(particle, SurfaceIntegrals.FIELDS + 3 + i)))));
        return parts.reduce(SurfaceIntegrals.ZERO, SurfaceIntegrals::plus);
    }

    /** The integrals of 1. */
    SurfaceIntegrals extent(Entity particle) {
        return integrate(particle, (_, _) -> Scalar.of(1));
    }

    /** A factor that differs between particles need not be a number for those that have no part of the patch. */
    private SurfaceIntegrals integrals(Entity particle, Table table, Scalar factor) {
        boolean uniform = Graphs.dependents(List.of(Node.of(factor)), node -> node.payload() instanceof Source)
                .isEmpty();
        Scalar guarded = uniform ? factor : table.field(particle, 0).equalTo(0).select(Scalar.of(0), factor);
        return SurfaceIntegrals.of(field -> table.field(particle, field).times(guarded), body.section());
    }

    private Table table(Scalar fixed) {
        return tables.computeIfAbsent(fixed, _ -> {
            IntToDoubleFunction f = evaluate(samples, (_, _) -> fixed);
            ParticleValues sums = new ParticleValues(SurfaceIntegrals.FIELDS);
            selected.stream()
                    .forEach(b -> SurfaceIntegrals.add(
                            samples, b, f.applyAsDouble(b), sums.at(samples.row(b), samples.site(b))));
            return table(sums);
        });
    }

    private Table table(ParticleValues sums) {
        return new Table(body.bonds().table("surface " + (tables.size() + faces.size()), sums), sums.fieldsInUse());
    }

    /** The k-th table has the integrals over each particle's k-th face, then that face's middle and its normal. */
    private List<Table> faces() {
        if (faces.isEmpty()) {
            List<ParticleValues> all = new ArrayList<>();
            forEachFace((k, face) -> {
                if (k == all.size()) {
                    all.add(new ParticleValues(SurfaceIntegrals.FIELDS + 6));
                }
                double[] fields = all.get(k).at(samples.row(face.getFirst()), samples.site(face.getFirst()));
                face.forEach(b -> SurfaceIntegrals.add(samples, b, 1, fields));
                Point node = samples.position(face.getFirst()).minus(samples.offset(face.getFirst()));
                Point normal = new Point(fields[4], fields[5], fields[6]).normalized();
                for (int i = 0; i < 3; i++) {
                    fields[SurfaceIntegrals.FIELDS + i] = node.get(i) + fields[1 + i] / fields[0];
                    fields[SurfaceIntegrals.FIELDS + 3 + i] = normal.get(i);
                }
            });
            all.forEach(values -> faces.add(table(values)));
        }
        return faces;
    }

    /** Visits the samples of each face, with the face's number among its particle's. */
    private void forEachFace(BiConsumer<Integer, List<Integer>> visitor) {
        for (int b = selected.nextSetBit(0); b >= 0; ) {
            List<List<Integer>> own = new ArrayList<>();
            for (int first = b;
                    b >= 0 && samples.row(b) == samples.row(first) && samples.site(b) == samples.site(first);
                    b = selected.nextSetBit(b + 1)) {
                Point N = samples.normal(b);
                int face = 0;
                while (face < own.size()
                        && samples.normal(own.get(face).getFirst()).dot(N) < SAME_FACE) {
                    face++;
                }
                if (face == own.size()) {
                    own.add(new ArrayList<>());
                }
                own.get(face).add(b);
            }
            IntStream.range(0, own.size()).forEach(k -> visitor.accept(k, own.get(k)));
        }
    }
}
