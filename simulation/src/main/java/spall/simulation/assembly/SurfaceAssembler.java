package spall.simulation.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.engine.layout.Shared;
import spall.engine.ranks.Collectives;
import spall.geometry.shapes.SurfaceSamples;
import spall.grammar.model.ProbeCard;
import spall.grammar.model.SurfaceCard;
import spall.math.Condition;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.fitted.SurfaceFit;
import spall.systems.loads.Boundary;
import spall.systems.loads.ConditionWatch;
import spall.systems.loads.MirroredValue;
import spall.systems.loads.Prescription;
import spall.systems.loads.Window;
import spall.systems.physics.Physics;
import spall.systems.physics.WorkAccount;
import spall.systems.probes.PointProbes;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;
import spall.systems.surface.HeldSurfaces;
import spall.systems.surface.SurfaceField;
import spall.systems.surface.SurfaceLoads;
import spall.systems.surface.SurfacePatch;

/** Turns a body's pressures, tractions, displacements and probes into physics on its true surface. */
final class SurfaceAssembler {
    /** Conditions are compared at this many times of the run. */
    private static final int TIMES = 33;

    /** One axis of a displacement, with the samples that it holds. */
    private record Held(SurfaceCard card, int axis, Prescription.Rule rule, BitSet samples) {}

    private final Solid solid;
    private final SurfaceFit fit;
    private final SurfaceSamples samples;
    private final Markers markers;
    private final Clock clock;
    private final double timeMax;
    private final ConditionWatch watch;
    private final Diagnostics diagnostics;

    private final List<SurfaceLoads.Load> loads = new ArrayList<>();
    private final List<HeldSurfaces.Hold> holds = new ArrayList<>();
    private final List<Held> held = new ArrayList<>();
    /** The patches of the surface cards, by name. */
    final Map<String, SurfacePatch> patches = new LinkedHashMap<>();

    SurfaceAssembler(SurfaceFit fit, Markers markers, Clock clock, double timeMax, ConditionWatch watch) {
        this.watch = watch;
        this.solid = markers.solid();
        this.fit = fit;
        this.samples = fit.shape().samples();
        this.markers = markers;
        this.clock = clock;
        this.timeMax = timeMax;
        this.diagnostics = markers.diagnostics();
    }

    /** Adds a card. Its displacements are checked against the velocities that the body has. */
    void add(SurfaceCard card, List<Boundary> velocities) {
        SurfacePatch patch = new SurfacePatch(solid, samples, select(card));
        patches.put(card.name(), patch);
        List<Optional<Prescription.Rule>> rules = card.values().stream()
                .map(value -> value.map(ExpressionCompiler::compile))
                .toList();
        new SymmetryReview(solid, fit.shape(), diagnostics)
                .of(card, rules, patch.selected(), new double[] {0, 0.13 * timeMax, 0.62 * timeMax, timeMax});
        Function<Prescription.Rule, SurfaceField> field =
                rule -> new SurfaceField(solid, patch, rule, Window.ALWAYS, clock);
        switch (card.kind()) {
            case PRESSURE ->
                add(
                        card.name(),
                        card.position(),
                        new SurfaceLoads.Pressure(
                                card.name(), patch, field.apply(rules.getFirst().orElseThrow())));
            case TRACTION ->
                add(
                        card.name(),
                        card.position(),
                        new SurfaceLoads.Traction(card.name(), patch, byAxis(rules, (_, rule) -> field.apply(rule))));
            case DISPLACEMENT -> {
                holds.add(new HeldSurfaces.Hold(Optional.of(card.name()), patch, byAxis(rules, (axis, rule) -> {
                    Held own =
                            new Held(card, axis, rule, (BitSet) patch.selected().clone());
                    held.stream().filter(earlier -> earlier.axis == axis).forEach(earlier -> reconcile(earlier, own));
                    held.add(own);
                    velocities.forEach(velocity -> compare(velocity, card, axis, patch));
                    return new SurfaceField(
                            solid,
                            own.samples.equals(patch.selected())
                                    ? patch
                                    : new SurfacePatch(solid, samples, own.samples),
                            rule,
                            Window.ALWAYS,
                            clock);
                })));
                watch(
                        card.name(),
                        card.position(),
                        patch,
                        List.copyOf(holds.getLast().components().values()),
                        false);
            }
        }
    }

    /** Adds a {@code bcforce} that is a traction through a marker. */
    void add(String name, Boundary traction, int marker) {
        SurfacePatch patch = new SurfacePatch(solid, samples, markers.samples(marker, traction.position()));
        add(
                name,
                traction.position(),
                new SurfaceLoads.Traction(
                        traction.name(),
                        patch,
                        byAxis(
                                traction.components(),
                                (_, rule) -> new SurfaceField(solid, patch, rule, traction.window(), clock))));
    }

    private void add(String name, Position position, SurfaceLoads.Load load) {
        loads.add(load);
        watch(name, position, load.patch(), load.fields(), true);
    }

    /** A card that selects nothing, or has no axis in the section, has had its message. */
    private void watch(String name, Position position, SurfacePatch patch, List<SurfaceField> fields, boolean isLoad) {
        if (patch.selected().isEmpty() || fields.isEmpty()) {
            return;
        }
        Window window = fields.getFirst().window();
        String reason = isLoad
                ? "or are zero all over the surface that it selects"
                : "all over the surface that it selects, or an earlier card holds that alike";
        watch.expect(
                position,
                window,
                List.of(new ConditionWatch.Question(
                        name + " has no effect during the run, as its values skip " + reason,
                        p -> fields.stream()
                                .map(field -> field.acts(p, isLoad))
                                .reduce(Condition.of(false), Condition::or))));
        watch.expectNumbers(
                name,
                position,
                window,
                p -> fields.stream().map(field -> field.isUndecided(p)).reduce(Condition.of(false), Condition::or));
    }

    /** For a traction that selects particles by its expressions: the area of each one's largest face. */
    Shared largestFaces() {
        return new SurfacePatch(solid, samples, all()).largestFaces();
    }

    /** Held surfaces come first, since their reaction is the stress before any load's dipole has joined it. */
    List<Physics> physics(List<ProbeCard> probes, WorkAccount external) {
        List<Physics> physics = new ArrayList<>();
        List<HeldSurfaces.Hold> all = new ArrayList<>(holds);
        fit.parts().cuts().forEach((plane, cut) -> all.add(HeldSurfaces.Hold.mirror(solid, plane.axis(), cut, clock)));
        if (!all.isEmpty()) {
            physics.add(new HeldSurfaces(solid, all, external));
        }
        if (!loads.isEmpty()) {
            BitSet loaded = new BitSet();
            loads.forEach(load -> loaded.or(load.patch().selected()));
            physics.add(new SurfaceLoads(
                    solid,
                    loads,
                    fit.gradientAt(
                            "gradient under loads",
                            loaded.stream().mapToObj(b -> samples.get(b).particle())),
                    external));
        }
        if (!probes.isEmpty()) {
            ProbeFinder finder = new ProbeFinder(fit, diagnostics);
            physics.add(new PointProbes(
                    solid,
                    probes.stream().flatMap(card -> finder.find(card).stream()).toList()));
        }
        return physics;
    }

    private BitSet all() {
        BitSet all = new BitSet();
        all.set(0, samples.count());
        return all;
    }

    private BitSet select(SurfaceCard card) {
        BitSet selected = card.mkid().isPresent() ? markers.samples(card.mkid().getAsInt(), card.position()) : all();
        if (card.where().isPresent() && !selected.isEmpty()) {
            Prescription.Rule rule = ExpressionCompiler.compile(card.where().get());
            IntToDoubleFunction where = at(rule, 0, Prescription::value);
            IntToDoubleFunction undecided =
                    at(rule, 0, value -> ExpressionCompiler.isNoTest(value).select(1, 0));
            selected.stream()
                    .filter(b -> undecided.applyAsDouble(b) > 0)
                    .findFirst()
                    .ifPresent(b -> diagnostics.warning(
                            card.position(),
                            "the where of " + card.name() + " tests something that is not a number at "
                                    + samples.position(b).brief() + "; check its roots, logarithms and divisions"));
            for (int b = selected.nextSetBit(0); b >= 0; b = selected.nextSetBit(b + 1)) {
                selected.set(b, Math.abs(where.applyAsDouble(b)) > 0);
            }
            if (selected.isEmpty() && selectsDropped(rule)) {
                diagnostics.warning(
                        card.position(),
                        card.name()
                                + " has no effect, as its where selects only what the symmetry drops; that part gets the mirror image of the other conditions");
            } else if (selected.isEmpty()) {
                diagnostics.error(
                        card.position(),
                        "the where of " + card.name() + " selects no part of the surface, which spans "
                                + fit.shape().min().brief() + " to "
                                + fit.shape().max().brief()
                                + "; check its limits and units, and give a face some leeway, as in x0<1e-9, or name it by its normal, as in nx<-0.9");
            }
        }
        return selected;
    }

    private boolean selectsDropped(Prescription.Rule where) {
        return fit.shape().symmetry().planes().stream().map(MirroredValue::new).anyMatch(mirror -> {
            IntToDoubleFunction image =
                    at(new Prescription.Rule(at -> where.at().apply(mirror.image(at)), false), 0, Prescription::value);
            return IntStream.range(0, samples.count()).anyMatch(b -> Math.abs(image.applyAsDouble(b)) > 0);
        });
    }

    private Map<Integer, SurfaceField> byAxis(
            List<Optional<Prescription.Rule>> rules, BiFunction<Integer, Prescription.Rule, SurfaceField> field) {
        Map<Integer, SurfaceField> fields = new TreeMap<>();
        IntStream.range(0, 3)
                .filter(solid.section()::spans)
                .forEach(axis -> rules.get(axis).ifPresent(rule -> fields.put(axis, field.apply(axis, rule))));
        return fields;
    }

    /** Where two displacements say the same, the first alone holds. They may also take turns, but not disagree. */
    private void reconcile(Held earlier, Held later) {
        BitSet shared = (BitSet) later.samples.clone();
        shared.and(earlier.samples);
        BitSet together = new BitSet();
        BitSet laterAlone = new BitSet();
        BitSet different = new BitSet();
        for (double t : shared.isEmpty() ? new double[0] : times().toArray()) {
            IntToDoubleFunction first = at(earlier.rule, t, value -> value.orElse(Scalar.of(Double.POSITIVE_INFINITY)));
            IntToDoubleFunction second = at(later.rule, t, value -> value.orElse(Scalar.of(Double.POSITIVE_INFINITY)));
            shared.stream()
                    .filter(b -> Double.isFinite(second.applyAsDouble(b)))
                    .forEach(b -> {
                        double gap = Math.abs(first.applyAsDouble(b) - second.applyAsDouble(b));
                        (Double.isInfinite(gap) ? laterAlone : gap <= 1e-9 * solid.dx() ? together : different).set(b);
                    });
        }
        laterAlone.and(together);
        different.or(laterAlone);
        later.samples.andNot(together);
        if (!different.isEmpty()) {
            diagnostics.error(
                    later.card.position(),
                    later.card.name() + " contradicts " + earlier.card.name() + " on line "
                            + earlier.card.position().line()
                            + ": both hold " + "xyz".charAt(later.axis) + " at "
                            + samples.position(different.nextSetBit(0)).brief()
                            + ", and not alike; narrow the where of one of them");
        }
    }

    /** Warns of a velocity that goes on acting on particles under a held surface. Every rank must ask. */
    private void compare(Boundary velocity, SurfaceCard card, int axis, SurfacePatch patch) {
        double t = (velocity.window().start() + Math.min(velocity.window().end(), timeMax)) / 2;
        boolean both = t > 0
                && solid.bonds().layout().ownedSlots().filter(patch.owners()).anyMatch(velocity.prescribes(axis, t));
        if (Collectives.max(solid.ranks(), both ? 1 : 0) > 0) {
            diagnostics.warning(
                    card.position(),
                    card.name() + " holds " + "xyz".charAt(axis) + " on particles that the bcvel on line "
                            + velocity.position().line()
                            + " moves too, so the two may contradict each other; keep one there, or give the bcvel tend=\"0\"");
        }
    }

    private DoubleStream times() {
        return IntStream.range(0, TIMES).mapToDouble(k -> timeMax * k / (TIMES - 1));
    }

    /** Some part of what a rule gives at a time, by sample. */
    private IntToDoubleFunction at(Prescription.Rule rule, double t, Function<Prescription, Scalar> part) {
        return SurfacePatch.evaluate(
                samples,
                (X, N) -> part.apply(rule.at()
                        .apply(new Prescription.Variables(X, N, Vec3.ZERO, Scalar.of(t), Scalar.of(0), solid.dx()))));
    }
}
