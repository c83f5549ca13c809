package spall.systems.fitted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import spall.engine.layout.Layout;
import spall.geometry.Point;
import spall.geometry.shapes.TrueShape;
import spall.systems.kinematics.Kinematics;
import spall.systems.kinematics.MirrorBonds;
import spall.systems.neighbours.Measure;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.neighbours.ParticleValues;

/** Turns the bonds to mirror images into the tables that kernels read. */
final class MirrorTables {
    private final SurfaceBand band;
    private final ParticleGraph graph;
    private final double dx;

    /** By reflection, then by particle, then by the particle at whose image the bond ends. */
    private final Map<Point, Map<TrueShape.Particle, Map<TrueShape.Particle, double[]>>> bonds = new LinkedHashMap<>();

    private final ParticleValues inverseMoments = new ParticleValues(6);

    MirrorTables(SurfaceBand band) {
        this.band = band;
        this.graph = band.graph;
        this.dx = graph.rows.dx();
        graph.images.candidates().forEach(this::add);
    }

    /** The tables for this rank's particles. */
    MirrorBonds on(Neighbourhood layout) {
        if (bonds.isEmpty()) {
            return MirrorBonds.NONE;
        }
        List<MirrorBonds.Reflection> reflections = new ArrayList<>();
        bonds.forEach((signs, all) -> {
            ParticleValues own = new ParticleValues(MirrorBonds.FIELDS);
            all.forEach((particle, ends) -> Optional.ofNullable(ends.remove(particle))
                    .ifPresent(fields ->
                            System.arraycopy(fields, 0, own.at(particle.row(), particle.site()), 0, fields.length)));
            String name = "mirror " + reflections.size();
            reflections.add(new MirrorBonds.Reflection(
                    signs,
                    layout.coefficients(
                            name,
                            MirrorBonds.FIELDS,
                            (row, site, sink) -> all.getOrDefault(new TrueShape.Particle(row, site), Map.of())
                                    .forEach((end, fields) -> sink.put(end.row(), end.site(), fields, 0))),
                    layout.table("own " + name, own)));
        });
        // The layout has the inverse for the bonds within the body, which is taken off again.
        Layout slots = layout.layout();
        layout.forEachRun((row, site, slot, count) -> IntStream.range(0, count)
                .filter(k -> inverseMoments.has(row, site + k))
                .forEach(k -> {
                    double[] change = inverseMoments.at(row, site + k);
                    Arrays.setAll(
                            change,
                            field -> change[field]
                                    - slots.presence()
                                            .get(slot + k, Measure.INVERSE_MOMENT.field() + field, slots.lanes()));
                }));
        return new MirrorBonds(reflections, Optional.of(layout.table("inverse moment with mirrors", inverseMoments)));
    }

    private void add(TrueShape.Particle particle) {
        int node = graph.node(particle.row(), particle.site());
        SurfaceBand.Member member = band.member(node);
        ParticleGraph.Links links =
                member == null ? graph.links(node) : new ParticleGraph.Links(member.ends, member.pattern.plain);
        for (int k = 0; k < links.ends.length; k++) {
            int end = links.ends[k];
            if (graph.source(end) == end) {
                continue;
            }
            double[] fields = new double[MirrorBonds.FIELDS];
            fields[MirrorBonds.WEIGHT] = links.bonds.w[k] / graph.weightScale;
            Point back = transposed(node, end);
            for (int axis = 0; axis < 3; axis++) {
                fields[MirrorBonds.VECTOR + axis] = links.bonds.X[3 * k + axis] * dx;
                fields[MirrorBonds.CORRECTION + axis] = member == null ? 0 : member.change[3 * k + axis] / dx;
                fields[MirrorBonds.TRANSPOSED + axis] =
                        back.get(axis) * graph.signs(end).get(axis) / dx;
            }
            bonds.computeIfAbsent(graph.signs(end), _ -> new HashMap<>())
                    .computeIfAbsent(particle, _ -> new LinkedHashMap<>())
                    .put(new TrueShape.Particle(graph.row(end), graph.site(end)), fields);
            double[] inverse = inverseMoments.at(particle.row(), particle.site());
            for (int at = 0; at < 9; at++) {
                inverse[Kinematics.triangle(at / 3, at % 3)] =
                        links.bonds.inverseMoment[at] * graph.weightScale / (dx * dx);
            }
        }
    }

    /** The correction that an image's source has on its bond to the same image of a node. */
    private Point transposed(int node, int image) {
        SurfaceBand.Member other = band.member(image);
        for (int k = 0; other != null && k < other.ends.length; k++) {
            if (graph.source(other.ends[k]) == node
                    && graph.signs(other.ends[k]).equals(graph.signs(image))) {
                return new Point(other.change[3 * k], other.change[3 * k + 1], other.change[3 * k + 2]);
            }
        }
        return Point.ZERO;
    }
}
