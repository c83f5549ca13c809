package spall.simulation.assembly;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spall.diagnostics.Diagnostics;
import spall.engine.layout.BondCoefficients;
import spall.geometry.shapes.Seams;
import spall.geometry.shapes.SurfaceParts;
import spall.geometry.shapes.TrueShape;
import spall.grammar.model.TieCard;
import spall.systems.ties.SeamGaps;
import spall.systems.ties.SeamParticles;

/** Finds the seams of a case's ties, and makes their physics. */
final class TieAssembler {
    /** The mks of the tied bodies, in the order by which the seams number them. */
    private final List<Integer> mks;

    private final Seams seams;

    /** Reports the ties whose bodies do not touch. */
    TieAssembler(List<TieCard> ties, List<BodyBuilder.Draft> drafts, Diagnostics diagnostics) {
        Set<Set<Integer>> pairs =
                ties.stream().map(tie -> Set.of(tie.mk1(), tie.mk2())).collect(Collectors.toSet());
        List<BodyBuilder.Draft> tied = drafts.stream()
                .filter(draft -> pairs.stream()
                        .anyMatch(pair -> pair.contains(draft.card().mk())))
                .toList();
        mks = tied.stream().map(draft -> draft.card().mk()).toList();
        List<Seams.Side> sides = tied.stream()
                .map(draft -> new Seams.Side(
                        draft.usable().orElseThrow().solid(), draft.parts().orElseThrow()))
                .toList();
        seams = new Seams(sides, (a, b) -> !a.equals(b) && pairs.contains(Set.of(mks.get(a), mks.get(b))));
        Set<Set<Integer>> touching = seams.points().stream()
                .map(point -> Set.of(mks.get(point.first()), mks.get(point.second())))
                .collect(Collectors.toSet());
        for (TieCard tie : ties) {
            if (!touching.contains(Set.of(tie.mk1(), tie.mk2()))) {
                diagnostics.error(
                        tie.position(),
                        "the tied bodies do not touch: " + describe(tie.mk1(), sides) + ", and "
                                + describe(tie.mk2(), sides)
                                + "; draw them with a face in common, or let the later one overlap the earlier");
            }
        }
    }

    private String describe(int mk, List<Seams.Side> sides) {
        TrueShape shape = sides.get(mks.indexOf(mk)).shape();
        return "mk " + mk + " spans " + shape.min().brief() + " to "
                + shape.max().brief();
    }

    /** The parts of a body's surface, if it has a true one. */
    Optional<SurfaceParts> parts(BodyBuilder.Draft draft) {
        int side = mks.indexOf(draft.card().mk());
        return side < 0 ? draft.parts() : Optional.of(seams.parts(side));
    }

    /** The first half of each tied body's physics, by mk. */
    Map<Integer, SeamGaps> gaps(List<BodyBuilder.Built> bodies) {
        List<BodyBuilder.Built> tied =
                bodies.stream().filter(body -> mks.contains(body.card().mk())).toList();
        if (tied.isEmpty()) {
            return Map.of();
        }
        List<SeamParticles.Side> sides = IntStream.range(0, tied.size())
                .mapToObj(k -> new SeamParticles.Side(
                        tied.get(k).solid(), tied.get(k).fit().orElseThrow().shape(), seams.of(k)))
                .toList();
        SeamParticles particles = new SeamParticles(sides);
        Map<Integer, SeamGaps> gaps = new HashMap<>();
        for (int k = 0; k < tied.size(); k++) {
            BondCoefficients gradient = tied.get(k)
                    .fit()
                    .orElseThrow()
                    .gradientAt(
                            "gradient on seams",
                            sides.get(k).points().stream()
                                    .map(point -> point.sample().particle()));
            gaps.put(mks.get(k), new SeamGaps(particles, k, gradient, side -> toughness(tied.get(side))));
        }
        return gaps;
    }

    private static double toughness(BodyBuilder.Built body) {
        return body.card()
                .fracture()
                .filter(_ -> body.solid().cracks().isPresent())
                .map(fracture -> fracture.gc() * fracture.lengthScale())
                .orElse(0.0);
    }
}
