package spall.simulation.assembly;

import java.util.List;
import java.util.Optional;
import spall.components.Section;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Given;
import spall.engine.ecs.World;
import spall.geometry.Quadrilateral;
import spall.geometry.shapes.Draw;
import spall.geometry.shapes.MirroredSolid;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.SurfaceParts;
import spall.geometry.shapes.TrueShape;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.systems.fitted.SurfaceFit;
import spall.systems.fitted.UsableParticles;
import spall.systems.forces.Formulation;
import spall.systems.kinematics.Kinematics;
import spall.systems.kinematics.Revolution;
import spall.systems.materials.Constitutive;
import spall.systems.neighbours.Barrier;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.neighbours.Search;
import spall.systems.neighbours.Smoothing;
import spall.systems.neighbours.Strays;
import spall.systems.solid.Solid;

/** Turns the bodies of a case into particles with bonds and components. Their surfaces depend on each other through ties. */
final class BodyBuilder {
    /** A body whose particles are settled, but not yet its surface. Only a true solid has {@code usable} ones. */
    record Draft(Body card, Constitutive material, Rows rows, Search search, Optional<UsableParticles> usable) {

        /** Its surface if it were tied to nothing. */
        Optional<SurfaceParts> parts() {
            return usable.map(particles -> SurfaceParts.of(particles.solid()));
        }
    }

    /** A body that is ready for its physics. */
    record Built(Body card, Solid solid, Optional<SurfaceFit> fit) {}

    private final Case input;
    private final Settings settings;
    private final World world;
    private final int lanes;
    private final Diagnostics diagnostics;

    BodyBuilder(Case input, Settings settings, World world, int lanes, Diagnostics diagnostics) {
        this.input = input;
        this.settings = settings;
        this.world = world;
        this.lanes = lanes;
        this.diagnostics = diagnostics;
    }

    static Section section(Case input) {
        return input.geometry().dimension() == 3
                ? Section.SOLID
                : Section.valueOf(input.reductions().choice().name());
    }

    Draft draft(Body card, Constitutive material, BodyShape drawn) {
        Search search = search(card, drawn.rows());
        List<Quadrilateral> notches = card.notches().stream()
                .map(quad ->
                        new Quadrilateral(quad, drawn.rows().dim(), drawn.rows().dx()))
                .toList();
        return new Draft(
                card,
                material,
                drawn.rows(),
                search,
                drawn instanceof BodyShape.True(TrueShape shape)
                        ? Optional.of(new UsableParticles(
                                new MirroredSolid(shape, notches), search, card.position(), diagnostics))
                        : Optional.empty());
    }

    /** The parts are those of its surface, if it has a true one. */
    Built build(Draft draft, Optional<SurfaceParts> parts) {
        Body card = draft.card;
        Constitutive material = draft.material;
        Optional<SurfaceFit> fit = draft.usable.map(particles -> SurfaceFit.of(particles, parts.orElseThrow()));
        Neighbourhood bonds = fit.map(SurfaceFit::bonds)
                .orElseGet(() ->
                        Strays.search(draft.rows, draft.search, mayLeaveStrays(card), card.position(), diagnostics));
        Section section = section(input);
        double modulus = material.longitudinalModulus(section);
        Kinematics kinematics = new Kinematics(
                section,
                bonds,
                fit.map(surface -> surface.correction(
                        material.shearModulus() / modulus, card.hourglass() * material.hourglassModulus() / modulus)),
                fit.filter(_ -> section == Section.AXISYMMETRIC).map(surface -> Revolution.of(surface.shape(), bonds)));
        Solid solid = Solid.declare(
                world,
                card.mk(),
                card.density(),
                material,
                draft.search.smoothing(),
                kinematics,
                settings.precision(),
                card.fracture().filter(_ -> material.splits()).map(Body.Fracture::pflim),
                card.massScaling().map(Given::value));
        return new Built(card, solid, fit);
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
        List<Barrier> notches = BodyShape.notches(card, input.reductions().symmetry(), rows.dx()).stream()
                .<Barrier>map(quad -> new Barrier.Notch(new Quadrilateral(quad, rows.dim(), rows.dx())))
                .toList();
        return new Search(smoothing, notches, settings.formulation().isExact(), lanes, world.ranks());
    }

    private boolean mayLeaveStrays(Body card) {
        return !card.notches().isEmpty()
                || input.geometry().commands().stream()
                        .anyMatch(draw -> draw instanceof Draw.Rotate
                                || (draw instanceof Draw.Shape && !(draw instanceof Draw.Box)));
    }
}
