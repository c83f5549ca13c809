package spall.grammar.syntax;

import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import spall.diagnostics.PlainText;

/** The one way in which parsers are set up. */
public final class Parsers {
    private static final char FOREIGN = 0x7F;

    private Parsers() {}

    /** Makes the parser stop silently at its first error, which the caller words. */
    static <P extends Parser> P bailing(P parser) {
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        return parser;
    }

    /**
     * The text with one stand-in for every other character. ANTLR caches transitions only for ASCII, and is far
     * slower on the rest; this also makes a token's indices those of the Java string.
     */
    static CharStream stream(String text) {
        char[] chars = PlainText.plain(text).toCharArray();
        for (int i = 0; i < chars.length; i++) {
            chars[i] = chars[i] > FOREIGN ? FOREIGN : chars[i];
        }
        return CharStreams.fromString(new String(chars));
    }

    /** A token's own characters, from the text that was given to {@link #stream}. */
    public static String original(String text, Token token) {
        return text.substring(token.getStartIndex(), token.getStopIndex() + 1);
    }
}
