package spall.simulation.assembly;

import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import spall.components.Section;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.grammar.model.Reductions;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.forces.Formulation;
import spall.systems.materials.Constitutive;

/** Refuses sections, symmetry planes and ties where they cannot hold, before any particle is made. */
final class ReductionReview {
    /** Stresses that differ by less than this share of their size are equal. */
    private static final double ROUND_OFF = 1e-6;

    private ReductionReview() {}

    /** Refuses the cards that need a true surface, under a formulation that has none. */
    static void formulation(Case input, Formulation formulation, Diagnostics diagnostics) {
        if (formulation == Formulation.FITTED) {
            return;
        }
        BiConsumer<Position, String> refuse =
                (position, what) -> diagnostics.error(position, needsTrueSurface(what, formulation));
        input.reductions()
                .section()
                .filter(card -> card.value() != Reductions.SectionChoice.PLANE_STRAIN)
                .ifPresent(card ->
                        refuse.accept(card.position(), "the " + card.value().label() + " <section>"));
        input.reductions().mirrors().forEach(card -> refuse.accept(card.position(), "<symmetry>"));
        input.ties().forEach(card -> refuse.accept(card.position(), "<tie>"));
    }

    /** The message that refuses something under a formulation other than the fitted one. */
    static String needsTrueSurface(String what, Formulation formulation) {
        return what + " needs the true surface, which the " + formulation.label()
                + " formulation does not have; run with --formulation fitted, or remove it";
    }

    /** The same for what needs that formulation for another reason. */
    static String needsFitted(String what, Formulation formulation) {
        return what + " does not work under the " + formulation.label()
                + " formulation; run with --formulation fitted, or remove it";
    }

    /** Gravity pulls the mirror image the same way, and not the mirrored way. */
    static void gravity(Case input, Diagnostics diagnostics) {
        Point gravity = input.constants().gravity();
        forEachBound(input, (position, axis, name) -> {
            if (Math.abs(gravity.get(axis)) > 0) {
                diagnostics.error(
                        position,
                        "gravity along " + "xyz".charAt(axis) + " breaks " + name
                                + "; set that component to 0, or model the whole");
            }
        });
    }

    /** A material must look the same in a mirror, which one with slanting fibres does not. */
    static void material(Case input, Body card, Constitutive material, Diagnostics diagnostics) {
        Section section = BodyBuilder.section(input);
        Map<Integer, String> mirrors = new TreeMap<>();
        input.reductions()
                .mirrors()
                .forEach(mirror -> mirrors.put(mirror.plane().axis(), name(mirror)));
        input.reductions()
                .section()
                .filter(own -> own.value() != Reductions.SectionChoice.PLANE_STRAIN)
                .ifPresent(own -> mirrors.put(1, name(own)));
        mirrors.forEach((axis, name) -> {
            if (!isSymmetric(material, section, axis)) {
                diagnostics.error(
                        card.material().position(),
                        "the material " + material.name() + " is not the same when " + "xyz".charAt(axis)
                                + " is mirrored, so it breaks " + name + " on line " + line(input, axis)
                                + "; lay its fibres along or across that axis, or in mirrored pairs, or model the whole");
            }
        });
    }

    private static boolean isSymmetric(Constitutive material, Section section, int axis) {
        Mat3 R = Mat3.diagonal(Vec3.of(i -> Scalar.of(i == axis ? -1 : 1)));
        UnaryOperator<Mat3> stress =
                F -> material.respond(new Constitutive.Input(F, material.initialState(), Scalar.of(0)))
                        .stress();
        Random random = new Random(1);
        // Some fibres bear only tension, so each trial stretches in every direction.
        for (int trial = 0; trial < 4; trial++) {
            double[] entries = random.doubles(9, -0.01, 0.01).toArray();
            Mat3 F = Mat3.IDENTITY.times(1.04).plus(section.asStress(Mat3.of((i, j) -> Scalar.of(entries[3 * i + j]))));
            Mat3 P = stress.apply(F);
            Mat3 mirrored = R.times(stress.apply(R.times(F).times(R))).times(R);
            Mat3 misfit = axis == 1 ? P.minus(mirrored) : section.asStress(P.minus(mirrored));
            if (misfit.squaredNorm().constant().orElse(0)
                    > ROUND_OFF * ROUND_OFF * P.squaredNorm().constant().orElse(0)) {
                return false;
            }
        }
        return true;
    }

    private interface BoundVisitor {
        void visit(Position position, int axis, String name);
    }

    private static void forEachBound(Case input, BoundVisitor visitor) {
        input.reductions()
                .section()
                .filter(card -> card.value() == Reductions.SectionChoice.AXISYMMETRIC)
                .ifPresent(card -> visitor.visit(card.position(), 0, name(card)));
        input.reductions()
                .mirrors()
                .forEach(card -> visitor.visit(card.position(), card.plane().axis(), name(card)));
    }

    private static int line(Case input, int axis) {
        return input.reductions().mirrors().stream()
                .filter(card -> card.plane().axis() == axis)
                .map(Reductions.MirrorCard::position)
                .findFirst()
                .orElseGet(() -> input.reductions().section().orElseThrow().position())
                .line();
    }

    private static String name(Reductions.SectionCard card) {
        return "the " + card.value().label() + " section";
    }

    private static String name(Reductions.MirrorCard card) {
        return "the symmetry across " + card.plane().axisName();
    }
}
