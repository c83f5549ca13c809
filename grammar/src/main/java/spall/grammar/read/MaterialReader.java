package spall.grammar.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Given;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;
import spall.grammar.model.MaterialCard;
import spall.grammar.tables.Samples;

/** Reads a body's material, and checks all that can be checked without its plugin. */
final class MaterialReader {

    /** The materials of constitmodel 1, 2 and 3, of which the last is plastic. Nothing else names a plugin. */
    private static final List<String> MODELS = List.of("svk", "neo-hookean", "j2");

    private static final List<String> ELASTIC = List.of("youngmod", "poissratio", "u_lambda", "u_mu", "u_bulk");
    private static final List<String> PLASTIC = List.of("yieldstress", "hardening");
    private static final Set<Set<String>> PAIRS = Set.of(
            Set.of("youngmod", "poissratio"),
            Set.of("u_lambda", "u_mu"),
            Set.of("u_lambda", "u_bulk"),
            Set.of("u_mu", "u_bulk"));
    private static final Range POISSON = new Range(Math.nextUp(-1.0), Math.nextDown(0.5), "above -1 and below 0.5");

    private MaterialReader() {}

    static boolean isPlastic(String name) {
        return name.equals(MODELS.getLast());
    }

    static MaterialCard read(Card body, CurveFiles tables) {
        Map<String, Given> cards = cards(body);
        Card material = body.child("material");
        Field constitmodel = body.value("constitmodel");
        if (material.isPresent()) {
            if (constitmodel.isPresent()) {
                constitmodel.error("<constitmodel> and <material> both choose the material; keep one");
            }
            String name = Names.key(material.attribute("name").string());
            return new MaterialCard(
                    material.position(),
                    name,
                    parameters(material, Set.of("name", "curve")),
                    cards,
                    curve(material.attribute("curve"), tables));
        }
        int model = constitmodel.integer(0, MODELS.size(), 0);
        // 0 stands for the default.
        String name = model == Field.INVALID ? "" : MODELS.get(Math.max(model, 1) - 1);
        dropSurplusElastic(body, cards);
        checkElastic(body, cards);
        if (isPlastic(name)) {
            if (!cards.containsKey("yieldstress")) {
                constitmodel.error("constitmodel 3 needs a yield stress; add <yieldstress value=\"...\"/>");
            }
        } else if (model != Field.INVALID) {
            for (String plastic : PLASTIC) {
                if (cards.remove(plastic) != null) {
                    body.child(plastic).warning(plastic + " is ignored, as only constitmodel 3 is plastic");
                }
            }
        }
        return new MaterialCard(constitmodel.position(), name, Map.of(), cards, Optional.empty());
    }

    static Optional<MaterialCard> eos(Card body) {
        return Optional.of(body.child("eos")).filter(Card::isPresent).map(MaterialReader::named);
    }

    static List<MaterialCard> failures(Card body) {
        List<MaterialCard> failures = new ArrayList<>();
        for (Card card : body.all("failure")) {
            MaterialCard failure = named(card);
            if (failures.stream().anyMatch(other -> other.name().equals(failure.name()))) {
                card.error("the body has the failure model " + PlainText.brief(failure.name()) + " twice; keep one");
            }
            failures.add(failure);
        }
        return failures;
    }

    private static MaterialCard named(Card card) {
        String name = Names.key(card.attribute("name").string());
        return new MaterialCard(card.position(), name, parameters(card, Set.of("name")), Map.of(), Optional.empty());
    }

    private static Optional<Samples> curve(Field field, CurveFiles tables) {
        String name = field.isPresent() ? field.string() : "";
        try {
            return name.isEmpty() ? Optional.empty() : Optional.of(tables.get(name));
        } catch (BadInputException e) {
            e.messages().forEach(field::error);
            return Optional.empty();
        }
    }

    private static Map<String, Given> cards(Card body) {
        body.expect(ELASTIC);
        body.expect(PLASTIC);
        Map<String, Given> cards = new LinkedHashMap<>();
        for (Card card : body.children()) {
            String name = card.key();
            if ((ELASTIC.contains(name) || PLASTIC.contains(name)) && !cards.containsKey(name)) {
                Range range =
                        switch (name) {
                            case "poissratio" -> POISSON;
                            case "u_lambda", "hardening" -> Range.ANY;
                            default -> Range.POSITIVE;
                        };
                cards.put(name, new Given(body.value(name).number(range), card.position()));
            }
        }
        return cards;
    }

    private static Map<String, Given> parameters(Card material, Set<String> others) {
        Map<String, Given> parameters = new LinkedHashMap<>();
        for (Field field : material.attributes()) {
            String name = Names.key(field.label());
            if (!others.contains(name)
                    && parameters.put(name, new Given(field.number(Range.ANY), field.position())) != null) {
                field.error(material.tag() + " has " + PlainText.brief(name) + " twice; keep one");
            }
        }
        return parameters;
    }

    /** As in SoliDualSPHysics, two u_ constants win over youngmod and poissratio, which in turn win over one. */
    private static void dropSurplusElastic(Card body, Map<String, Given> cards) {
        List<String> engineering = ELASTIC.subList(0, 2);
        List<String> direct =
                ELASTIC.stream().skip(2).filter(cards::containsKey).toList();
        if (direct.size() == 2) {
            drop(body, cards, engineering, direct);
        } else if (direct.size() == 1 && cards.keySet().containsAll(engineering)) {
            drop(body, cards, direct, engineering);
        }
    }

    private static void drop(Card body, Map<String, Given> cards, List<String> losers, List<String> winners) {
        for (String name : losers) {
            cards.remove(name);
            body.child(name).idle("beside " + String.join(" and ", winners));
        }
    }

    private static void checkElastic(Card body, Map<String, Given> cards) {
        List<String> given = ELASTIC.stream().filter(cards::containsKey).toList();
        if (!PAIRS.contains(Set.copyOf(given))) {
            body.error("the body has " + (given.isEmpty() ? "no elastic constants" : String.join(", ", given))
                    + "; give either youngmod with poissratio, or two of u_lambda, u_mu and u_bulk");
            return;
        }
        Given lambda = cards.get("u_lambda");
        Given mu = cards.get("u_mu");
        Given bulk = cards.get("u_bulk");
        if (lambda != null && mu != null && lambda.value() + 2 * mu.value() / 3 <= 0) {
            body.child("u_lambda").error("the bulk modulus is not positive; u_lambda must be above -2/3 of u_mu");
        }
        if (lambda != null && bulk != null && bulk.value() <= lambda.value()) {
            body.child("u_lambda").error("the shear modulus is not positive; u_lambda must be below u_bulk");
        }
    }
}
