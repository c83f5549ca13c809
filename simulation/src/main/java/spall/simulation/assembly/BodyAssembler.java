package spall.simulation.assembly;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import spall.components.Section;
import spall.diagnostics.Diagnostics;
import spall.engine.ecs.World;
import spall.engine.layout.Shared;
import spall.geometry.Quadrilateral;
import spall.geometry.shapes.Draw;
import spall.geometry.shapes.Drawing;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.Selection;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.grammar.model.ConditionCard;
import spall.grammar.model.ForceCard;
import spall.systems.forces.Formulation;
import spall.systems.forces.Stabilisation;
import spall.systems.kinematics.Kinematics;
import spall.systems.loads.Boundary;
import spall.systems.loads.Loads;
import spall.systems.loads.PrescribedVelocities;
import spall.systems.materials.Constitutive;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.neighbours.Search;
import spall.systems.neighbours.Smoothing;
import spall.systems.neighbours.Strays;
import spall.systems.phasefield.PhaseField;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.Physics;
import spall.systems.physics.WorkAccount;
import spall.systems.probes.BodyMotion;
import spall.systems.probes.MeasuringPlanes;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;
import spall.systems.stress.MaterialStress;

/** Turns one body of a case into particles, components and systems. */
final class BodyAssembler {
    private final Case input;
    private final Settings settings;
    private final Drawing drawing;
    private final World world;
    private final int lanes;
    private final Diagnostics diagnostics;
    final Clock clock = new Clock();
    private final WorkAccount viscous = new WorkAccount("Viscous", BalanceTerm.Role.HELD, "viscous energy");
    private final WorkAccount external = new WorkAccount("External", BalanceTerm.Role.SUPPLIED, "external work");

    BodyAssembler(Case input, Settings settings, Drawing drawing, World world, int lanes, Diagnostics diagnostics) {
        this.input = input;
        this.settings = settings;
        this.drawing = drawing;
        this.world = world;
        this.lanes = lanes;
        this.diagnostics = diagnostics;
    }

    AssembledBody assemble(Body card, Constitutive material, Rows rows) {
        Formulation formulation = settings.formulation();
        Solid solid = solid(card, material, rows);
        Map<String, Boundary> named = new LinkedHashMap<>();
        List<Boundary> velocities = new ArrayList<>();
        for (ConditionCard velocity : card.velocities()) {
            velocities.add(boundary(card, solid, velocity));
            named.put("bcvel" + velocities.size(), velocities.getLast());
        }
        List<Loads.Load> loads = new ArrayList<>();
        for (ForceCard force : card.forces()) {
            loads.add(
                    new Loads.Load(Loads.Kind.valueOf(force.type().name()), boundary(card, solid, force.condition())));
            named.put("bcforce" + loads.size(), loads.getLast().boundary());
        }
        MeasuringPlanes planes = new MeasuringPlanes(solid, card.planes());

        List<Physics> physics = new ArrayList<>(List.of(new BodyMotion(solid), new MaterialStress(solid, clock)));
        card.fracture()
                .filter(_ -> solid.cracks().isPresent())
                .ifPresent(fracture -> physics.add(new PhaseField(
                        solid,
                        new PhaseField.Toughness(
                                fracture.gc(),
                                fracture.lengthScale(),
                                fracture.restrictphi().map(ExpressionCompiler::compile)),
                        formulation,
                        clock)));
        physics.addAll(formulation.internalForces(
                solid,
                new Stabilisation(
                        card.hourglass(),
                        card.artvisc().factor1(),
                        card.artvisc().factor2()),
                viscous));
        physics.add(new Loads(solid, formulation, input.constants().gravity(), loads, clock, external));
        physics.add(new PrescribedVelocities(solid, velocities, clock, external));
        physics.add(planes);
        physics.addAll(settings.morePhysics().apply(solid));

        AssembledBody body = new AssembledBody(card, solid, named, planes, physics);
        BodyReview.of(body, diagnostics);
        return body;
    }

    private Solid solid(Body card, Constitutive material, Rows rows) {
        Smoothing smoothing = Smoothing.of(
                Smoothing.Shape.valueOf(input.kernel().name()),
                rows.dim(),
                input.constants().coefh(),
                rows.dx(),
                card.nbsrange());
        List<Quadrilateral> notches = card.notches().stream()
                .map(quad -> new Quadrilateral(quad, rows.dim(), rows.dx()))
                .toList();
        Search search = new Search(smoothing, notches, settings.formulation().isExact(), lanes, world.ranks());
        Neighbourhood bonds = Strays.search(rows, search, mayLeaveStrays(card), card.position(), diagnostics);
        return Solid.declare(
                world,
                card.mk(),
                card.density(),
                material,
                smoothing,
                new Kinematics(Section.of(rows.dim()), bonds),
                settings.precision(),
                card.fracture().filter(_ -> material.splits()).map(Body.Fracture::pflim));
    }

    private boolean mayLeaveStrays(Body card) {
        return !card.notches().isEmpty()
                || input.geometry().commands().stream()
                        .anyMatch(draw -> draw instanceof Draw.Rotate
                                || (draw instanceof Draw.Shape && !(draw instanceof Draw.Box)));
    }

    private Boundary boundary(Body card, Solid solid, ConditionCard condition) {
        return new Boundary(
                solid,
                condition.position(),
                IntStream.range(0, 3)
                        .mapToObj(axis -> condition.component(axis).map(ExpressionCompiler::compile))
                        .toList(),
                condition.start(),
                condition.end(),
                condition.mkid().stream()
                        .mapToObj(marker -> selection(card, solid, marker, condition))
                        .findFirst());
    }

    /** 1 for the particles that a marker selects. */
    private Shared selection(Body card, Solid solid, int marker, ConditionCard condition) {
        if (!drawing.isDrawn(marker)) {
            diagnostics.error(
                    condition.position(),
                    "mkid " + marker
                            + " names a shape that has no node on the lattice; draw it inside pointmin and pointmax");
        }
        Selection selection = drawing.facing(solid.bonds().rows(), card.mk(), card.mapfac(), marker);
        if (selection.isEmpty() && drawing.isDrawn(marker)) {
            diagnostics.warning(
                    condition.position(),
                    "the marker mkid " + marker + " selects no particle; draw it one lattice step from the body");
        }
        return solid.bonds().table("marker " + marker, (row, site) -> selection.contains(row, site) ? 1 : 0);
    }
}
