package spall.simulation.assembly;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import spall.diagnostics.Names;
import spall.diagnostics.Position;
import spall.engine.layout.Shared;
import spall.geometry.Point;
import spall.grammar.model.Body;
import spall.grammar.model.ConditionCard;
import spall.grammar.model.ForceCard;
import spall.systems.fitted.SurfaceFit;
import spall.systems.forces.Formulation;
import spall.systems.loads.Boundary;
import spall.systems.loads.Loads;
import spall.systems.loads.PrescribedVelocities;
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
    private final List<Boundary> velocities = new ArrayList<>();
    private final List<Loads.Load> loads = new ArrayList<>();

    Conditions(Markers markers, Optional<SurfaceFit> fit, Formulation formulation, Clock clock, double timeMax) {
        this.card = markers.card();
        this.solid = markers.solid();
        this.markers = markers;
        this.formulation = formulation;
        this.clock = clock;
        this.surface = fit.map(own -> new SurfaceAssembler(own, markers, clock, timeMax));
        for (ConditionCard velocity : card.velocities()) {
            velocities.add(boundary(velocity, marked(velocity)));
            boundaries.put("bcvel" + velocities.size(), velocities.getLast());
        }
        for (int k = 0; k < card.forces().size(); k++) {
            boundaries.put("bcforce" + (k + 1), add(card.forces().get(k)));
        }
        if (surface.isPresent()) {
            card.surfaceConditions().forEach(condition -> surface.get().add(condition, velocities));
        } else {
            card.surfaceConditions().forEach(condition -> refuse(condition.position(), Names.key(condition.kind().name())));
            card.probes().forEach(probe -> refuse(probe.position(), "probe"));
        }
    }

    List<Physics> physics(Point gravity, WorkAccount external) {
        List<Physics> physics = new ArrayList<>();
        surface.ifPresent(own -> physics.addAll(own.physics(card.probes(), external)));
        physics.add(new PrescribedVelocities(solid, velocities, clock, external));
        physics.add(new Loads(solid, formulation, gravity, loads, clock, external));
        return physics;
    }

    Map<String, SurfacePatch> patches() {
        return surface.map(own -> own.patches).orElse(Map.of());
    }

    private Boundary add(ForceCard force) {
        ConditionCard condition = force.condition();
        Loads.Kind kind = Loads.Kind.valueOf(force.type().name());
        Optional<Shared> selection = marked(condition);
        Optional<Shared> area = Optional.empty();
        if (kind == Loads.Kind.TRACTION && condition.mkid().isEmpty()) {
            area = surface.map(SurfaceAssembler::largestFaces);
        } else if (kind == Loads.Kind.TRACTION && surface.isPresent()) {
            Boundary traction = boundary(condition, selection);
            surface.get().add(traction, condition.mkid().getAsInt());
            return traction;
        } else if (kind == Loads.Kind.TRACTION && formulation.isExact()) {
            area = markers.trueAreas(condition.mkid().getAsInt());
            selection = area.isPresent() ? area : selection;
        }
        loads.add(new Loads.Load(kind, boundary(condition, selection), area));
        return loads.getLast().boundary();
    }

    private Optional<Shared> marked(ConditionCard condition) {
        return condition.mkid().stream().mapToObj(marker -> markers.particles(marker, condition.position())).findFirst();
    }

    private Boundary boundary(ConditionCard condition, Optional<Shared> selection) {
        return new Boundary(solid, condition.name(), condition.position(),
                IntStream.range(0, 3).mapToObj(axis -> condition.component(axis).map(ExpressionCompiler::compile)).toList(),
                condition.start(), condition.end(), selection);
    }

    private void refuse(Position position, String tag) {
        markers.diagnostics().error(position, "<" + tag + "> needs the true surface, which the " + formulation.label()
                + " formulation does not have; run with --formulation fitted, or remove it");
    }
}
