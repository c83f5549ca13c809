package spall.systems.probes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import spall.components.ComponentShapes;
import spall.components.Fields;
import spall.engine.ecs.Component;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.layout.Layout;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.solid.Solid;

/** A body's frame: columns of its own, which a writer can read while the solver goes on. */
public final class Snapshot {
    private final Solid body;
    private final Component displacement;
    private final Component velocity;
    private final Component cauchy;
    private final Component vonMises;
    private final Component pressure;
    /** By the name of their array: the phase field and the material's variables, and what each copies. */
    private final Map<String, Component> copies = new LinkedHashMap<>();

    private final Map<Component, Component> originals = new LinkedHashMap<>();

    public Snapshot(Solid body) {
        this.body = body;
        List<Scalar> vector = ComponentShapes.vector(body.dim());
        displacement = declare("Displacement", Real.DOUBLE, vector);
        velocity = declare("Velocity", Real.SINGLE, vector);
        cauchy = declare("Cauchy", Real.SINGLE, voigt(new Mat3(ComponentShapes.stress(body.dim()))));
        vonMises = declare("Von_Mises", Real.SINGLE, vector.subList(0, 1));
        pressure = declare("Pressure", Real.SINGLE, vector.subList(0, 1));
        body.cracks().ifPresent(cracks -> copy("Phasefield", cracks.phase()));
        for (int k = 0; k < body.state().size(); k++) {
            copy(body.material().state().get(k).name(), body.state().get(k));
        }
    }

    public void schedule(Schedule observation) {
        Fields fields = body.fields();
        observation.run(body.archetype(), EntitySystem.of("frame", particle -> {
            Mat3 F = fields.deformation(particle);
            Mat3 sigma = particle.tensor(fields.stress())
                    .times(F.transposed())
                    .over(F.det())
                    .asSymmetric();
            particle.set(displacement, particle.get(fields.displacement()));
            particle.set(cauchy, voigt(sigma));
            particle.set(vonMises, sigma.deviator().squaredNorm().times(1.5).sqrt());
            particle.set(pressure, sigma.trace().over(-3));
            originals.forEach((copy, original) -> particle.set(copy, particle.get(original)));
        }));
        observation.run(
                body.archetype(),
                EntitySystem.of("frame", particle -> particle.set(velocity, particle.get(fields.velocity()))));
    }

    /** This rank's particles as last observed. The cloud reads the columns, so use it up before observing again. */
    public PointCloud cloud(Backend backend) {
        Layout layout = body.bonds().layout();
        PointArray.Type ids =
                body.bonds().rows().particles() > Integer.MAX_VALUE ? PointArray.Type.INT64 : PointArray.Type.INT32;
        List<PointArray> arrays = new ArrayList<>();
        arrays.add(new PointArray("Id", 1, ids, (first, count, into) -> {
            for (int k = 0; k < count; k++) {
                into[k] = (double) (layout.firstId() + first + k);
            }
        }));
        arrays().forEach((name, component) -> arrays.add(BodyArrays.array(name, component, backend)));
        PointCloud atRest = new PointCloud(layout.owned(), BodyArrays.referencePositions(body), arrays);
        return new PointCloud(layout.owned(), atRest.displaced(1), arrays);
    }

    /** The size of a particle in a frame: its position, number and vertex, then its arrays. */
    public int bytesPerParticle() {
        return 3 * Double.BYTES
                + 2 * Integer.BYTES
                + arrays().values().stream()
                        .mapToInt(component -> component.entries().size()
                                * (component.equals(displacement) ? Double.BYTES : Float.BYTES))
                        .sum();
    }

    private Map<String, Component> arrays() {
        Map<String, Component> arrays = new LinkedHashMap<>();
        Stream.of(displacement, velocity, cauchy, vonMises, pressure)
                .forEach(component -> arrays.put(component.name(), component));
        arrays.putAll(copies);
        return arrays;
    }

    private void copy(String name, Component original) {
        copies.put(name, declare(name, Real.SINGLE, List.copyOf(original.entries())));
        originals.put(requireNonNull(copies.get(name)), original);
    }

    private Component declare(String name, Real real, List<Scalar> sample) {
        return body.archetype().declare(name, Lifetime.RESULT, real, sample);
    }

    private static List<Scalar> voigt(Mat3 A) {
        return List.of(A.get(0, 0), A.get(1, 1), A.get(2, 2), A.get(0, 1), A.get(1, 2), A.get(0, 2));
    }
}
