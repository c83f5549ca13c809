package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spall.diagnostics.BadInputException;
import spall.geometry.Point;
import spall.geometry.shapes.ParticleIndex.NearParticle;

/**
 * A body as the solid that was drawn: its particles, their volumes, and its surface. In 2D it is the section in the
 * lattice's plane, and volumes are for a metre of thickness. Any number of threads may ask at once.
 */
public final class TrueShape {
    /** A particle, by the number of its row in {@link Rows#rows} and its site. */
    public record Particle(int row, int site) {}

    /**
     * What does not depend on the particles.
     *
     * @param faces those of the solid and of its notches
     * @param markers the solid of any mk, in this body's coordinates
     */
    record Setting(Drawing.Use body, Symmetry symmetry, List<Polygon> faces, IntFunction<SolidSurface> markers) {}

    private final Setting setting;
    private final Visibility visibility;
    private final SolidSurface solid;
    private final Rows rows;
    private final Concavity concavity;
    private final double volume;
    private final Cuboid bounds;

    /** Whether every particle has just its cell. The cells are then cut only if the samples are wanted. */
    private final boolean wholeCells;

    private final Supplier<List<Allotment>> cutter;
    private volatile @Nullable List<Allotment> allotments;
    private @Nullable SurfaceSamples samples;

    TrueShape(Setting setting, Visibility visibility, boolean wholeCells, Supplier<List<Allotment>> cutter) {
        this.setting = setting;
        this.visibility = visibility;
        this.wholeCells = wholeCells;
        this.cutter = cutter;
        solid = visibility.solid();
        rows = visibility.particles().rows;
        concavity = new Concavity(solid, visibility.particles());
        volume = Polygon.volume(solid.faces) * unitVolume();
        Cuboid hull = Cuboid.EMPTY;
        for (Polygon face : solid.faces) {
            for (Point corner : face.corners) {
                Point p = rows.inSpace(rows.dim() == 3 ? corner : new Point(corner.x(), 0, corner.z()));
                hull = hull.hull(new Cuboid(p, p));
            }
        }
        bounds = hull;
    }

    private double unitVolume() {
        return rows.dx() * rows.dx() * (rows.dim() == 3 ? rows.dx() : 1);
    }

    /** The particles: the sites that are inside the solid or on its surface. */
    public Rows rows() {
        return rows;
    }

    public double volume() {
        return volume;
    }

    /** The solid's least coordinates. */
    public Point min() {
        return bounds.min();
    }

    public Point max() {
        return bounds.max();
    }

    /** The volume of the part of the solid that is nearest to a particle. Away from the surface it is the cell's. */
    public double volume(int row, int site) {
        double cell = rows.volume(rows.rows().get(row), site);
        return wholeCells ? cell : cell + allotment(ParticleIndex.key(row, site)).excess * unitVolume();
    }

    /** Where the centroid of that part lies from the particle. */
    public Point centroid(int row, int site) {
        return wholeCells
                ? Point.ZERO
                : rows.direction(allotment(ParticleIndex.key(row, site)).moment)
                        .times(rows.dx() * unitVolume() / volume(row, site));
    }

    /**
     * In a section of revolution, where a particle's ring lies from it: its volume is its area times the girth there.
     * That is the centroid, moved towards the surface. A bond between radii a and b passes a stress as a face at
     * {@code sqrt(a b)} would, which is inside the midpoint by {@code dx^2 / 8 r}. Without the same shift of volume from
     * the inner surfaces to the outer, a uniform stress leaves a couple on each, which adds up along a rod or a tube.
     */
    public Point ringCentre(int row, int site) {
        Point centroid = centroid(row, site);
        double[] own = allotment(ParticleIndex.key(row, site)).samples;
        double outward = 0;
        for (int at = 0; at < own.length; at += SampleMerger.STRIDE) {
            outward += rows.direction(new Point(own[at + 3], own[at + 4], own[at + 5]))
                            .x()
                    * own[at + 6];
        }
        double shift = outward * unitVolume() / (8 * volume(row, site));
        // A sliver is too light to take its whole share, and a ring must stay clear of the axis.
        double radius = (rows.position(rows.rows().get(row), site).x() + centroid.x()) / rows.dx();
        return centroid.plus(Point.unit(0).times(rows.dx() * Math.clamp(shift, -Math.min(0.5, 0.7 * radius), 0.5)));
    }

    private List<Allotment> allotments() {
        List<Allotment> known = allotments;
        if (known == null) {
            known = cutter.get();
            allotments = known;
        }
        return known;
    }

    private Allotment allotment(long particle) {
        return Allotment.find(allotments(), particle);
    }

    /** Whether it reaches a symmetry plane or the axis, and so is one solid with its mirror image. */
    public boolean reaches(Symmetry.Mirror bound) {
        return bound.height(min()) < 1e-3 * rows.dx();
    }

    public Symmetry symmetry() {
        return setting.symmetry();
    }

    /** The surface. Of a shape that is {@link #exposing} only some of it, that part. */
    public synchronized SurfaceSamples samples() {
        if (samples == null) {
            samples = new SurfaceSamples(rows, symmetry(), allotments());
        }
        return samples;
    }

    /** The same solid, of which only some of the surface is open to loads and contact. */
    public TrueShape exposing(SurfaceSamples exposed) {
        TrueShape same = new TrueShape(setting, visibility, wholeCells, this::allotments);
        same.samples = exposed;
        return same;
    }

    /** Whether a bond up to {@code range} long, from a particle between p and q, could leave the solid. */
    public boolean mayCut(Point p, Point q, double range) {
        return concavity.isNear(rows.local(p), rows.local(q), range / rows.dx());
    }

    /**
     * Whether the bond between two particles crosses a void. One that lies in a face or touches an edge does not, and
     * notches do not count. The answer is the same from either end.
     */
    public boolean cuts(Point p, Point q) {
        boolean ordered = p.x() != q.x() ? p.x() < q.x() : p.y() != q.y() ? p.y() < q.y() : p.z() < q.z();
        return solid.leaves(rows.local(ordered ? p : q), rows.local(ordered ? q : p), false);
    }

    /** Whether a point is in the solid, or within a fiftieth of a spacing of it. In 2D its y is ignored. */
    public boolean contains(Point p) {
        return solid.touches(rows.local(p), 0.02) || solid.encloses(rows.local(p));
    }

    /** Whether a point that is clear of the surface is in the solid. */
    boolean encloses(Point p) {
        return solid.encloses(rows.local(p));
    }

    /** Tells the numbers of the samples that have a marker in front of them, less than a lattice step away. */
    public IntPredicate facing(int markerMk) {
        SolidSurface marker = setting.markers().apply(markerMk);
        // A sample of a curved surface lies a little off it.
        Interval range = new Interval(-0.05, 0.999 * setting.body().mapfac());
        SurfaceSamples all = samples();
        BitSet selected = new BitSet();
        for (int b = 0; b < all.count(); b++) {
            Point from = rows.local(all.position(b));
            Point normal = rows.local(all.position(b).plus(all.normal(b).times(rows.dx())))
                    .minus(from);
            double distance =
                    marker.firstHit(from, normal, range, face -> face.normal().dot(normal) < -1e-6);
            if (Double.isFinite(distance) && isOpen(from, normal, distance)) {
                selected.set(b);
            }
        }
        return selected::get;
    }

    /** Whether the way out from a sample is free of the body itself, for a distance. */
    private boolean isOpen(Point from, Point normal, double distance) {
        if (distance < 0.05) {
            return true;
        }
        Interval way = new Interval(0, distance);
        return !solid.encloses(from.plus(normal.times(distance / 2)))
                && Double.isInfinite(
                        solid.firstHit(from, normal, way, face -> face.normal().dot(normal) < -1e-6));
    }

    /** The surface, notches included, for drawing. It is built anew by each call. */
    public SurfaceMesh mesh() {
        return SurfaceMesher.mesh(setting.faces(), visibility);
    }

    /**
     * The same solid with fewer particles. Their volumes and samples go to the nearest that remain. Rows that become
     * empty are left out, so the numbers of rows may change.
     *
     * @throws BadInputException if no particle remains
     */
    public TrueShape without(List<Particle> dropped) {
        ParticleIndex old = visibility.particles();
        TreeSet<Long> gone = new TreeSet<>();
        for (Particle particle : dropped) {
            if (!old.has(particle.row(), particle.site())) {
                throw new IllegalArgumentException("there is no " + particle);
            }
            gone.add(ParticleIndex.key(particle.row(), particle.site()));
        }
        if (gone.isEmpty()) {
            return this;
        }
        List<Row> kept = new ArrayList<>();
        int[] renumbered = new int[rows.rows().size()];
        for (int r = 0; r < renumbered.length; r++) {
            Row row = old.row(r);
            for (long particle : gone.subSet(ParticleIndex.key(r, 0), ParticleIndex.key(r + 1, 0))) {
                row = row.without(ParticleIndex.siteOf(particle));
            }
            renumbered[r] = kept.size();
            if (!row.runs().isEmpty()) {
                kept.add(row);
            }
        }
        if (kept.isEmpty()) {
            throw new BadInputException(
                    setting.body().position(),
                    "mk " + setting.body().mk() + " is too thin for its spacing; use a smaller dp or a larger mapfac");
        }
        Visibility fewer = new Visibility(solid, visibility.notches(), new ParticleIndex(rows.with(kept)));
        List<Allotment> all = new ArrayList<>();
        for (Allotment own : allotments()) {
            if (!gone.contains(own.particle)) {
                long key = ParticleIndex.key(
                        renumbered[ParticleIndex.rowOf(own.particle)], ParticleIndex.siteOf(own.particle));
                all.add(new Allotment(key, own.excess, own.moment, own.samples));
            }
        }
        for (long particle : gone) {
            Allotment own = allotment(particle);
            Point place = old.place(particle);
            List<NearParticle> heirs = fewer.anywhere(place, place);
            for (NearParticle heir : heirs) {
                Point offset = place.minus(fewer.particles().place(heir.key()));
                all.add(own.passedTo(heir.key(), offset, old.cellVolume(particle) + own.excess, 1.0 / heirs.size()));
            }
        }
        List<Allotment> joined = Allotment.joined(all);
        return new TrueShape(setting, fewer, false, () -> joined);
    }
}
