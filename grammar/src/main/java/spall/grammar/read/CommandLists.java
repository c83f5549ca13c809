package spall.grammar.read;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;
import spall.grammar.syntax.Element;
import spall.grammar.syntax.Limits;

/** The named {@code <list>}s of a geometry, which {@code <runlist>} writes out in its own place. */
final class CommandLists {
    private record Named(Card card, Element content) {}

    private final Map<String, Named> lists = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private final Deque<String> running = new ArrayDeque<>();
    private long names;
    private long characters;

    void define(Card list, Element content) {
        String name = Names.key(list.attribute("name").string());
        if (lists.putIfAbsent(name, new Named(list, content)) != null) {
            list.error("there is already a <list> named " + PlainText.brief(name) + "; give each its own name");
        }
    }

    /** Passes on the content of the list that a {@code <runlist>} names, as many times as it says. */
    void run(Card runlist, Consumer<Element> action) {
        String name = Names.key(runlist.attribute("name").string());
        int times = runlist.attribute("times").integer(0, Limits.FILE_NAMES, 1);
        runlist.reportUnknown();
        Named list = lists.get(name);
        used.add(name);
        if (list == null) {
            runlist.error("there is no <list> named \"" + PlainText.brief(name) + "\""
                    + Names.suggestion(name, lists.keySet()));
        } else if (running.contains(name) || running.size() == Limits.ELEMENT_NESTING) {
            throw new BadInputException(
                    runlist.position(),
                    "the list " + PlainText.brief(name) + " runs itself, or lists nest more than "
                            + Limits.ELEMENT_NESTING + " deep; repeat a list with times=\"...\"");
        } else {
            running.push(name);
            for (int i = 0; i < times; i++) {
                count(list.content());
                if (names > Limits.FILE_NAMES || characters > Limits.FILE_BYTES) {
                    throw new BadInputException(
                            runlist.position(),
                            "written out, the lists have more than " + Limits.FILE_NAMES + " tags and attributes, or "
                                    + (Limits.FILE_BYTES >> 20) + " MiB; repeat them fewer times");
                }
                action.accept(list.content());
            }
            running.pop();
        }
    }

    private void count(Element element) {
        names += 1 + element.attributes().size();
        characters += element.name().length() + element.text().length();
        for (Element.Attribute attribute : element.attributes()) {
            characters += attribute.name().length() + attribute.value().length();
        }
        element.children().forEach(this::count);
    }

    void reportUnused() {
        lists.forEach((name, list) -> {
            if (!used.contains(name)) {
                list.card().idle("as no <runlist> names it");
            }
        });
    }
}
