package spall.systems.contact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spall.components.FailureFields;
import spall.engine.ecs.Column;
import spall.engine.ecs.Component;
import spall.engine.ecs.Uniform;
import spall.engine.layout.BondTables;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;
import spall.engine.ranks.Collectives;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Assignments;
import spall.engine.schedule.Backend;
import spall.geometry.Point;
import spall.geometry.shapes.Rows;
import spall.systems.neighbours.Measure;
import spall.systems.physics.Physics;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/**
 * Warns when a body without self-contact passes through itself. Two of its surface particles are then much closer to each
 * other than either is to any of its bonded neighbours, which no smooth deformation can do. It looks at output times, on
 * the host.
 */
public final class SelfOverlap implements Physics {
    /** The share of the distance to the nearest bonded neighbour within which no other particle belongs. */
    private static final double TOO_CLOSE = 0.6;

    /** Looks are at least this many steps apart, which keeps their cost to a few per cent. */
    private static final int STEPS = 50;

    /** A particle of this rank, where it was drawn and where it is. */
    private record Particle(long slot, Point drawn, Point position) {}

    private final Solid body;
    private final Clock clock;
    private final Layout layout;
    private final Ranks ranks;
    private final Component displacement;
    private int @Nullable [] surfaceSlots;

    /** What can bring the displacements below the surface to the host, until that has been done in this look. */
    private @Nullable Backend unfetched;

    private List<Tile> tilesBySlot = List.of();
    private Optional<String> warning = Optional.empty();
    private final Uniform steps = new Uniform("steps since a look");

    public SelfOverlap(Solid body, Clock clock) {
        this.body = body;
        this.clock = clock;
        this.layout = body.bonds().layout();
        this.ranks = body.ranks();
        this.displacement = body.fields().displacement();
    }

    @Override
    public void prepare(Assignments next) {
        next.set(steps, steps.symbol().plus(1));
    }

    @Override
    public void collect(Backend backend) {
        if (warning.isEmpty() && steps.get() >= STEPS) {
            steps.set(0);
            List<Column> columns = new ArrayList<>(displacement.columns());
            body.cracks().ifPresent(cracks -> columns.addAll(cracks.phase().columns()));

            body.failure().ifPresent(own -> columns.addAll(own.exposure().columns()));
            backend.fetch(columns, surfaceSlots());
            unfetched = backend;
            warning = look().map(place -> String.format(
                    Locale.ROOT,
                    "at t = %.4g s, mk%d passes through itself, at its particle that was drawn at %s; give it <selfcontact value=\"true\"/>",
                    clock.forceTime().get(),
                    body.mk(),
                    place.brief()));
        }
    }

    @Override
    public List<String> warnings() {
        return warning.stream().toList();
    }

    /** Where the first particle that is too close to another was drawn. Every rank gets the same answer. */
    private Optional<Point> look() {
        List<Particle> own = surface();
        double range = TOO_CLOSE * body.dx();
        double moved = own.stream()
                .mapToDouble(particle -> particle.position.minus(particle.drawn).norm())
                .max()
                .orElse(0);
        if (2 * Collectives.max(ranks, moved) < body.dx() - range) {
            return Optional.empty();
        }
        List<Point> places =
                new ArrayList<>(own.stream().map(Particle::position).toList());
        double[] foreign = fromOtherRanks(own, places, range);
        for (int at = 0; at < foreign.length; at += 4) {
            places.add(Matrix.point(k -> foreign[k], at));
        }
        CellGrid grid = new CellGrid(places, range, body.dim());
        BitSet crowded = new BitSet();
        for (int k = 0; k < own.size() && crowded.isEmpty(); k++) {
            int i = k;
            grid.near(places.get(i), range, j -> {
                if (j != i) {
                    double theirs = j < own.size() ? room(own.get(j)) : foreign[4 * (j - own.size()) + 3];
                    if (places.get(i).minus(places.get(j)).norm() < Math.min(room(own.get(i)), theirs)) {
                        crowded.set(i);
                    }
                }
            });
        }
        double[] found = crowded.stream()
                .mapToObj(i -> own.get(i).drawn)
                .flatMapToDouble(X -> DoubleStream.of(X.x(), X.y(), X.z()))
                .toArray();
        return Collectives.gather(ranks, found).stream()
                .filter(values -> values.length > 0)
                .findFirst()
                .map(values -> Matrix.point(k -> values[k], 0));
    }

    /** Those of the particles that lack a nearest neighbour. */
    private int[] surfaceSlots() {
        if (surfaceSlots == null) {
            LongToDoubleFunction nearest = body.bonds().measure(Measure.NEAREST);
            surfaceSlots = layout.ownedSlots()
                    .filter(slot -> nearest.applyAsDouble(slot) < 2 * body.dim())
                    .mapToInt(Math::toIntExact)
                    .toArray();
        }
        return surfaceSlots;
    }

    /** The sound ones of those particles. */
    private List<Particle> surface() {
        List<Particle> particles = new ArrayList<>();
        Rows rows = body.bonds().rows();
        LongToDoubleFunction nearest = body.bonds().measure(Measure.NEAREST);
        body.bonds().forEachRun((row, site, first, count) -> {
            for (int k = 0; k < count; k++) {
                long slot = first + k;
                if (nearest.applyAsDouble(slot) < 2 * body.dim() && isSound(slot)) {
                    Point X = rows.position(rows.rows().get(row), site + k);
                    particles.add(new Particle(slot, X, X.plus(travel(slot))));
                }
            }
        });
        return particles;
    }

    private boolean isSound(long slot) {
        return body.cracks().stream().allMatch(own -> own.phase().get(0, slot) >= SurfaceParticles.SOUND)
                && body.failure().stream().allMatch(own -> own.exposure().get(0, slot) < FailureFields.FAILED);
    }

    private Point travel(long slot) {
        return Matrix.point(axis -> displacement.get(axis, slot), 0);
    }

    /** The position and the {@link #room} of each particle of another rank that is near this rank's. */
    private double[] fromOtherRanks(List<Particle> own, List<Point> places, double range) {
        if (ranks.size() == 1) {
            return new double[0];
        }
        List<double[]> outgoing = new ArrayList<>(Collections.nCopies(ranks.size(), new double[0]));
        List<PartBox> mine = own.isEmpty() ? List.of() : List.of(PartBox.round(ranks.rank(), 0, places));
        for (PartBox box : PartBox.gather(ranks, mine)) {
            if (box.rank() != ranks.rank()) {
                outgoing.set(
                        box.rank(),
                        own.stream()
                                .filter(p -> box.holds(p.position, range))
                                .flatMapToDouble(
                                        p -> DoubleStream.of(p.position.x(), p.position.y(), p.position.z(), room(p)))
                                .toArray());
            }
        }
        return Collectives.swap(ranks, outgoing).stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The distance from a particle within which no other belongs. */
    private double room(Particle particle) {
        if (unfetched != null) {
            ListColumns.fetch(unfetched, displacement);
            unfetched = null;
        }
        Tile tile = tileOf(particle.slot);
        BondTables bonds = layout.bonds();
        int pattern = bonds.patternOfBlock[(int) (particle.slot / layout.lanes())];
        int lane = (int) (particle.slot % layout.lanes());
        return TOO_CLOSE
                * IntStream.range(0, tile.bondOffsets.length)
                        .filter(b -> bonds.weights[bonds.patterns[pattern + b] + lane] != 0)
                        .mapToDouble(b -> body.bonds()
                                .rows()
                                .direction(Matrix.point(k -> tile.stencil.bonds[k], 3 * b))
                                .plus(travel(particle.slot + tile.bondOffsets[b]))
                                .minus(travel(particle.slot))
                                .norm())
                        .min()
                        .orElse(0);
    }

    private Tile tileOf(long slot) {
        if (tilesBySlot.isEmpty()) {
            tilesBySlot = layout.tiles().stream()
                    .sorted(Comparator.comparingLong(tile -> tile.first))
                    .toList();
        }
        int low = 0;
        for (int high = tilesBySlot.size(); high - low > 1; ) {
            int middle = (low + high) / 2;
            if (tilesBySlot.get(middle).first <= slot) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return tilesBySlot.get(low);
    }
}
