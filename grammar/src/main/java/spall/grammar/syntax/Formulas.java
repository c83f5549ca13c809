package spall.grammar.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import spall.diagnostics.PlainText;

/** Parses expressions. */
public final class Formulas {
    private Formulas() {}

    /** The syntax tree, or a {@link SyntaxException}. The limits are checked before the parser can recurse. */
    public static FormulaParser.DisjunctionContext parse(String text, int maxNesting, int maxTokens) {
        FormulaLexer lexer = new FormulaLexer(Parsers.stream(text));
        List<Token> tokens = new ArrayList<>();
        int nesting = 0;
        for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
            tokens.add(token);
            if (token.getType() == FormulaLexer.OPEN || token.getType() == FormulaLexer.NOT_OPEN) {
                nesting++;
            } else if (token.getType() == FormulaLexer.CLOSE) {
                nesting--;
            }
            if (nesting > maxNesting) {
                throw new SyntaxException(
                        token.getStartIndex(),
                        "parentheses nest more than " + maxNesting + " deep; simplify the expression");
            }
            if (tokens.size() > maxTokens) {
                throw new SyntaxException(
                        token.getStartIndex(), "the expression has more than " + maxTokens + " terms; shorten it");
            }
        }
        if (tokens.isEmpty()) {
            throw new SyntaxException(text.length(), "the expression is empty; write a number or a formula");
        }
        FormulaParser parser = Parsers.bailing(new FormulaParser(new CommonTokenStream(new ListTokenSource(tokens))));
        try {
            return parser.formula().disjunction();
        } catch (ParseCancellationException e) {
            throw explain(text, parser.getCurrentToken(), tokens.getLast(), nesting);
        }
    }

    private static SyntaxException explain(String text, Token found, Token last, int unclosed) {
        if (found.getType() == Token.EOF) {
            String need = unclosed > 0 ? "close it with \")\"" : "add a value after \"" + last.getText() + "\"";
            return new SyntaxException(last.getStopIndex() + 1, "the expression ends too soon; " + need);
        }
        String word = Parsers.original(text, found);
        String advice =
                switch (found.getType()) {
                    case FormulaLexer.COMMA -> "a comma only separates arguments, so write decimals with a point";
                    case FormulaLexer.NAME, FormulaLexer.NUMBER, FormulaLexer.STRING, FormulaLexer.OPEN ->
                        "put an operator such as * before it";
                    case FormulaLexer.CLOSE -> unclosed < 0 ? "it closes nothing" : "put a value before it";
                    case FormulaLexer.OTHER ->
                        switch (word) {
                            case "=" -> "compare with ==";
                            case "'", "\"" -> "this quote is not closed";
                            default -> "expressions have no such symbol";
                        };
                    default -> "put a value before it";
                };
        return new SyntaxException(found.getStartIndex(), "unexpected \"" + PlainText.brief(word) + "\"; " + advice);
    }
}
