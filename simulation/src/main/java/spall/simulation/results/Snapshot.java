package spall.simulation.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import spall.engine.ecs.Component;
import spall.engine.ecs.Lifetime;
import spall.engine.layout.Layout;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;
import spall.systems.physics.CombinedPhysics;
import spall.systems.physics.FrameArray;
import spall.systems.solid.Solid;

/** A body's frame: columns of its own, which a writer can read while the solver goes on. */
public final class Snapshot {
    private final Solid body;
    private final Map<FrameArray, Component> copies = new LinkedHashMap<>();

    private final List<FrameArray> legacyArrays;
    private OptionalLong failure = OptionalLong.empty();

    public Snapshot(Solid body, CombinedPhysics physics) {
        this.body = body;
        this.legacyArrays = physics.legacyArrays;
        add(physics.arrays);
    }

    /** Adds the arrays that only legacy frames have. It must come before any observation is scheduled. */
    public void addLegacyArrays() {
        add(legacyArrays);
    }

    /**
     * From now on, clouds have the array {@code Failed}: 2 for the particle of this number, if the body has it, and 1 for
     * any other with a value that a frame cannot hold.
     */
    public void markFailure(long id) {
        failure = OptionalLong.of(id);
    }

    private void add(List<FrameArray> arrays) {
        for (FrameArray array : arrays) {
            if (array.body().mk() == body.mk()
                    && copies.keySet().stream().noneMatch(known -> known.name().equals(array.name()))) {
                copies.put(
                        array, body.archetype().declare(array.name(), Lifetime.RESULT, array.real(), array.entries()));
            }
        }
    }

    public void schedule(Schedule observation) {
        copies.forEach((array, copy) -> observation.run(
                body.archetype(), "frame", p -> p.set(copy, array.entries().apply(p))));
    }

    /** This rank's particles as last observed. The cloud reads the columns, so use it up before observing again. */
    public PointCloud cloud(Backend backend) {
        Layout layout = body.bonds().layout();
        PointArray.Type ids = body.particles() > Integer.MAX_VALUE ? PointArray.Type.INT64 : PointArray.Type.INT32;
        List<PointArray> arrays = new ArrayList<>();
        arrays.add(new PointArray("Id", 1, ids, (first, count, into) -> {
            for (int k = 0; k < count; k++) {
                into[k] = (double) (layout.firstId() + first + k);
            }
        }));
        copies.values().forEach(copy -> arrays.add(BodyArrays.array(copy.name(), copy, backend)));
        failure.ifPresent(id -> arrays.add(failed(List.copyOf(arrays), id - layout.firstId())));
        PointCloud atRest = new PointCloud(layout.owned(), BodyArrays.referencePositions(body), arrays);
        return new PointCloud(layout.owned(), atRest.displaced(1), arrays);
    }

    private static PointArray failed(List<PointArray> arrays, long named) {
        return new PointArray("Failed", 1, PointArray.Type.INT32, (first, count, into) -> {
            Arrays.fill(into, 0, count, 0);
            for (PointArray array : arrays) {
                double[] values = new double[count * array.components()];
                array.source().read(first, count, values);
                IntStream.range(0, values.length)
                        .filter(k -> !Double.isFinite(values[k]))
                        .forEach(k -> into[k / array.components()] = 1);
            }
            if (named >= first && named < first + count) {
                into[(int) (named - first)] = 2;
            }
        });
    }

    /** The size of a particle in a frame: its position, number and vertex, then its arrays. */
    public int bytesPerParticle() {
        return 3 * Double.BYTES + 2 * Integer.BYTES + bytes(copies);
    }

    /** The size of some arrays at one point, given the components that hold them. */
    static int bytes(Map<FrameArray, Component> copies) {
        return copies.entrySet().stream()
                .mapToInt(copy ->
                        copy.getValue().entries().size() * copy.getKey().real().bytes())
                .sum();
    }
}
