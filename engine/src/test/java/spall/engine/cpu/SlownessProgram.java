package spall.engine.cpu;

import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.World;
import spall.engine.layout.Layout;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;

/** Warms up two runs of one kernel, in a child JVM with options of its own, and prints what each says of its speed. */
final class SlownessProgram {
    private SlownessProgram() {}

    public static void main(String[] arguments) {
        for (int run = 0; run < 2; run++) {
            try (World world = new World(Ranks.single());
                    Backend backend =
                            (arguments[0].equals("simd") ? CpuBackend.simd(2) : CpuBackend.scalar(2)).interpreting(0)) {
                Archetype items = world.add("items", Layout.list(100, backend.lanes(Real.DOUBLE)));
                Component x = items.declare("x", Lifetime.STATE, Real.DOUBLE);
                new Schedule("grow", world, Schedule.Mode.ADVANCE)
                        .run(
                                items,
                                EntitySystem.of(
                                        "grow",
                                        e -> e.set(x, e.scalar(x).squared().plus(1))))
                        .compile(backend, Backend.Pace.EVERY_STEP);
                backend.warmUp();
                backend.warmUp();
                System.out.println(backend.slowness().orElse("full speed"));
            }
        }
    }
}
