package spall.grammar.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import spall.grammar.model.Body;
import spall.grammar.model.TieCard;

/** Reads each {@code <tie>} of a case. */
final class TieReader {
    private TieReader() {}

    static List<TieCard> read(Card structures, List<Body> bodies) {
        Map<Set<Integer>, TieCard> ties = new LinkedHashMap<>();
        for (Card card : structures.all("tie")) {
            int first = body(card.attribute("mk1"), bodies);
            int second = body(card.attribute("mk2"), bodies);
            if (first == Field.INVALID || second == Field.INVALID) {
                continue;
            } else if (first == second) {
                card.error(card.tag() + " names mk " + first + " twice; a tie joins two different bodies");
                continue;
            }
            TieCard earlier = ties.putIfAbsent(Set.of(first, second), new TieCard(card.position(), first, second));
            if (earlier != null) {
                card.idle("as line " + earlier.position().line() + " already ties these bodies");
            }
        }
        return List.copyOf(ties.values());
    }

    private static int body(Field field, List<Body> bodies) {
        int mk = field.integer(0, GeometryReader.MAX_MK);
        if (mk != Field.INVALID && bodies.stream().noneMatch(body -> body.mk() == mk)) {
            field.error(field.label() + " is " + mk + ", which is no <deformstrucbody>; a tie joins two bodies,"
                    + " and a <displacement> holds one in place");
            return Field.INVALID;
        }
        return mk;
    }
}
