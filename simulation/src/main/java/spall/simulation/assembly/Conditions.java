package spall.simulation.assembly;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import spall.diagnostics.Names;
import spall.diagnostics.Position;
import spall.engine.ecs.Entity;
import spall.engine.layout.Shared;
import spall.geometry.Point;
import spall.grammar.model.Body;
import spall.grammar.model.ConditionCard;
import spall.grammar.model.ForceCard;
import spall.math.Scalar;
import spall.systems.fitted.SurfaceFit;
import spall.systems.forces.Formulation;
import spall.systems.loads.Boundary;
import spall.systems.loads.BoundaryQuestions;
import spall.systems.loads.ConditionWatch;
import spall.systems.loads.Loads;
import spall.systems.loads.PrescribedVelocities;
import spall.systems.loads.Prescription;
import spall.systems.loads.Window;
import spall.systems.physics.Physics;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;
import spall.systems.surface.SurfacePatch;

/** Turns the cards that load, hold and probe one body into physics. */
final class Conditions {
    /** The conditions on particles, by the names of their set-up files: {@code bcvel1}, {@code bcforce1} and so on. */
    final Map<String, Boundary> boundaries = new LinkedHashMap<>();

    private final Body card;
    private final Solid solid;
    private final Markers markers;
    private final Formulation formulation;
    private final Clock clock;
    private final Optional<SurfaceAssembler> surface;
    private final ConditionWatch watch;
    private final List<Boundary> velocities = new ArrayList<>();
    private final List<Loads.Load> loads = new ArrayList<>();

    Conditions(Markers markers, Optional<SurfaceFit> fit, Formulation formulation, Clock clock, double timeMax) {
        this.card = markers.card();
        this.solid = markers.solid();
        this.markers = markers;
        this.formulation = formulation;
        this.clock = clock;
        this.watch = new ConditionWatch(solid, clock, timeMax, markers.diagnostics());
        this.surface = fit.map(own -> new SurfaceAssembler(own, markers, clock, timeMax, watch));
        addVelocities();
        addForces();
        card.fracture()
                .filter(_ -> solid.cracks().isPresent())
                .ifPresent(fracture -> fracture.restrictphi()
                        .ifPresent(bound -> watchBound(fracture.position(), ExpressionCompiler.compile(bound))));
        if (surface.isPresent()) {
            SymmetryReview review = new SymmetryReview(solid, markers.shape().orElseThrow(), markers.diagnostics());
            boundaries.forEach((name, boundary) -> review.of(name, boundary, watch, clock));
            card.surfaceConditions().forEach(condition -> surface.get().add(condition, velocities));
        } else {
            card.surfaceConditions()
                    .forEach(condition -> refuse(
                            condition.position(), Names.key(condition.kind().name())));
            card.probes().forEach(probe -> refuse(probe.position(), "probe"));
        }
    }

    List<Physics> physics(Point gravity, WorkAccount external) {
        List<Physics> physics = new ArrayList<>();
        surface.ifPresent(own -> physics.addAll(own.physics(card.probes(), external)));
        physics.add(new PrescribedVelocities(solid, velocities, clock, external));
        physics.add(new Loads(solid, formulation, gravity, loads, clock, external));
        physics.add(watch);
        return physics;
    }

    Map<String, SurfacePatch> patches() {
        return surface.map(own -> own.patches).orElse(Map.of());
    }

    private void addVelocities() {
        List<ConditionCard> cards = card.velocities();
        List<Boundary> written =
                cards.stream().map(own -> boundary(own, marked(own))).toList();
        IntStream.range(0, cards.size()).forEach(k -> velocities.add(resolve(k, cards, written)));
        for (int k = 0; k < cards.size(); k++) {
            String name = "bcvel" + (k + 1);
            BoundaryQuestions questions =
                    BoundaryQuestions.ofVelocity(velocities.get(k), velocities.subList(k + 1, cards.size()), clock);
            boundaries.put(name, velocities.get(k));
            questions.putTo(watch, name);
            compareWithReference(name, questions, cards.get(k), replacements(k, cards, written));
        }
    }

    private void addForces() {
        List<ConditionCard> cards =
                card.forces().stream().map(ForceCard::condition).toList();
        List<Loads.Load> all = card.forces().stream().map(this::load).toList();
        List<Boundary> written = all.stream().map(Loads.Load::boundary).toList();
        for (int k = 0; k < cards.size(); k++) {
            String name = "bcforce" + (k + 1);
            Boundary boundary = resolve(k, cards, written);
            BoundaryQuestions questions = BoundaryQuestions.ofLoad(boundary, clock);
            boundaries.put(name, boundary);
            if (all.get(k).type() == Loads.Kind.TRACTION && cards.get(k).mkid().isPresent() && surface.isPresent()) {
                surface.get().add(name, boundary, cards.get(k).mkid().getAsInt());
            } else {
                loads.add(new Loads.Load(all.get(k).type(), boundary, all.get(k).area()));
                questions.putTo(watch, name);
            }
            compareWithReference(name, questions, cards.get(k), replacements(k, cards, written));
        }
    }

    private Loads.Load load(ForceCard force) {
        ConditionCard condition = force.condition();
        Loads.Kind kind = Loads.Kind.valueOf(force.type().name());
        Optional<Shared> selection = marked(condition);
        Optional<Shared> area = Optional.empty();
        if (kind == Loads.Kind.TRACTION && condition.mkid().isEmpty()) {
            area = surface.map(SurfaceAssembler::largestFaces);
        } else if (kind == Loads.Kind.TRACTION && formulation == Formulation.CONSERVATIVE) {
            area = markers.trueAreas(condition.mkid().getAsInt());
            selection = area.isPresent() ? area : selection;
        }
        return new Loads.Load(kind, boundary(condition, selection), area);
    }

    private Boundary resolve(int k, List<ConditionCard> cards, List<Boundary> written) {
        return formulation == Formulation.REFERENCE
                ? written.get(k).replacedBy(replacements(k, cards, written))
                : written.get(k);
    }

    /**
     * The cards that replace the k-th in SoliDualSPHysics, where a particle keeps one card of each kind: the last, with
     * markers coming after whole bodies. Where two markers meet, its choice follows the order of its particles in memory,
     * so there is nothing to reproduce.
     */
    private static List<Boundary> replacements(int k, List<ConditionCard> cards, List<Boundary> written) {
        ConditionCard own = cards.get(k);
        return IntStream.range(0, cards.size())
                .filter(other -> cards.get(other).mkid().equals(own.mkid())
                        ? other > k
                        : own.mkid().isEmpty())
                .mapToObj(written::get)
                .toList();
    }

    private void compareWithReference(
            String name, BoundaryQuestions questions, ConditionCard own, List<Boundary> replacements) {
        if (formulation != Formulation.REFERENCE) {
            replacements.stream()
                    .filter(other -> questions.actsUnder(other, watch))
                    .findFirst()
                    .ifPresent(
                            other -> markers.diagnostics()
                                    .warning(
                                            own.position(),
                                            name + " acts together with the card on line "
                                                    + other.position().line()
                                                    + ", which would replace it in SoliDualSPHysics and under --formulation reference; one card with expressions means the same in all"));
        }
    }

    private void watchBound(Position position, Prescription.Rule bound) {
        Function<Entity, Prescription> now = p -> bound.at()
                .apply(Prescription.Variables.of(
                        solid, p, clock.forceTime().symbol(), clock.dt().symbol()));
        if (!bound.literal()) {
            watch.expect(
                    position,
                    Window.ALWAYS,
                    List.of(new ConditionWatch.Question(
                            "restrictphi has no effect, as it is nowhere above 0 during the run; check its limits and units",
                            p -> now.apply(p).orElse(Scalar.of(0)).greaterThan(0))));
        }
        watch.expectNumbers(
                "restrictphi", position, Window.ALWAYS, p -> now.apply(p).undecided());
    }

    private Optional<Shared> marked(ConditionCard condition) {
        return condition.mkid().stream()
                .mapToObj(marker -> markers.particles(marker, condition.position()))
                .findFirst();
    }

    private Boundary boundary(ConditionCard condition, Optional<Shared> selection) {
        return new Boundary(
                solid,
                condition.name(),
                condition.position(),
                IntStream.range(0, 3)
                        .mapToObj(axis -> condition.component(axis).map(ExpressionCompiler::compile))
                        .toList(),
                new Window(condition.start(), condition.end()),
                selection,
                List.of());
    }

    private void refuse(Position position, String tag) {
        markers.diagnostics().error(position, ReductionReview.needsTrueSurface("<" + tag + ">", formulation));
    }
}
