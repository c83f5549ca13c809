package spall.grammar.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;

/** The {@code <parameter key="..." value="..."/>} list. */
final class Parameters {
    private static final List<String> KEYS = List.of("TimeMax", "TimeOut", "StepAlgorithm", "Kernel");

    private final Card list;
    private final Map<String, Field> fields = new HashMap<>();

    Parameters(Card list) {
        this.list = list;
        list.ignore(List.of("simulationdomain"));
        for (Card card : list.all("parameter")) {
            card.allowAttributes("value");
            String written = card.attribute("key").string();
            // DualSPHysics files switch a key off with a leading #.
            if (!written.isEmpty() && !written.startsWith("#") && !written.startsWith("_")) {
                add(card, PlainText.brief(written));
            }
        }
    }

    /** The value under one of the keys that are used. */
    Field get(String key) {
        String advice = "the case has no " + key + "; add <parameter key=\"" + key + "\" value=\"...\"/>";
        return fields.getOrDefault(Names.key(key), list.field(key, null, advice));
    }

    private void add(Card card, String written) {
        String key = Names.key(written);
        if (KEYS.stream().anyMatch(written::equalsIgnoreCase)) {
            Field value = card.attribute("value", written);
            if (!value.isPresent()) {
                card.error(value.ifMissing());
            }
            if (fields.put(key, value) != null) {
                card.error(written + " is given twice; keep one");
            }
        } else if (key.contains("periodic")) {
            card.error("periodic boundaries are not supported; remove " + written);
        } else if (key.equals("dtfixed") || key.equals("dtfixedfile")) {
            String value = card.attribute("value").text();
            if (value != null && !value.matches("(?i)[0., ]*|none")) {
                card.warning(written + " is ignored; fix the step with <timestep> in <deformstrucs>");
            }
        } else if (!FluidSettings.HARMLESS_PARAMETERS.contains(key)) {
            List<String> known = new ArrayList<>(KEYS);
            known.addAll(FluidSettings.HARMLESS_PARAMETERS);
            card.warning("unknown parameter " + written + " is ignored"
                    + list.source().suggestion(key, known));
        }
    }
}
