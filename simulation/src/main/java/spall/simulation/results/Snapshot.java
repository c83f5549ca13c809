package spall.simulation.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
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

    public Snapshot(Solid body, CombinedPhysics physics) {
        this.body = body;
        for (FrameArray array : physics.arrays) {
            if (array.body().mk() == body.mk()) {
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
        PointCloud atRest = new PointCloud(layout.owned(), BodyArrays.referencePositions(body), arrays);
        return new PointCloud(layout.owned(), atRest.displaced(1), arrays);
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
