package spall.simulation.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import spall.components.Section;
import spall.diagnostics.Diagnostics;
import spall.engine.ecs.World;
import spall.geometry.Quadrilateral;
import spall.geometry.shapes.Draw;
import spall.geometry.shapes.Drawing;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.TrueShape;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.systems.fitted.SurfaceFit;
import spall.systems.forces.Formulation;
import spall.systems.forces.Stabilisation;
import spall.systems.kinematics.Kinematics;
import spall.systems.materials.Constitutive;
import spall.systems.neighbours.Barrier;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.neighbours.Search;
import spall.systems.neighbours.Smoothing;
import spall.systems.neighbours.Strays;
import spall.systems.phasefield.PhaseField;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.Physics;
import spall.systems.physics.WorkAccount;
import spall.systems.probes.BodyMotion;
import spall.systems.probes.CentreOfMass;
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

    AssembledBody assemble(Body card, Constitutive material, BodyShape drawn) {
        Formulation formulation = settings.formulation();
        Search search = search(card, drawn.rows());
        Optional<SurfaceFit> fit = drawn instanceof BodyShape.True(TrueShape shape)
                ? Optional.of(SurfaceFit.of(shape, search, card.position(), diagnostics))
                : Optional.empty();
        Solid solid = solid(
                card,
                material,
                search.smoothing(),
                fit,
                fit.map(SurfaceFit::bonds)
                        .orElseGet(() -> Strays.search(
                                drawn.rows(), search, mayLeaveStrays(card), card.position(), diagnostics)));
        Conditions conditions = new Conditions(
                new Markers(card, solid, fit.map(SurfaceFit::shape), drawing, diagnostics),
                fit,
                formulation,
                clock,
                input.timeMax());

        List<Physics> physics = new ArrayList<>(
                List.of(new BodyMotion(solid), new CentreOfMass(solid), new MaterialStress(solid, clock)));
        Stabilisation stabilisation = new Stabilisation(
                card.hourglass(), card.artvisc().factor1(), card.artvisc().factor2());
        card.fracture()
                .filter(_ -> solid.cracks().isPresent())
                .ifPresent(fracture -> physics.add(new PhaseField(
                        solid,
                        new PhaseField.Toughness(
                                fracture.gc(),
                                fracture.lengthScale(),
                                fracture.restrictphi().map(ExpressionCompiler::compile)),
                        formulation,
                        formulation.hourglassEnergy(solid, stabilisation),
                        clock)));
        List<Physics> internal = formulation.internalForces(solid, stabilisation, clock, viscous);
        physics.addAll(internal);
        physics.addAll(conditions.physics(input.constants().gravity(), external));
        MeasuringPlanes planes = new MeasuringPlanes(
                solid,
                card.planes(),
                formulation,
                internal.stream().flatMap(part -> part.forces().stream()).toList());
        physics.add(planes);
        physics.addAll(settings.morePhysics().apply(solid));

        AssembledBody body = new AssembledBody(
                card, solid, fit.map(SurfaceFit::shape), conditions.boundaries, conditions.patches(), planes, physics);
        BodyReview.of(body, diagnostics);
        return body;
    }

    private Search search(Body card, Rows rows) {
        Smoothing smoothing = settings.formulation() == Formulation.FITTED
                ? Smoothing.compact(rows.dim(), rows.dx())
                : Smoothing.of(
                        Smoothing.Shape.valueOf(input.kernel().name()),
                        rows.dim(),
                        input.constants().coefh(),
                        rows.dx(),
                        card.nbsrange());
        List<Barrier> notches = card.notches().stream()
                .<Barrier>map(quad -> new Barrier.Notch(new Quadrilateral(quad, rows.dim(), rows.dx())))
                .toList();
        return new Search(smoothing, notches, settings.formulation().isExact(), lanes, world.ranks());
    }

    private Solid solid(
            Body card, Constitutive material, Smoothing smoothing, Optional<SurfaceFit> fit, Neighbourhood bonds) {
        double modulus = material.longitudinalModulus();
        Kinematics kinematics = new Kinematics(
                Section.of(smoothing.dim()),
                bonds,
                fit.map(surface -> surface.correction(
                        material.shearModulus() / modulus, card.hourglass() * material.hourglassModulus() / modulus)));
        return Solid.declare(
                world,
                card.mk(),
                card.density(),
                material,
                smoothing,
                kinematics,
                settings.precision(),
                card.fracture().filter(_ -> material.splits()).map(Body.Fracture::pflim));
    }

    private boolean mayLeaveStrays(Body card) {
        return !card.notches().isEmpty()
                || input.geometry().commands().stream()
                        .anyMatch(draw -> draw instanceof Draw.Rotate
                                || (draw instanceof Draw.Shape && !(draw instanceof Draw.Box)));
    }
}
