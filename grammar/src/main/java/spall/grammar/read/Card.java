package spall.grammar.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import spall.diagnostics.FileDiagnostics;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.grammar.expression.Scope;
import spall.grammar.syntax.Element;

/**
 * An element that is switched on. It remembers the names that it is asked for, and those are the known ones: the
 * readers are the only schema. An absent card has no content, so readers need no case of their own for it.
 */
final class Card {
    private static final Set<String> REMARKS = Set.of("comment", "units_comment", "cmt", "objname", "active");

    private final Element element;
    private final String key;
    private final Scope scope;
    private final FileDiagnostics source;
    private final List<Card> children = new ArrayList<>();
    private final Set<String> knownChildren = new LinkedHashSet<>();
    private final Set<String> knownAttributes = new LinkedHashSet<>();
    private State state = State.PRESENT;
    private boolean textRead;

    private enum State {
        PRESENT,
        /** Present, but its content is not checked. */
        IGNORED,
        ABSENT,
        /** Absent and reported, so nothing more is said about what it should hold. */
        MISSED
    }

    Card(Element element, Scope scope, FileDiagnostics source) {
        this.element = element;
        this.key = Names.key(element.name());
        this.scope = scope;
        this.source = source;
    }

    void add(Card child) {
        children.add(child);
    }

    /** The name in lower case. */
    String key() {
        return key;
    }

    /** The name as messages show it. */
    String tag() {
        return "<" + PlainText.brief(element.name()) + ">";
    }

    boolean isPresent() {
        return state == State.PRESENT || state == State.IGNORED;
    }

    Position position() {
        return source.at(element.line());
    }

    FileDiagnostics source() {
        return source;
    }

    Scope scope() {
        return scope;
    }

    void error(String problem) {
        if (state != State.MISSED) {
            source.error(element.line(), problem);
        }
    }

    void warning(String problem) {
        source.warning(element.line(), problem);
    }

    /** Says why this card cannot act, if it is there. The reason continues "has no effect". */
    void idle(String reason) {
        if (isPresent()) {
            warning(tag() + " has no effect" + (reason.startsWith("as ") ? ", " : " ") + reason);
            ignore();
        }
    }

    /** The whole numbers in the attributes of these names that readers have asked for, here and below. */
    Set<Integer> numbers(List<String> names) {
        Set<Integer> numbers = new HashSet<>();
        for (String name : names) {
            if (knownAttributes.contains(name) && attribute(name).isPresent()) {
                numbers.add(attribute(name).quietly().integer(0, Integer.MAX_VALUE));
            }
        }
        children.forEach(child -> numbers.addAll(child.numbers(names)));
        return numbers;
    }

    /** Every child in file order. The caller names those it knows with {@link #expect}. */
    List<Card> children() {
        return children;
    }

    void expect(List<String> names) {
        knownChildren.addAll(names);
    }

    List<Card> all(String name) {
        knownChildren.add(name);
        List<Card> found = new ArrayList<>();
        for (Card child : children) {
            if (child.key.equals(name)) {
                found.add(child);
            }
        }
        return found;
    }

    /** The one child of this name, or an absent card. */
    Card child(String name) {
        List<Card> found = all(name);
        if (found.isEmpty()) {
            Card absent = new Card(new Element(name, element.line(), List.of(), List.of(), ""), scope, source);
            absent.state = state == State.MISSED ? State.MISSED : State.ABSENT;
            return absent;
        }
        for (Card extra : found.subList(1, found.size())) {
            extra.refuse(extra.tag() + " is already given on line "
                    + found.getFirst().element.line() + "; keep one");
        }
        return found.getFirst();
    }

    Card required(String name) {
        Card child = child(name);
        if (!child.isPresent()) {
            error(tag() + " has no <" + name + ">; add one");
            child.state = State.MISSED;
        }
        return child;
    }

    Field attribute(String name) {
        return attribute(name, name + " of " + tag());
    }

    Field attribute(String name, String label) {
        knownAttributes.add(name);
        Element.Attribute found = null;
        for (Element.Attribute attribute : element.attributes()) {
            if (attribute.name().equalsIgnoreCase(name)) {
                if (found != null) {
                    source.error(attribute.line(), tag() + " has " + name + " twice; keep one");
                }
                found = attribute;
            }
        }
        return found == null
                ? field(label, null, tag() + " has no " + name + "; add " + name + "=\"...\"")
                : new Field(label, found.value(), "", found.line(), scope, source);
    }

    /** Every attribute but the remarks, labelled with its name as written. */
    List<Field> attributes() {
        List<Field> fields = new ArrayList<>();
        for (Element.Attribute attribute : element.attributes()) {
            if (!isRemark(attribute.name())) {
                knownAttributes.add(Names.key(attribute.name()));
                fields.add(new Field(attribute.name(), attribute.value(), "", attribute.line(), scope, source));
            }
        }
        return fields;
    }

    /** The value of a child of the form {@code <name value="..."/>}. */
    Field value(String name) {
        Card child = child(name);
        if (!child.isPresent()) {
            return field(name, null, tag() + " has no " + name + "; add <" + name + " value=\"...\"/>");
        }
        return child.value();
    }

    /** The {@code value} attribute, which must be there. */
    Field value() {
        Field value = attribute("value", key);
        if (value.isPresent()) {
            return value;
        }
        error(value.ifMissing());
        return field(key, null, "");
    }

    /** A value that stands on this card's line. */
    Field field(String label, @Nullable String text, String ifMissing) {
        return new Field(label, text, state == State.MISSED ? "" : ifMissing, element.line(), scope, source);
    }

    String text() {
        textRead = true;
        return element.text();
    }

    Point point() {
        return new Point(
                attribute("x").number(Range.ANY),
                attribute("y").number(Range.ANY),
                attribute("z").number(Range.ANY));
    }

    /** The attributes x, y and z after a prefix, each of which may be left out. */
    Point point(String prefix, double fallback) {
        return new Point(
                attribute(prefix + "x").number(Range.ANY, fallback),
                attribute(prefix + "y").number(Range.ANY, fallback),
                attribute(prefix + "z").number(Range.ANY, fallback));
    }

    /** Accepts whatever this card holds, in silence. That is for what was never about solids; else see {@link #idle}. */
    void ignore() {
        state = isPresent() ? State.IGNORED : state;
    }

    /** Accepts children of these names, whatever they hold. */
    void ignore(List<String> names) {
        for (String name : names) {
            for (Card child : all(name)) {
                child.ignore();
            }
        }
    }

    void allowAttributes(String... names) {
        knownAttributes.addAll(List.of(names));
    }

    /** Reports an error that makes the rest of this card beside the point. */
    void refuse(String problem) {
        error(problem);
        ignore();
    }

    /** Warns of everything here and below that no reader asked for. */
    void reportUnknown() {
        if (state != State.PRESENT) {
            return;
        }
        for (Element.Attribute attribute : element.attributes()) {
            String name = attribute.name();
            if (!knownAttributes.contains(Names.key(name)) && !isRemark(name)) {
                source.warning(
                        attribute.line(),
                        "unknown attribute " + PlainText.brief(name) + " of " + tag() + " is ignored"
                                + source.suggestion(name, knownAttributes));
            }
        }
        if (!textRead && !element.text().isEmpty()) {
            warning("the text \"" + PlainText.brief(element.text()) + "\" inside " + tag() + " is ignored");
        }
        for (Card child : children) {
            if (knownChildren.contains(child.key)) {
                child.reportUnknown();
            } else if (child.state == State.PRESENT) {
                child.warning("unknown element " + child.tag() + " in " + tag() + " is ignored"
                        + source.suggestion(child.key, knownChildren));
            }
        }
    }

    private static boolean isRemark(String name) {
        return name.startsWith("_") || name.startsWith("xmlns") || REMARKS.contains(Names.key(name));
    }
}
