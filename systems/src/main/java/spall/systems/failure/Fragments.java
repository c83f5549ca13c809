package spall.systems.failure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import spall.components.FailureFields;
import spall.components.PhaseFields;
import spall.engine.ecs.Component;
import spall.engine.ranks.Collectives;
import spall.engine.schedule.Backend;
import spall.geometry.Point;
import spall.geometry.shapes.Rows;
import spall.systems.physics.ClosingTable;
import spall.systems.solid.Solid;

/** The mass and the motion of every piece of some bodies, the heaviest first. */
public record Fragments(List<Solid> bodies) implements ClosingTable {
    private static final List<String> COLUMNS = List.of("Body Mass X Y Z Vx Vy Vz Particles Broken".split(" "));

    private static final int MASS = COLUMNS.indexOf("Mass");
    private static final int POSITION = COLUMNS.indexOf("X");
    private static final int VELOCITY = COLUMNS.indexOf("Vx");
    private static final int PARTICLES = COLUMNS.indexOf("Particles");
    private static final int BROKEN = COLUMNS.indexOf("Broken");

    @Override
    public String file() {
        return "Fragments.csv";
    }

    @Override
    public List<String> columns() {
        return COLUMNS;
    }

    @Override
    public List<double[]> rows(Backend backend) {
        return bodies.stream()
                .flatMap(body -> rows(body, backend))
                .sorted(Comparator.<double[]>comparingDouble(row -> -row[MASS]).thenComparing(Arrays::compare))
                .toList();
    }

    private static Stream<double[]> rows(Solid body, Backend backend) {
        Map<Double, double[]> pieces = new HashMap<>();
        for (double[] sent : Collectives.gather(body.ranks(), ownSums(body, backend))) {
            for (int at = 0; at < sent.length; at += COLUMNS.size()) {
                double[] row = pieces.computeIfAbsent(sent[at], _ -> new double[COLUMNS.size()]);
                for (int k = MASS; k < row.length; k++) {
                    row[k] += sent[at + k];
                }
            }
        }
        for (double[] row : pieces.values()) {
            row[0] = body.mk();
            for (int k = POSITION; k < PARTICLES; k++) {
                row[k] /= row[MASS];
            }
        }
        return pieces.values().stream();
    }

    /** For this rank's part of each piece, a row with its label, and with moments in place of means. */
    private static double[] ownSums(Solid body, Backend backend) {
        Component u = body.fields().displacement();
        Component v = body.fields().velocity();
        Stream.of(
                        Stream.of(u, v),
                        body.cracks().stream().map(PhaseFields::phase),
                        body.failure().stream().map(FailureFields::exposure))
                .flatMap(components -> components)
                .flatMap(component -> component.columns().stream())
                .forEach(backend::fetch);
        Pieces pieces = new Pieces(body);
        LongToDoubleFunction volume = body.kinematics().volumes();
        Rows rows = body.bonds().rows();
        Map<Long, double[]> sums = new HashMap<>();
        body.bonds().forEachRun((index, site, first, count) -> {
            for (int k = 0; k < count; k++) {
                long slot = first + k;
                double[] row = sums.computeIfAbsent(pieces.label(slot), _ -> new double[COLUMNS.size()]);
                double mass = body.density() * volume.applyAsDouble(slot);
                Point X = rows.position(rows.rows().get(index), site + k);
                row[0] = (double) pieces.label(slot);
                row[MASS] += mass;
                for (int axis = 0; axis < 3; axis++) {
                    row[POSITION + axis] += mass * (X.get(axis) + u.get(axis, slot));
                    row[VELOCITY + axis] += mass * v.get(axis, slot);
                }
                row[PARTICLES]++;
                row[BROKEN] += pieces.isBroken(slot) ? 1 : 0;
            }
        });
        return sums.values().stream().flatMapToDouble(Arrays::stream).toArray();
    }
}
