package spall.bench.work;

import spall.bench.baseline.Particles;
import spall.engine.ecs.Component;
import spall.engine.schedule.Backend;
import spall.geometry.Point;
import spall.geometry.shapes.Rows;
import spall.simulation.assembly.Model;
import spall.systems.solid.Solid;

/**
 * The state that every body starts from: standing waves 32 spacings long, with strains near 1% that are still growing.
 * Steel yields nearly everywhere in them, and most particles are stretched one way and compressed another.
 *
 * @param drift the body's own velocity along z, in units of the waves' amplitude
 */
record Wave(Solid body, int drift) {
    private static final double MACH = 0.02;
    private static final double SPACINGS = 32;

    /** The waves in one of a model's bodies. Several parts also run into each other, two by two. */
    static Wave in(Model model, int index) {
        boolean onePart = model.input().partOf(1).size() == model.bodies().size();
        return new Wave(model.bodies().get(index).solid(), onePart ? 0 : 1 - 2 * (index % 2));
    }

    Point velocity(Point X) {
        Point p = X.times(2 * Math.PI / (SPACINGS * body.dx()));
        return new Point(
                        Math.sin(p.x()) + Math.cos(p.z()) / 2,
                        body.dim() == 2 ? 0 : Math.sin(p.y() + 1) + Math.cos(p.x()) / 2,
                        Math.sin(p.z() + 2) + Math.cos(p.x() + p.y()) / 2 + drift)
                .times(MACH * body.waveSpeed());
    }

    /** Where a velocity has taken a particle while sound crosses two spacings. */
    Point displacement(Point velocity) {
        return velocity.times(2 * body.dx() / body.waveSpeed());
    }

    void impose(Backend backend) {
        Rows rows = body.bonds().rows();
        Component u = body.fields().displacement();
        Component v = body.fields().velocity();
        body.bonds().forEachRun((row, site, slot, count) -> {
            for (int k = 0; k < count; k++) {
                Point velocity = velocity(rows.position(rows.rows().get(row), site + k));
                set(v, slot + k, velocity);
                set(u, slot + k, displacement(velocity));
            }
        });
        u.columns().forEach(backend::push);
        v.columns().forEach(backend::push);
    }

    void impose(Particles particles) {
        for (int i = 0; i < particles.count(); i++) {
            Point velocity = velocity(particles.position(i));
            particles.move(i, displacement(velocity), velocity);
        }
    }

    private static void set(Component vector, long slot, Point value) {
        for (int axis = 0; axis < 3; axis++) {
            double entry = value.get(axis);
            vector.column(axis).ifPresent(column -> column.set(slot, entry));
        }
    }
}
