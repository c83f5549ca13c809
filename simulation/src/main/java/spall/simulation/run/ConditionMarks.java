package spall.simulation.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spall.engine.graph.Formula;
import spall.engine.graph.Variable;
import spall.engine.ranks.Collectives;
import spall.geometry.Point;
import spall.geometry.shapes.SurfaceSamples;
import spall.grammar.model.SurfaceCard;
import spall.io.output.Mark;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.simulation.assembly.AssembledBody;
import spall.simulation.assembly.ExpressionCompiler;
import spall.simulation.assembly.Model;
import spall.systems.loads.Boundary;
import spall.systems.loads.Prescription;
import spall.systems.loads.Window;
import spall.systems.solid.Solid;
import spall.systems.surface.SurfacePatch;

/** Finds where a body's conditions act and which way they point, and where its probes lie, for the report to draw. */
final class ConditionMarks {
    /** Of a larger selection, only so many evenly chosen places are looked at. */
    private static final int MOST_LOOKED_AT = 4000;

    /** The places at which a condition's values are found. It may skip some of them. */
    private static final int MOST_TRIED = 96;

    private static final int TIMES = 16;

    /** The reference position, the normal and the time. */
    private static final List<Scalar> INPUTS = Variable.fresh("mark", 7);

    private record Place(Point at, Point normal) {}

    private final AssembledBody body;
    private final Solid solid;
    private final double timeMax;

    private ConditionMarks(AssembledBody body, double timeMax) {
        this.body = body;
        this.solid = body.solid();
        this.timeMax = timeMax;
    }

    /** Every rank must call it. */
    static List<Mark> of(Model model) {
        List<Mark> marks = new ArrayList<>();
        for (AssembledBody body : model.bodies()) {
            new ConditionMarks(body, model.input().timeMax()).addTo(marks);
        }
        return marks;
    }

    private void addTo(List<Mark> marks) {
        for (SurfaceCard card : body.card().surfaceConditions()) {
            Optional.ofNullable(body.patches().get(card.name())).ifPresent(patch -> marks.add(mark(card, patch)));
        }
        body.boundaries().forEach((label, boundary) -> marks.add(mark(label.replaceAll("\\d", ""), boundary)));
        for (int k = 0; k < body.planes().all().size(); k++) {
            List<Place> places = particles(body.planes().all().get(k).slots());
            marks.add(new Mark(body.mk(), "plane " + (k + 1), "measureplane", "", bare(places)));
        }
        body.card()
                .probes()
                .forEach(probe -> marks.add(
                        new Mark(body.mk(), probe.name(), "probe", "", List.of(site(probe.at(), Point.ZERO, false)))));
    }

    private Mark mark(SurfaceCard card, SurfacePatch patch) {
        SurfaceSamples samples = body.shape().orElseThrow().samples();
        int[] selected = patch.selected().stream().toArray();
        List<Place> places =
                spread(selected.length, k -> new Place(samples.position(selected[k]), samples.normal(selected[k])));
        List<Optional<Prescription.Rule>> rules = card.values().stream()
                .map(value -> value.map(ExpressionCompiler::compile))
                .toList();
        String kind = card.kind().name().toLowerCase(Locale.ROOT);
        return new Mark(body.mk(), card.name(), kind, axes(rules), sites(places, rules, Window.ALWAYS));
    }

    private Mark mark(String card, Boundary boundary) {
        List<Mark.Site> sites = sites(particles(boundary.slots().toArray()), boundary.components(), boundary.window());
        return new Mark(body.mk(), boundary.name(), card, axes(boundary.components()), sites);
    }

    /** A pressure has one rule, and no axes. */
    private String axes(List<Optional<Prescription.Rule>> rules) {
        return IntStream.range(0, rules.size() == 3 ? 3 : 0)
                .filter(axis -> rules.get(axis).isPresent() && solid.section().spans(axis))
                .mapToObj(axis -> "xyz".substring(axis, axis + 1))
                .collect(Collectors.joining());
    }

    /** Places among some particles, of which each rank gives its own. */
    private List<Place> particles(long[] slots) {
        List<LongToDoubleFunction> X =
                IntStream.range(0, 3).mapToObj(solid::coordinate).toList();
        double[] mine = spread(slots.length, k -> place(axis -> X.get(axis).applyAsDouble(slots[k]))).stream()
                .flatMapToDouble(place -> IntStream.range(0, 3).mapToDouble(place.at::get))
                .toArray();
        double[] all = Collectives.gather(solid.ranks(), mine).stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return spread(all.length / 3, k -> place(axis -> all[3 * k + axis]));
    }

    private static Place place(IntToDoubleFunction X) {
        return new Place(new Point(X.applyAsDouble(0), X.applyAsDouble(1), X.applyAsDouble(2)), Point.ZERO);
    }

    /** Each place chosen is the furthest from those before it, so a stray part of a selection is among the first. */
    private static List<Place> spread(int count, IntFunction<Place> place) {
        int n = Math.min(count, MOST_LOOKED_AT);
        Place[] places = new Place[n];
        Arrays.setAll(places, k -> place.apply((int) ((long) k * count / n)));
        double[] distances = new double[n];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        List<Place> chosen = new ArrayList<>();
        for (int next = 0; chosen.size() < Math.min(n, MOST_TRIED); ) {
            chosen.add(places[next]);
            distances[next] = -1;
            next = approach(places, places[next].at, distances);
        }
        return chosen;
    }

    /** Lowers the squared distances of places to those from a point, and returns the place that is then furthest. */
    private static int approach(Place[] places, Point point, double[] distances) {
        int furthest = 0;
        for (int k = 0; k < places.length; k++) {
            Point way = places[k].at.minus(point);
            distances[k] = Math.min(distances[k], way.dot(way));
            furthest = distances[k] > distances[furthest] ? k : furthest;
        }
        return furthest;
    }

    /** Those places at which some rule applies. A pulse may fall between the times tried; then all count. */
    private List<Mark.Site> sites(List<Place> places, List<Optional<Prescription.Rule>> rules, Window window) {
        Formula formula = formula(rules);
        double duration = Math.max(0, Math.min(timeMax, window.end()) - window.start());
        List<Mark.Site> sites = new ArrayList<>();
        double[] out = new double[4];
        for (int k = 0; k < places.size() && sites.size() < mostSites(); k++) {
            Point X = places.get(k).at;
            Point N = places.get(k).normal;
            Point longest = null;
            double latest = 0;
            for (int time = 0; time <= TIMES; time++) {
                double t = window.start() + duration * time / TIMES;
                formula.evaluate(new double[] {X.x(), X.y(), X.z(), N.x(), N.y(), N.z(), t}, out);
                Point value = new Point(out[0], out[1], out[2]);
                if (out[3] > 0 && Double.isFinite(value.norm())) {
                    longest = longest == null || value.norm() > longest.norm() ? value : longest;
                    latest = t;
                }
            }
            if (longest != null) {
                sites.add(site(X, longest, latest <= 0));
            }
        }
        return sites.isEmpty() ? bare(places) : sites;
    }

    /** Gives the three components of a condition's value, and then how many rules apply. */
    private Formula formula(List<Optional<Prescription.Rule>> rules) {
        Vec3 normal = Vec3.of(i -> INPUTS.get(3 + i));
        Prescription.Variables variables = new Prescription.Variables(
                Vec3.of(INPUTS::get), normal, Vec3.ZERO, INPUTS.getLast(), Scalar.of(0), solid.dx());
        List<Prescription> parts = rules.stream()
                .map(rule -> rule.map(own -> own.at().apply(variables)).orElse(Prescription.NONE))
                .toList();
        Scalar zero = Scalar.of(0);
        Vec3 value = parts.size() == 1
                ? normal.times(parts.getFirst().orElse(zero).times(-1))
                : Vec3.of(axis -> solid.section().spans(axis) ? parts.get(axis).orElse(zero) : zero);
        Scalar applying =
                parts.stream().map(part -> part.applies().select(1, 0)).reduce(zero, Scalar::plus);
        return new Formula(INPUTS, List.of(value.get(0), value.get(1), value.get(2), applying));
    }

    private List<Mark.Site> bare(List<Place> places) {
        return places.stream()
                .limit(mostSites())
                .map(place -> site(place.at, Point.ZERO, false))
                .toList();
    }

    private int mostSites() {
        return solid.dim() == 2 ? 17 : 41;
    }

    private static Mark.Site site(Point at, Point value, boolean atStartOnly) {
        return new Mark.Site(List.of(at.x(), at.y(), at.z()), List.of(value.x(), value.y(), value.z()), atStartOnly);
    }
}
