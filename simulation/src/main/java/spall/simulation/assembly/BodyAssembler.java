package spall.simulation.assembly;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import spall.diagnostics.Diagnostics;
import spall.engine.ecs.World;
import spall.geometry.Quadrilateral;
import spall.geometry.shapes.Draw;
import spall.geometry.shapes.Drawing;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.Selection;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.systems.forces.Formulation;
import spall.systems.integrators.Dynamics;
import spall.systems.loads.Boundary;
import spall.systems.loads.Constraints;
import spall.systems.loads.Loads;
import spall.systems.materials.Constitutive;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.neighbours.Search;
import spall.systems.neighbours.Smoothing;
import spall.systems.neighbours.Strays;
import spall.systems.probes.Energies;
import spall.systems.probes.Planes;
import spall.systems.probes.Snapshot;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/** Turns one body of a case into particles, components and systems. */
record BodyAssembler(
        Case input, Settings settings, Drawing drawing, World world, Clock clock, int lanes, Diagnostics diagnostics) {
    AssembledBody assemble(Body card, Constitutive material, Rows rows) {
        Formulation formulation = settings.formulation();
        Smoothing smoothing =
                Smoothing.of(input.kernel(), rows.dim(), input.constants().coefh(), rows.dx(), card.nbsrange());
        List<Quadrilateral> notches = card.notches().stream()
                .map(quad -> new Quadrilateral(quad, rows.dim(), rows.dx()))
                .toList();
        Search search = new Search(smoothing, notches, formulation.isExact(), lanes, world.ranks());
        Neighbourhood bonds = Strays.search(rows, search, mayLeaveStrays(card), card.position(), diagnostics);
        Solid solid = Solid.declare(
                world,
                card,
                material,
                smoothing,
                bonds,
                settings.precision(),
                input.bodies().size() > 1);

        Constraints constraints = new Constraints(
                card.velocities().stream().map(c -> boundary(solid, c)).toList(), clock.dt());
        List<Loads.Load> forces = card.forces().stream()
                .map(force -> new Loads.Load(force.type(), boundary(solid, force.condition())))
                .toList();
        Loads loads = new Loads(solid, formulation, input.constants().gravity(), forces, clock);
        Dynamics dynamics = new Dynamics(solid, formulation, loads, constraints, clock);
        AssembledBody member = new AssembledBody(
                dynamics, new Energies(dynamics, formulation), new Planes(solid), new Snapshot(solid));
        review(member);
        return member;
    }

    private boolean mayLeaveStrays(Body card) {
        return !card.notches().isEmpty()
                || input.geometry().commands().stream()
                        .anyMatch(draw -> draw instanceof Draw.Rotate
                                || (draw instanceof Draw.Shape && !(draw instanceof Draw.Box)));
    }

    private Boundary boundary(Solid solid, spall.grammar.model.ConditionCard condition) {
        if (condition.mkid().isEmpty()) {
            return new Boundary(solid, condition, Optional.empty());
        }
        int marker = condition.mkid().getAsInt();
        if (!drawing.isDrawn(marker)) {
            diagnostics.error(
                    condition.position(),
                    "mkid " + marker
                            + " names a shape that has no node on the lattice; draw it inside pointmin and pointmax");
        }
        Selection selection = drawing.facing(
                solid.bonds().rows(), solid.card().mk(), solid.card().mapfac(), marker);
        if (selection.isEmpty() && drawing.isDrawn(marker)) {
            diagnostics.warning(
                    condition.position(),
                    "the marker mkid " + marker + " selects no particle; draw it one lattice step from the body");
        }
        return new Boundary(
                solid,
                condition,
                Optional.of(
                        solid.bonds().table("marker " + marker, (row, site) -> selection.contains(row, site) ? 1 : 0)));
    }

    /** Warns of what is allowed, but hardly meant. */
    private void review(AssembledBody member) {
        Solid solid = member.solid();
        Body card = solid.card();
        for (int k = 0; k < card.notches().size(); k++) {
            if (!solid.bonds().notchesCut().get(k)) {
                diagnostics.warning(
                        card.notches().get(k).position(),
                        "notch " + (k + 1) + " cuts no bond; check its corners against the body");
            }
        }
        for (int k = 0; k < card.planes().size(); k++) {
            if (member.planes().all().get(k).isEmpty()) {
                diagnostics.warning(
                        card.planes().get(k).position(),
                        "measureplane " + (k + 1)
                                + " selects no particle; put it within one spacing of the body, and make it wider than one");
            }
        }
        member.boundaries().forEach((name, boundary) -> {
            if (boundary.neverApplies()) {
                diagnostics.warning(
                        boundary.card().position(),
                        name
                                + " selects no particle, as its expressions skip everywhere; check their limits and units");
            }
        });
        card.fracture().ifPresent(fracture -> {
            if (solid.cracks().isEmpty()) {
                diagnostics.warning(
                        fracture.position(),
                        "fracture is switched off, since the material "
                                + solid.material().name() + " has no tensile split");
            } else if (fracture.lengthScale() < solid.dx() * (1 - 1e-9)) {
                diagnostics.warning(
                        fracture.position(),
                        String.format(
                                Locale.ROOT,
                                "pflenscale %.3g is below the particle spacing %.3g, so cracks will take too much energy; raise it, or refine the body",
                                fracture.lengthScale(),
                                solid.dx()));
            }
        });
    }
}
