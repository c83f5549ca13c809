package spall.grammar.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import spall.diagnostics.PlainText;

/** Builds the tree of the first element in a text, and ignores all that follows it. No DTD is ever read. */
public final class XmlReader {
    private static final Pattern ENTITY = Pattern.compile("&(lt|gt|amp|quot|apos|#[0-9]{1,6}|#x[0-9a-fA-F]{1,5});");

    private final String text;
    private final int maxNesting;
    private final ObjIntConsumer<String> warnings;
    private final XmlParser parser;
    private final Deque<Open> open = new ArrayDeque<>();
    private final List<Element> roots = new ArrayList<>();

    private record Open(
            String name, int line, List<Element.Attribute> attributes, List<Element> children, StringBuilder text) {}

    private XmlReader(String text, int maxNesting, int maxNames, ObjIntConsumer<String> warnings) {
        this.text = text;
        this.maxNesting = maxNesting;
        this.warnings = warnings;
        this.parser = Parsers.bailing(new XmlParser(new CommonTokenStream(new CountingLexer(text, maxNames))));
    }

    /** The root element, or a {@link SyntaxException}. Warnings are passed on with their line. */
    public static Element read(String text, int maxNesting, int maxNames, ObjIntConsumer<String> warnings) {
        XmlReader reader = new XmlReader(text, maxNesting, maxNames, warnings);
        while (reader.roots.isEmpty()) {
            reader.readPiece();
        }
        return reader.roots.getFirst();
    }

    private void readPiece() {
        Token first = parser.getCurrentToken();
        XmlParser.PieceContext piece;
        try {
            piece = parser.piece();
        } catch (ParseCancellationException e) {
            throw explain(first);
        }
        String source = Parsers.original(text, first);
        switch (first.getType()) {
            case XmlLexer.TAG_NAME -> start(source.substring(1), piece.startTag());
            case XmlLexer.END_TAG ->
                end(PlainText.plain(source.substring(2, source.length() - 1)).strip(), first.getLine());
            case XmlLexer.CDATA -> append(source.substring("<![CDATA[".length(), source.length() - "]]>".length()));
            default -> append(unescape(source));
        }
    }

    private void start(String name, XmlParser.StartTagContext tag) {
        int line = tag.getStart().getLine();
        if (open.size() == maxNesting) {
            throw new SyntaxException(line, "elements nest more than " + maxNesting + " deep; end each with />");
        }
        List<Element.Attribute> attributes = new ArrayList<>();
        for (XmlParser.AttributeContext attribute : tag.attribute()) {
            Token value = attribute.getStop();
            attributes.add(new Element.Attribute(
                    Parsers.original(text, attribute.getStart()),
                    unescape(text.substring(value.getStartIndex() + 1, value.getStopIndex())),
                    value.getLine()));
        }
        open.push(new Open(name, line, attributes, new ArrayList<>(), new StringBuilder()));
        if (tag.getStop().getType() == XmlLexer.SLASH_CLOSE) {
            close();
        }
    }

    private void end(String name, int line) {
        if (!open.isEmpty() && open.element().name().equalsIgnoreCase(name)) {
            close();
        } else if (open.stream().anyMatch(outer -> outer.name().equalsIgnoreCase(name))) {
            throw unclosed("</" + PlainText.brief(name) + "> on line " + line);
        } else {
            warnings.accept("</" + PlainText.brief(name) + "> closes nothing, and is ignored", line);
        }
    }

    private void close() {
        Open done = open.pop();
        String content = PlainText.plain(done.text().toString()).strip();
        (open.isEmpty() ? roots : open.element().children())
                .add(new Element(done.name(), done.line(), done.attributes(), done.children(), content));
    }

    private void append(String content) {
        if (!open.isEmpty()) {
            open.element().text().append(content);
        }
    }

    private SyntaxException unclosed(String before) {
        String name = PlainText.brief(open.element().name());
        return new SyntaxException(
                open.element().line(),
                "<" + name + "> is not closed before " + before + "; add </" + name + ">, or end the tag with />");
    }

    private SyntaxException explain(Token first) {
        if (first.getType() == Token.EOF) {
            return open.isEmpty()
                    ? new SyntaxException(1, "there is no <case> element; give a case file in XML")
                    : unclosed("the end of the file");
        }
        String problem =
                switch (first.getType()) {
                    case XmlLexer.OPEN_COMMENT -> "this comment never ends; close it with -->";
                    case XmlLexer.TAG_NAME ->
                        "cannot read the tag " + restOfLine(first)
                                + "; write each attribute as name=\"value\" in straight quotes, and end with > or />";
                    default -> "cannot read " + restOfLine(first) + "; a tag is <name ...> or </name>";
                };
        return new SyntaxException(first.getLine(), problem);
    }

    private String restOfLine(Token token) {
        int end = text.indexOf('\n', token.getStartIndex());
        return PlainText.brief(text.substring(token.getStartIndex(), end < 0 ? text.length() : end));
    }

    /** Expands XML's own entities. Any other ampersand stands for itself. */
    private static String unescape(String raw) {
        if (raw.indexOf('&') < 0) {
            return raw;
        }
        return ENTITY.matcher(raw).replaceAll(match -> Matcher.quoteReplacement(expand(match.group(1))));
    }

    private static String expand(String entity) {
        return switch (entity) {
            case "lt" -> "<";
            case "gt" -> ">";
            case "amp" -> "&";
            case "quot" -> "\"";
            case "apos" -> "'";
            case "#13", "#xD", "#xd" -> " ";
            default ->
                Character.toString(
                        entity.charAt(1) == 'x'
                                ? Integer.parseInt(entity.substring(2), 16)
                                : Integer.parseInt(entity.substring(1)));
        };
    }

    /** Bounds the number of tokens held, since each takes far more memory than its text. */
    private static final class CountingLexer extends XmlLexer {
        private final int maxNames;
        private int names;

        CountingLexer(String text, int maxNames) {
            super(Parsers.stream(text));
            this.maxNames = maxNames;
        }

        @Override
        public Token nextToken() {
            Token token = super.nextToken();
            int type = token.getType();
            if ((type == TAG_NAME || type == END_TAG || type == NAME || type == CDATA) && ++names > maxNames) {
                throw new SyntaxException(
                        token.getLine(), "the file has more than " + maxNames + " tags and attributes; shorten it");
            }
            return token;
        }
    }
}
