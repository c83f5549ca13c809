package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import spall.geometry.Point;
import spall.geometry.shapes.ParticleIndex.NearParticle;

/** Cuts the cells that the surface passes through, and gives each part to the nearest particles. */
final class CellCutter {
    /** A part that is further than this from its particle may belong to a feature that the lattice cannot show. */
    private static final double REMOTE = 1.5;

    /** A part, its place along x from where it was cut, and the distance to its particle if one is near. */
    record Outlier(CellPart part, Point offset, double distance) {}

    /** Parts of one cell for one particle. Along a row of equal cells, one is cut and stands for all. */
    private record Gift(List<CellPart> parts, int cutAt, int sitesAhead, double share) {}

    /** What a particle has been given so far. */
    private static final class Account {
        final List<Gift> gifts = new ArrayList<>(2);
        boolean ownCellIsCut;
    }

    /** The faces that some particle sees. */
    final BitSet seen = new BitSet();

    /** The parts that are far from any particle. */
    final List<Outlier> outliers = new ArrayList<>();

    private final Visibility visibility;
    private final ParticleIndex particles;
    private final TreeMap<Long, Account> open = new TreeMap<>();
    private final List<Allotment> allotments = new ArrayList<>();

    /** Cuts a body's cells by its faces and by those of its notches. */
    CellCutter(SiteGrid grid, List<Polygon> faces, Visibility visibility) {
        this.visibility = visibility;
        this.particles = visibility.particles();
        grid.columns(faces, this::column);
        close(Double.POSITIVE_INFINITY);
    }

    private void column(SiteGrid.CellColumn column) {
        close(column.b() - Visibility.NEAR - 1);
        List<LaneSweep> lanes = new ArrayList<>();
        for (SiteGrid.Lane lane : column.lanes()) {
            if (!lane.faces().isEmpty()) {
                lanes.add(new LaneSweep(lane));
            }
        }
        int row = particles.rowAt(column.a(), column.b());
        double step = particles.step;
        for (int site = -2; ; ) {
            double next = Double.POSITIVE_INFINITY;
            for (LaneSweep lane : lanes) {
                next = Math.min(next, lane.nextFace((site - 0.5) * step));
            }
            if (next == Double.POSITIVE_INFINITY) {
                return;
            }
            site = Math.max(site, (int) Math.ceil(next / step - 0.5 - 1e-6));
            List<CellPart> parts = new ArrayList<>();
            double until = Double.POSITIVE_INFINITY;
            for (LaneSweep lane : lanes) {
                lane.cell((site - 0.5) * step, (site + 0.5) * step, parts);
                until = Math.min(until, lane.steadyUntil((site - 0.5) * step));
            }
            int last = Double.isFinite(until) ? Math.max(site, (int) Math.floor(until / step - 0.5 - 1e-6)) : site;
            give(parts, new Point(site * step, column.a(), column.b()), row, site, last);
            site = last + 1;
        }
    }

    /** Gives away the parts of the cell at site {@code first}, and the same of each cell up to {@code last}. */
    private void give(List<CellPart> parts, Point node, int row, int first, int last) {
        boolean convex = true;
        for (CellPart part : parts) {
            for (Polygon face : part.faces) {
                convex &= !face.isNotch() && !SolidSurface.isBefore(face, node);
            }
        }
        Gift whole = new Gift(parts, first, 0, 1);
        List<Point> eyes = List.of();
        for (int site = first; site <= last; site++) {
            long own = row >= 0 && particles.has(row, site) ? ParticleIndex.key(row, site) : -1;
            if (own >= 0) {
                Account account = account(own);
                account.ownCellIsCut = true;
                if (convex) {
                    account.gifts.add(whole);
                    for (int k = 0; k < parts.size() && site == first; k++) {
                        markSeen(parts.get(k));
                    }
                    continue;
                }
            }
            eyes = eyes.isEmpty()
                    ? parts.stream().map(part -> part.eye(visibility.solid())).toList()
                    : eyes;
            for (int k = 0; k < parts.size(); k++) {
                give(parts.get(k), eyes.get(k), first, site, own);
            }
        }
    }

    private void give(CellPart part, Point inner, int cutAt, int site, long own) {
        Point offset = new Point((site - cutAt) * particles.step, 0, 0);
        Point eye = inner.plus(offset);
        List<NearParticle> owners = own >= 0 && visibility.sees(eye, own)
                ? List.of(new NearParticle(own, 0))
                : visibility.near(part.centroid.plus(offset), eye);
        for (NearParticle owner : owners) {
            int ahead = site - ParticleIndex.siteOf(owner.key());
            account(owner.key()).gifts.add(new Gift(List.of(part), cutAt, ahead, 1.0 / owners.size()));
            markSeen(part);
        }
        double distance =
                owners.isEmpty() ? Double.POSITIVE_INFINITY : owners.getFirst().distance();
        if (distance > REMOTE) {
            outliers.add(new Outlier(part, offset, distance));
        }
    }

    private Account account(long particle) {
        return open.computeIfAbsent(particle, _ -> new Account());
    }

    private void markSeen(CellPart part) {
        for (Polygon face : part.faces) {
            if (!face.isNotch()) {
                seen.set(face.source.face());
            }
        }
    }

    /** Turns the gifts of the particles below some b into samples. */
    private void close(double b) {
        List<Gift> lastGifts = List.of();
        double[] samples = {};
        double volume = 0;
        Point moment = Point.ZERO;
        int lastRow = -1;
        while (!open.isEmpty()
                && particles.row(ParticleIndex.rowOf(open.firstKey())).b() < b) {
            Map.Entry<Long, Account> entry = open.pollFirstEntry();
            long particle = entry.getKey();
            List<Gift> gifts = entry.getValue().gifts;
            if (ParticleIndex.rowOf(particle) != lastRow || !areSame(gifts, lastGifts)) {
                samples = samples(gifts, particles.row(ParticleIndex.rowOf(particle)));
                volume = 0;
                for (Gift gift : gifts) {
                    for (CellPart part : gift.parts()) {
                        volume += part.volume * gift.share();
                    }
                }
                moment = moment(gifts, particles.row(ParticleIndex.rowOf(particle)));
                lastGifts = gifts;
                lastRow = ParticleIndex.rowOf(particle);
            }
            double excess =
                    SampleMerger.rounded(volume - (entry.getValue().ownCellIsCut ? particles.cellVolume(particle) : 0));
            if (excess != 0 || samples.length > 0) {
                allotments.add(new Allotment(particle, excess, moment, samples));
            }
        }
    }

    private static boolean areSame(List<Gift> gifts, List<Gift> others) {
        boolean same = gifts.size() == others.size();
        for (int k = 0; k < gifts.size() && same; k++) {
            Gift one = gifts.get(k);
            Gift other = others.get(k);
            same = one.sitesAhead() == other.sitesAhead()
                    && one.share() == other.share()
                    && one.parts().equals(other.parts());
        }
        return same;
    }

    private Point moment(List<Gift> gifts, Row row) {
        Point moment = Point.ZERO;
        for (Gift gift : gifts) {
            Point origin = new Point((gift.cutAt() - gift.sitesAhead()) * particles.step, row.a(), row.b());
            for (CellPart part : gift.parts()) {
                moment = moment.plus(part.centroid.minus(origin).times(part.volume * gift.share()));
            }
        }
        return new Point(
                SampleMerger.rounded(moment.x()),
                particles.rows.dim() == 3 ? SampleMerger.rounded(moment.y()) : 0,
                SampleMerger.rounded(moment.z()));
    }

    private double[] samples(List<Gift> gifts, Row row) {
        SampleMerger merger = new SampleMerger();
        for (Gift gift : gifts) {
            Point origin = new Point((gift.cutAt() - gift.sitesAhead()) * particles.step, row.a(), row.b());
            for (CellPart part : gift.parts()) {
                merger.add(part.faces, origin, gift.share());
            }
        }
        return merger.samples();
    }

    /** Gives away the parts that see no particle nearby, and returns what every particle has. */
    List<Allotment> finish() {
        Map<Point, List<NearParticle>> known = new HashMap<>();
        for (int k = 0; k < outliers.size(); k++) {
            Outlier outlier = outliers.get(k);
            if (Double.isInfinite(outlier.distance())) {
                CellPart part = outlier.part();
                Point centroid = part.centroid.plus(outlier.offset());
                // A search takes longer the further it goes, so a block of very remote parts shares one.
                Point block = Cuboid.point(i -> Math.floor(centroid.get(i) / 4));
                List<NearParticle> owners = known.get(block);
                if (owners == null) {
                    owners = visibility.anywhere(
                            centroid, part.eye(visibility.solid()).plus(outlier.offset()));
                    if (owners.getFirst().distance() > 12) {
                        known.put(block, owners);
                    }
                }
                int moved = (int) Math.rint(outlier.offset().x() / particles.step);
                for (NearParticle owner : owners) {
                    int ahead = moved - ParticleIndex.siteOf(owner.key());
                    account(owner.key()).gifts.add(new Gift(List.of(part), 0, ahead, 1.0 / owners.size()));
                }
                outliers.set(
                        k, new Outlier(part, outlier.offset(), owners.getFirst().distance()));
            }
        }
        close(Double.POSITIVE_INFINITY);
        return Allotment.joined(allotments);
    }
}
