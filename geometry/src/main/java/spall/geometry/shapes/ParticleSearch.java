package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import spall.geometry.Point;

/** Finds a body's particles near a point in space. */
public final class ParticleSearch {
    private final Rows rows;
    private final ParticleIndex index;

    public ParticleSearch(Rows rows) {
        this.rows = rows;
        this.index = new ParticleIndex(rows);
    }

    /** The particles within so many spacings, nearest first. */
    public List<TrueShape.Particle> within(Point point, double spacings) {
        Point p = rows.local(point);
        List<Long> keys = new ArrayList<>();
        index.within(new Cuboid(p, p).widened(new Point(spacings, spacings, spacings)), (row, first, last) -> {
            IntStream.rangeClosed(first, last).forEach(site -> keys.add(ParticleIndex.key(row, site)));
            return false;
        });
        ToDoubleFunction<Long> distance = key -> index.place(key).minus(p).norm();
        return keys.stream()
                .filter(key -> distance.applyAsDouble(key) <= spacings)
                .sorted(Comparator.comparingDouble(distance))
                .map(key -> new TrueShape.Particle(ParticleIndex.rowOf(key), ParticleIndex.siteOf(key)))
                .toList();
    }

    public Point position(TrueShape.Particle particle) {
        return rows.position(rows.rows().get(particle.row()), particle.site());
    }
}
