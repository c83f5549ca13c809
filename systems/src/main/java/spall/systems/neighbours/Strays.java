package spall.systems.neighbours;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.engine.ranks.Collectives;
import spall.engine.ranks.Ranks;
import spall.geometry.Point;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;

/** Deals with particles whose bonds do not span space, and which so can have no deformation gradient. */
public final class Strays {
    /** Up to this share of a body's particles count as a few. */
    private static final double FEW = 0.01;

    private record Stray(int row, int site) {}

    private Strays() {}

    /**
     * Searches a body for bonds, until no particle is singular.
     *
     * @param droppable whether a notch or a curved shape may have left strays, which are then dropped with a warning
     * @throws BadInputException if there are more than a few, or they cannot be explained so
     */
    public static Neighbourhood search(
            Rows drawn, Search search, boolean droppable, Position position, Diagnostics diagnostics) {
        long allowed = droppable ? (long) (FEW * drawn.particles()) : 0;
        Rows body = drawn;
        Point place = Point.ZERO;
        while (true) {
            Neighbourhood found = search.in(body, position);
            List<Stray> strays = gather(found, search.ranks(), allowed + 1);
            long dropped = drawn.particles() - body.particles();
            if (strays.isEmpty()) {
                if (dropped > 0) {
                    diagnostics.warning(
                            position,
                            "dropped " + dropped + " stray particles that have too few neighbours, the first at "
                                    + place.brief());
                }
                return found;
            }
            Point first = body.position(body.rows().get(strays.getFirst().row), strays.getFirst().site);
            place = dropped > 0 ? place : first;
            if (dropped + strays.size() > allowed) {
                throw tooThin(position, place);
            }
            body = without(body, strays);
        }
    }

    /** The refusal of a body that has many strays. */
    public static BadInputException tooThin(Position position, Point place) {
        return new BadInputException(
                position,
                "the body is only one particle thick at " + place.brief()
                        + ", so it has no strain there; make it thicker, or use a smaller dp or a larger mapfac");
    }

    /** The first strays of every rank, in order of number. */
    private static List<Stray> gather(Neighbourhood found, Ranks ranks, long most) {
        LongToDoubleFunction singular = found.measure(Measure.SINGULAR);
        List<Stray> mine = new ArrayList<>();
        found.forEachRun((row, site, slot, count) -> {
            for (int k = 0; k < count && mine.size() < most; k++) {
                if (singular.applyAsDouble(slot + k) > 0) {
                    mine.add(new Stray(row, site + k));
                }
            }
        });
        List<Stray> all = new ArrayList<>();
        for (double[] pairs : Collectives.gather(
                ranks,
                mine.stream()
                        .flatMapToDouble(s -> DoubleStream.of(s.row, s.site))
                        .toArray())) {
            for (int k = 0; k < pairs.length; k += 2) {
                all.add(new Stray((int) pairs[k], (int) pairs[k + 1]));
            }
        }
        return all;
    }

    private static Rows without(Rows body, List<Stray> strays) {
        List<Row> rows = new ArrayList<>(body.rows());
        for (Stray stray : strays) {
            Row row = rows.get(stray.row);
            List<Row.Run> runs = row.runs().stream()
                    .flatMap(run -> Stream.of(
                            new Row.Run(run.from(), Math.min(run.to(), stray.site)),
                            new Row.Run(Math.max(run.from(), stray.site + 1), run.to())))
                    .filter(run -> run.from() < run.to())
                    .toList();
            rows.set(stray.row, new Row(row.a(), row.b(), row.share(), runs));
        }
        rows.removeIf(row -> row.runs().isEmpty());
        return new Rows(body.dim(), body.frame(), body.dx(), body.step(), body.layers(), rows);
    }
}
