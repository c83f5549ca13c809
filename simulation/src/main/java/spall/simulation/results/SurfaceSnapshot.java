package spall.simulation.results;

import org.jspecify.annotations.Nullable;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.geometry.shapes.TrueShape;
import spall.io.output.MeshFrame;
import spall.io.output.MeshFrameFile;
import spall.systems.physics.CombinedPhysics;
import spall.systems.solid.Solid;

/** The frames of a body's true surface. Its mesh is built when first needed, so a run without frames never has one. */
public final class SurfaceSnapshot implements MeshSnapshot {
    private final Solid body;
    private final TrueShape shape;
    private final CombinedPhysics physics;
    private @Nullable DeformedSurface surface;

    public SurfaceSnapshot(Solid body, TrueShape shape, CombinedPhysics physics) {
        this.body = body;
        this.shape = shape;
        this.physics = physics;
    }

    @Override
    public String stem() {
        return MeshFrameFile.surfaceStem(body.mk());
    }

    @Override
    public void schedule(Schedule observation) {
        surface().schedule(observation);
    }

    @Override
    public MeshFrame frame(Backend backend) {
        return surface().frame(backend);
    }

    @Override
    public double bytes() {
        return surface().bytes();
    }

    private DeformedSurface surface() {
        if (surface == null) {
            surface = new DeformedSurface(body, shape.mesh(), physics);
        }
        return surface;
    }
}
