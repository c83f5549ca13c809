package spall.grammar.read;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;

/** Gives each of a set of cards its own name. Names become parts of column and file names. */
final class CardNames {
    private static final Pattern USABLE = Pattern.compile("[A-Za-z0-9_-]{1,64}");

    private final IdentityHashMap<Card, String> given = new IdentityHashMap<>();

    /** By the name in lower case. */
    private final Map<String, Card> owners = new HashMap<>();

    /**
     * Takes the names that the bodies' cards of these kinds give, so that no default can take one first.
     *
     * @param strict kinds on which a bad name is an error
     * @param lenient kinds on which it is a warning, because files that give any text as their name must still run
     */
    CardNames(List<Card> bodies, List<String> strict, List<String> lenient) {
        claim(bodies, strict, Card::error);
        claim(bodies, lenient, (card, problem) -> card.warning(problem + ". The default name is used"));
    }

    private void claim(List<Card> bodies, List<String> kinds, BiConsumer<Card, String> report) {
        for (Card body : bodies) {
            for (Card card : body.children()) {
                String text =
                        kinds.contains(card.key()) ? card.attribute("name").text() : null;
                if (text != null) {
                    claim(card, PlainText.plain(text).strip(), report);
                }
            }
        }
    }

    private void claim(Card card, String name, BiConsumer<Card, String> report) {
        String subject = "the name \"" + PlainText.brief(name) + "\" of " + card.tag();
        if (!USABLE.matcher(name).matches()) {
            report.accept(
                    card,
                    subject + " cannot name a column or a file; use 1 to 64 letters from a to z, digits, _ and -");
            return;
        }
        Card owner = owners.putIfAbsent(Names.key(name), card);
        if (owner == null) {
            given.put(card, name);
        } else {
            report.accept(
                    card,
                    subject + " is also that of " + owner.tag() + " on line "
                            + owner.position().line() + "; give each its own");
        }
    }

    /** The card's own name, or one such as mk1_bcvel2 for the second card of its kind in that body. */
    String of(Card card, int mk, int ordinal) {
        return of(card, "mk" + mk + "_" + card.key() + ordinal);
    }

    /** Takes the names that a parent's children of these kinds give. A bad one is an error. */
    void claim(Card parent, List<String> kinds) {
        claim(List.of(parent), kinds, Card::error);
    }

    /** The card's own name, or a default, with a number after it if that is taken. */
    String of(Card card, String plain) {
        String name = given.get(card);
        if (name != null) {
            return name;
        }
        name = plain;
        for (int suffix = 2; owners.putIfAbsent(name, card) != null; suffix++) {
            name = plain + "_" + suffix;
        }
        return name;
    }
}
