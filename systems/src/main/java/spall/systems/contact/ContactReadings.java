package spall.systems.contact;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.engine.ranks.Collectives;
import spall.engine.schedule.Backend;
import spall.geometry.Point;
import spall.geometry.shapes.Rows;
import spall.systems.physics.SurfaceArray;
import spall.systems.physics.TableColumns;

/** What the tables and frames show of contact. */
final class ContactReadings {
    /** Up to this many bodies, every two have columns. Of more, only those that start close together have. */
    private static final int FEW_BODIES = 12;

    private static final int MOST_COUPLES = 100;

    private final ContactModel model;
    private final SurfaceParticles particles;
    private final PairList list;

    /** The number of each couple of bodies that has columns. */
    private final Map<List<Integer>, Integer> couples = new LinkedHashMap<>();

    private double[] forces;

    /** By the number of the body, and the row and site of the particle. */
    private final Map<List<Integer>, Double> pressures = new HashMap<>();

    ContactReadings(ContactModel model, SurfaceParticles particles, PairList list) {
        this.model = model;
        this.particles = particles;
        this.list = list;
        int count = model.bodies().size();
        List<Point> centres = model.bodies().stream()
                .map(body -> centre(body.solid().bonds().rows()))
                .toList();
        List<Point> spans = model.bodies().stream()
                .map(body -> body.solid().bonds().rows().span())
                .toList();
        double near = 4 * model.spacings().max().orElseThrow();
        for (int a = 0; a < count; a++) {
            for (int b = a + 1; b < count && couples.size() < MOST_COUPLES; b++) {
                Point way = centres.get(a).minus(centres.get(b));
                Point both = spans.get(a).plus(spans.get(b));
                if (!model.mayTouch(a, b)) {
                    continue;
                }
                if (count <= FEW_BODIES
                        || IntStream.range(0, 3).allMatch(k -> Math.abs(way.get(k)) <= both.get(k) / 2 + near)) {
                    couples.put(List.of(a, b), couples.size());
                }
            }
        }
        forces = new double[3 * couples.size()];
    }

    /** The middle of the box round a body's particles. */
    private static Point centre(Rows rows) {
        List<Point> ends = rows.rows().stream()
                .flatMap(row -> Stream.of(
                        rows.position(row, row.runs().getFirst().from()),
                        rows.position(row, row.runs().getLast().to() - 1)))
                .toList();
        return Matrix.point(k -> ends.stream().mapToDouble(p -> p.get(k)).min().orElseThrow(), 0)
                .plus(rows.span().times(0.5));
    }

    List<TableColumns> tables() {
        List<String> names = couples.keySet().stream()
                .flatMap(couple -> Stream.of("Fx", "Fy", "Fz")
                        .map(column -> model.name(couple.get(0)) + "_" + model.name(couple.get(1)) + "." + column))
                .toList();
        return names.isEmpty() ? List.of() : List.of(new TableColumns("Contacts.csv", names, () -> forces.clone()));
    }

    List<SurfaceArray> surfaceArrays() {
        return IntStream.range(0, model.bodies().size())
                .mapToObj(b -> new SurfaceArray(
                        model.bodies().get(b).solid(),
                        "ContactPressure",
                        vertex -> pressures.getOrDefault(
                                List.of(
                                        b,
                                        vertex.particle().row(),
                                        vertex.particle().site()),
                                0.0)))
                .toList();
    }

    /** Every rank must call it. */
    void collect(Backend backend) {
        double[] sums = new double[forces.length];
        // The normal force on each point of this rank, over its reference area.
        Map<Long, Double> onPoints = new HashMap<>();
        Map<Integer, Double> onParticles = new HashMap<>();
        if (!list.pairs().isEmpty()) {
            ListColumns.fetch(backend, list.kernels().force);
            ListColumns.fetch(backend, list.kernels().load);
        }
        for (int k = 0; k < list.pairs().size(); k++) {
            ContactPair pair = list.pairs().get(k);
            double load = ListColumns.get(list.kernels().load, k);
            Point force = ListColumns.point(list.kernels().force, k);
            int i = pair.slave().body();
            int j = pair.master().body();
            Integer couple = couples.get(List.of(Math.min(i, j), Math.max(i, j)));
            for (int axis = 0; axis < 3 && couple != null && model.isOwn(pair.slave()); axis++) {
                sums[3 * couple + axis] += i < j ? force.get(axis) : -force.get(axis);
            }
            for (ContactPoint end : List.of(pair.slave(), pair.master())) {
                if (load > 0 && model.isOwn(end)) {
                    onParticles.merge(end.entry(), onPoints.merge(end.id(), load / end.area(), Double::sum), Math::max);
                }
            }
        }
        forces = Collectives.sum(model.ranks(), sums);
        double[] own = onParticles.entrySet().stream()
                .flatMapToDouble(pressed -> {
                    SurfaceParticles.Entry entry = particles.entries.get(pressed.getKey());
                    return DoubleStream.of(
                            entry.body(),
                            entry.particle().row(),
                            entry.particle().site(),
                            pressed.getValue());
                })
                .toArray();
        pressures.clear();
        for (double[] values : Collectives.gather(model.ranks(), own)) {
            for (int at = 0; at < values.length; at += 4) {
                pressures.put(List.of((int) values[at], (int) values[at + 1], (int) values[at + 2]), values[at + 3]);
            }
        }
    }

    /** Says where the overlap is deepest. Every rank must ask, and some rank must have a pair. */
    String describeOverlap(Backend backend) {
        ListColumns.fetch(backend, list.kernels().overlap);
        double[] own = IntStream.range(0, list.pairs().size())
                .boxed()
                .max(Comparator.comparingDouble(k -> ListColumns.get(list.kernels().overlap, k)))
                .map(k -> {
                    ContactPair pair = list.pairs().get(k);
                    Point place = pair.slave().position();
                    return new double[] {
                        ListColumns.get(list.kernels().overlap, k),
                        pair.slave().body(),
                        pair.master().body(),
                        place.x(),
                        place.y(),
                        place.z()
                    };
                })
                .orElse(new double[6]);
        double[] worst = Collectives.gather(model.ranks(), own).stream()
                .max(Comparator.comparingDouble(values -> values[0]))
                .orElseThrow();
        double grain = 1e-6 * model.spacings().min().orElseThrow();
        return String.format(
                Locale.ROOT,
                "at t = %.4g s, %s overlaps %s by more than half a spacing, at its point that was drawn at %s; raise contcoeff, or use a smaller dp",
                model.clock().forceTime().get(),
                model.name((int) worst[1]),
                worst[1] == worst[2] ? "itself" : model.name((int) worst[2]),
                Matrix.point(k -> grain * Math.round(worst[k] / grain), 3).brief());
    }
}
