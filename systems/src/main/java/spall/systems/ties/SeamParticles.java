package spall.systems.ties;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import spall.components.Section;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;
import spall.geometry.Point;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.SeamPoint;
import spall.geometry.shapes.Symmetry;
import spall.geometry.shapes.TrueShape;
import spall.systems.solid.Solid;
import spall.systems.surface.HeldSurfaces;

/** The particles of all bodies that lie on a seam, in one list that every rank holds whole. */
public final class SeamParticles {
    /**
     * One particle.
     *
     * @param slot its place in the list
     * @param volume with its girth
     * @param area that of all its seams
     */
    record Entry(Solid body, long slot, Point position, double volume, double area) {
        /** How far it gives way under a unit traction on its seam. */
        double compliance() {
            return volume / (area * body.modulus());
        }

        /** The same for its spring. That has its full rate on a cell's face or more, and less on less. */
        double springCompliance(double face) {
            return Math.max(area, face) / (HeldSurfaces.springRate(body) * body.density() * volume);
        }
    }

    /** One tied body, with its pieces of seam. */
    public record Side(Solid body, TrueShape shape, List<SeamPoint> points) {}

    final List<Side> sides;

    /** What the bodies publish: their motion before they find their strain, and their stress after. */
    final Component displacement;

    final Component gradient;
    final Component phase;
    final Component stress;

    private final List<Map<TrueShape.Particle, Entry>> entries = new ArrayList<>();

    /** The sides are in the order by which seam points number them. */
    public SeamParticles(List<Side> sides) {
        this.sides = sides;
        int count = 0;
        for (Side side : sides) {
            entries.add(entries(side, count));
            count += entries.getLast().size();
        }
        Solid any = sides.getFirst().body;
        Archetype list = any.archetype()
                .world()
                .addReplicated("seams", Layout.list(count, any.bonds().layout().lanes()));
        Section section = any.section();
        displacement = list.declare("seam displacement", Lifetime.DERIVED, Real.DOUBLE, section.vector());
        gradient = list.declare("seam gradient", Lifetime.DERIVED, Real.DOUBLE, section.tensor());
        phase = list.declare("seam damage", Lifetime.DERIVED, Real.DOUBLE);
        stress = list.declare("seam stress", Lifetime.DERIVED, Real.DOUBLE, section.tensor());
    }

    private static Map<TrueShape.Particle, Entry> entries(Side side, int first) {
        Symmetry symmetry = side.shape.symmetry();
        Map<TrueShape.Particle, Double> areas = new LinkedHashMap<>();
        side.points.forEach(point -> areas.merge(point.sample().particle(), area(side, point), Double::sum));
        Rows rows = side.shape.rows();
        Map<TrueShape.Particle, Entry> entries = new LinkedHashMap<>();
        areas.forEach((particle, area) -> {
            Point X = rows.position(rows.rows().get(particle.row()), particle.site());
            double volume = side.shape.volume(particle.row(), particle.site())
                    * symmetry.girth(
                            symmetry.revolved() ? X.plus(side.shape.ringCentre(particle.row(), particle.site())) : X);
            entries.put(
                    particle, new Entry(side.body, Tile.EMPTY_ROW + (long) first + entries.size(), X, volume, area));
        });
        return entries;
    }

    static double area(Side side, SeamPoint point) {
        return point.sample().size()
                * side.shape.symmetry().girth(point.sample().position());
    }

    Entry entry(int side, TrueShape.Particle particle) {
        return requireNonNull(entries.get(side).get(particle));
    }

    boolean anyFails() {
        return sides.stream().anyMatch(side -> side.body.failure().isPresent());
    }

    boolean anyCracks() {
        return sides.stream().anyMatch(side -> side.body.canBreak());
    }
}
