package spall.simulation.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import spall.components.Section;
import spall.diagnostics.Diagnostics;
import spall.geometry.shapes.Drawing;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.failure.Failure;
import spall.systems.failure.Refit;
import spall.systems.fitted.SurfaceFit;
import spall.systems.forces.ElasticForce;
import spall.systems.forces.Formulation;
import spall.systems.forces.HoopForce;
import spall.systems.forces.MassScaling;
import spall.systems.forces.Stabilisation;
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
import spall.systems.stress.PlaneStress;
import spall.systems.surface.AxisSpring;
import spall.systems.ties.SeamForces;
import spall.systems.ties.SeamGaps;

/** Turns one body of a case into physics. */
final class BodyAssembler {
    private final Case input;
    private final Settings settings;
    private final Drawing drawing;
    private final Diagnostics diagnostics;
    final Clock clock;
    private final WorkAccount viscous = new WorkAccount("Viscous", BalanceTerm.Role.HELD, "viscous energy");
    private final WorkAccount external = new WorkAccount("External", BalanceTerm.Role.SUPPLIED, "external work");

    BodyAssembler(Case input, Settings settings, Drawing drawing, Diagnostics diagnostics) {
        this.input = input;
        this.clock = new Clock(input.statics().isEmpty());
        this.settings = settings;
        this.drawing = drawing;
        this.diagnostics = diagnostics;
    }

    AssembledBody assemble(BodyBuilder.Built built, Optional<SeamGaps> seam) {
        Formulation formulation = settings.formulation();
        Body card = built.card();
        Solid solid = built.solid();
        Optional<SurfaceFit> fit = built.fit();
        Conditions conditions = new Conditions(
                new Markers(card, solid, fit.map(SurfaceFit::shape), drawing, diagnostics),
                fit,
                formulation,
                clock,
                input.timeMax());

        List<Physics> physics = new ArrayList<>(List.of(new BodyMotion(solid), new CentreOfMass(solid)));
        Optional<PlaneStress> sheet =
                solid.section() == Section.PLANE_STRESS ? Optional.of(new PlaneStress(solid, clock)) : Optional.empty();
        Stabilisation stabilisation = clock.inertial()
                ? new Stabilisation(
                        card.hourglass(),
                        card.artvisc().factor1(),
                        card.artvisc().factor2())
                : new Stabilisation(card.hourglass(), 0, 0);
        solid.failure().ifPresent(_ -> physics.add(new Refit(solid, stabilisation.hourglassStiffness(solid))));
        seam.ifPresent(physics::add);
        sheet.ifPresent(physics::add);
        physics.add(new MaterialStress(
                solid,
                clock,
                p -> seam.map(gaps -> gaps.strain(p))
                        .orElse(Mat3.ZERO)
                        .plus(sheet.map(own -> own.lastThickness(p)).orElse(Mat3.ZERO))));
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
                        p -> seam.map(gaps -> gaps.laplacian(p)).orElse(Scalar.of(0)),
                        clock)));
        List<Physics> internal = formulation.internalForces(solid, stabilisation, clock, viscous);
        physics.addAll(internal);
        solid.failure().ifPresent(_ -> physics.add(new Failure(solid, clock)));
        fit.filter(own -> !own.parts().axis().isEmpty())
                .ifPresent(own -> physics.add(
                        new AxisSpring(solid, own.shape(), own.parts().axis())));
        seam.ifPresent(gaps -> physics.add(new SeamForces(gaps, (ElasticForce) internal.getFirst())));
        physics.addAll(conditions.physics(input.constants().gravity(), external));
        solid.kinematics().revolution().ifPresent(_ -> physics.add(new HoopForce(solid)));
        solid.addedMass().ifPresent(_ -> physics.add(new MassScaling(solid, clock)));
        MeasuringPlanes planes = new MeasuringPlanes(
                solid,
                card.planes(),
                formulation,
                internal.stream().flatMap(part -> part.forces().stream()).toList());
        physics.add(planes);
        physics.addAll(settings.morePhysics().apply(solid));

        AssembledBody body = new AssembledBody(
                card, solid, fit.map(SurfaceFit::shape), conditions.boundaries, conditions.patches(), planes, physics);
        BodyReview.of(body, fit.map(own -> own.parts().freedBy()).orElse(Set.of()), diagnostics);
        return body;
    }
}
