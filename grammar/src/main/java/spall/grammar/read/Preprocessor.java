package spall.grammar.read;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import spall.diagnostics.FileDiagnostics;
import spall.diagnostics.PlainText;
import spall.grammar.model.Overrides;
import spall.grammar.syntax.Element;

/**
 * The one pass in file order: it drops what is switched off, writes out the lists that are run, and gives each card the
 * newvars defined before it.
 */
final class Preprocessor {
    private final FileDiagnostics source;
    private final Overrides overrides;
    private final Variables variables;
    private final Set<String> declared = new LinkedHashSet<>();
    private final CommandLists lists = new CommandLists();

    private Preprocessor(FileDiagnostics source, Overrides overrides, Variables variables) {
        this.source = source;
        this.overrides = overrides;
        this.variables = variables;
    }

    static Card run(Element root, FileDiagnostics source, Overrides overrides, Variables variables) {
        Preprocessor preprocessor = new Preprocessor(source, overrides, variables);
        Card card = new Card(root, variables.snapshot(), source);
        preprocessor.fill(card, root);
        preprocessor.checkOverrides();
        preprocessor.lists.reportUnused();
        return card;
    }

    private void fill(Card parent, Element content) {
        boolean holdsLists = parent.key().equals("commands");
        for (Element element : holdsLists ? listsFirst(content) : content.children()) {
            Card card = new Card(element, variables.snapshot(), source);
            if (element.name().startsWith("_") || !card.attribute("active").flag(true)) {
                continue;
            }
            if (holdsLists && card.key().equals("list")) {
                lists.define(card, element);
                continue;
            }
            if (parent.key().equals("mainlist") && card.key().equals("runlist")) {
                lists.run(card, list -> fill(parent, list));
                continue;
            }
            switch (card.key()) {
                case "newvar", "newvarcte", "setvar" -> define(card);
                default -> {
                    if (card.key().equals("definition") && !variables.has("Dp")) {
                        variables.define("Dp", GeometryReader.spacing(card, overrides));
                    }
                    parent.add(card);
                    fill(card, element);
                }
            }
        }
    }

    /** The main list may run a list that stands after it. */
    private static List<Element> listsFirst(Element commands) {
        return commands.children().stream()
                .sorted(Comparator.comparing(element -> !element.name().equalsIgnoreCase("list")))
                .toList();
    }

    private void define(Card card) {
        for (Field written : card.attributes()) {
            String name = written.label();
            Field field =
                    new Field(PlainText.brief(name), written.text(), "", written.line(), variables.snapshot(), source);
            if (!Variables.isName(name)) {
                field.error(field.label() + " cannot name a variable; use letters, digits and _");
            } else if (card.key().equals("setvar")) {
                if (!variables.has(variables.spelling(name))) {
                    field.error(field.label() + " is not defined; use <newvar> for a new variable");
                }
                variables.define(variables.spelling(name), field.formula());
            } else {
                declared.add(name);
                String override = overrides.set().get(name);
                variables.define(
                        name, (override == null ? field : field.replacedBy("--set " + name, override)).formula());
            }
        }
    }

    private void checkOverrides() {
        for (String name : overrides.set().keySet()) {
            if (!declared.contains(name)) {
                String known = declared.isEmpty() ? "it has none" : "it has " + String.join(", ", declared);
                source.error(0, "--set " + PlainText.brief(name) + " names no <newvar> of this case; " + known);
            }
        }
    }
}
