package spall.grammar.model;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import spall.diagnostics.Position;

/** A {@code tie}, which bonds two different bodies where they touch. */
public record TieCard(Position position, int mk1, int mk2) {
    /** The bodies that some ties join into one part with an mk, itself included. */
    public static SortedSet<Integer> partOf(List<TieCard> ties, int mk) {
        SortedSet<Integer> part = new TreeSet<>(List.of(mk));
        for (int before = 0; before < part.size(); ) {
            before = part.size();
            ties.stream()
                    .filter(tie -> part.contains(tie.mk1()) || part.contains(tie.mk2()))
                    .forEach(tie -> part.addAll(List.of(tie.mk1(), tie.mk2())));
        }
        return part;
    }
}
