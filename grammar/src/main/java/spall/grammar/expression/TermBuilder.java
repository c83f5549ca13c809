package spall.grammar.expression;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import spall.diagnostics.BadInputException;
import spall.diagnostics.FileDiagnostics;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;
import spall.grammar.expression.Expression.Variable;
import spall.grammar.syntax.FormulaLexer;
import spall.grammar.syntax.FormulaParser;
import spall.grammar.syntax.Formulas;
import spall.grammar.syntax.Limits;
import spall.grammar.syntax.Parsers;
import spall.grammar.syntax.SyntaxException;
import spall.grammar.tables.Samples;

/** Turns the text of an expression into a tree with its names resolved, and points a caret at each fault. */
public final class TermBuilder {
    /** How many characters a message quotes on each side of the caret. */
    private static final int CONTEXT = 40;

    private static final Map<String, Operator> FUNCTIONS = functions();

    /** GenCase's functions of one argument that are written out in terms of the others. */
    private static final List<String> DERIVED = List.of("round", "int", "sindg", "cosdg", "tandg");

    private static final Set<Variable> TIME = EnumSet.of(Variable.T, Variable.DT, Variable.DX);
    private static final Set<Variable> PLACE =
            EnumSet.of(Variable.X0, Variable.Y0, Variable.Z0, Variable.NX, Variable.NY, Variable.NZ, Variable.DX);
    private static final String CURVE_FORM = "curve('file.csv', t)";

    private final String text;
    private final int line;
    private final Scope scope;
    private final FileDiagnostics source;

    private TermBuilder(String text, int line, Scope scope, FileDiagnostics source) {
        this.text = text;
        this.line = line;
        this.scope = scope;
        this.source = source;
    }

    /** The expression that starts on the given line. It is invalid if, and only if, an error has been reported. */
    public static Term build(String text, int line, Scope scope, FileDiagnostics source) {
        TermBuilder builder = new TermBuilder(text, line, scope, source);
        try {
            return builder.term(Formulas.parse(text, Limits.EXPRESSION_NESTING, Limits.EXPRESSION_TERMS));
        } catch (SyntaxException e) {
            int lines =
                    (int) text.chars().limit(e.place()).filter(c -> c == '\n').count();
            source.error(builder.lineAfter(lines), e.problem() + builder.caret(e.place()));
            return Term.INVALID;
        }
    }

    private static Map<String, Operator> functions() {
        Map<String, Operator> functions = new LinkedHashMap<>();
        for (Operator operator : EnumSet.range(Operator.IF, Operator.MAX)) {
            functions.put(Names.key(operator.name()), operator);
        }
        functions.put("log", Operator.LN);
        functions.put("eval", Operator.IF);
        functions.put("pow", Operator.POW);
        return functions;
    }

    private Term term(ParserRuleContext rule) {
        return switch (rule) {
            case FormulaParser.NegationContext negation -> prefixed(negation, term(negation.comparison()));
            case FormulaParser.PowerContext power -> power(power.signed());
            case FormulaParser.AtomContext atom -> atom(atom);
            default -> chain(rule);
        };
    }

    /** Operands with an operator between each two, bound from the left. */
    private Term chain(ParserRuleContext rule) {
        Term result = term((ParserRuleContext) rule.getChild(0));
        for (int i = 1; i < rule.getChildCount(); i += 2) {
            Token symbol = ((TerminalNode) rule.getChild(i)).getSymbol();
            if (i == 3 && rule instanceof FormulaParser.ComparisonContext) {
                source.warning(
                        lineAfter(symbol.getLine() - 1),
                        "this compares the 1 or 0 of the comparison before it; for a range, write a<x and x<b"
                                + caret(symbol.getStartIndex()));
            }
            result = apply(infix(symbol), symbol, List.of(result, term((ParserRuleContext) rule.getChild(i + 1))));
        }
        return result;
    }

    private static Operator infix(Token symbol) {
        return switch (symbol.getType()) {
            case FormulaLexer.OR -> Operator.OR;
            case FormulaLexer.AND -> Operator.AND;
            case FormulaLexer.LESS -> Operator.LESS;
            case FormulaLexer.LESS_EQUAL -> Operator.LESS_EQUAL;
            case FormulaLexer.GREATER -> Operator.GREATER;
            case FormulaLexer.GREATER_EQUAL -> Operator.GREATER_EQUAL;
            case FormulaLexer.EQUAL -> Operator.EQUAL;
            case FormulaLexer.NOT_EQUAL -> Operator.NOT_EQUAL;
            case FormulaLexer.PLUS -> Operator.ADD;
            case FormulaLexer.MINUS -> Operator.SUBTRACT;
            case FormulaLexer.TIMES -> Operator.MULTIPLY;
            case FormulaLexer.DIVIDE -> Operator.DIVIDE;
            default -> throw new IllegalArgumentException(symbol.getText());
        };
    }

    private Term power(List<FormulaParser.SignedContext> factors) {
        Term result = prefixed(factors.getLast(), atom(factors.getLast().atom()));
        for (int i = factors.size() - 2; i >= 0; i--) {
            FormulaParser.SignedContext base = factors.get(i);
            result = prefixed(base, apply(Operator.POW, base.getStop(), List.of(atom(base.atom()), result)));
        }
        return result;
    }

    /** Applies the signs or the nots that stand before the rule's last child. */
    private Term prefixed(ParserRuleContext rule, Term operand) {
        Term result = operand;
        for (int i = rule.getChildCount() - 2; i >= 0; i--) {
            Token symbol = ((TerminalNode) rule.getChild(i)).getSymbol();
            if (symbol.getType() != FormulaLexer.PLUS) {
                result = apply(
                        symbol.getType() == FormulaLexer.NOT ? Operator.NOT : Operator.NEGATE, symbol, List.of(result));
            }
        }
        return result;
    }

    private Term atom(FormulaParser.AtomContext atom) {
        Token first = atom.getStart();
        return switch (first.getType()) {
            case FormulaLexer.NUMBER -> number(first);
            case FormulaLexer.NAME ->
                atom.arguments() == null
                        ? name(first)
                        : call(first, atom.arguments().disjunction());
            case FormulaLexer.STRING -> error(first, "text in quotes can only name the file of " + CURVE_FORM);
            case FormulaLexer.NOT_OPEN -> apply(Operator.NOT, first, List.of(term(atom.disjunction())));
            default -> term(atom.disjunction());
        };
    }

    private Term number(Token token) {
        double value = Double.parseDouble(token.getText());
        return Double.isFinite(value) ? Term.number(value) : error(token, "this number is too large; stay below 1e308");
    }

    private Term name(Token token) {
        String name = Parsers.original(text, token);
        Optional<String> refusal = scope.refusal(name);
        if (refusal.isPresent()) {
            return error(token, name + " " + refusal.get());
        }
        Optional<Term> found = scope.find(name);
        if (found.isPresent()) {
            // T and t, or X and x, are different quantities in any formula, so one of them is probably missing.
            if (name.length() == 1 && !scope.spelling(name).equals(name)) {
                source.warning(
                        lineAfter(token.getLine() - 1),
                        name + " is not defined, and is read as " + scope.spelling(name) + "; define it, or write "
                                + scope.spelling(name) + caret(token.getStartIndex()));
            }
            return found.get();
        }
        if (name.equalsIgnoreCase("pi")) {
            return Term.number(Math.PI);
        }
        String advice = functionNames().contains(Names.key(name))
                ? " is a function; put its arguments in parentheses"
                : " is not defined; define it before this place" + Names.suggestion(name, scope.names());
        return error(token, PlainText.brief(name) + advice);
    }

    private Term call(Token token, List<FormulaParser.DisjunctionContext> rules) {
        String name = PlainText.brief(Parsers.original(text, token));
        if (name.equalsIgnoreCase("curve")) {
            return curve(token, rules);
        }
        List<Term> arguments = new ArrayList<>();
        for (ParserRuleContext rule : rules) {
            arguments.add(term(rule));
        }
        if (name.equalsIgnoreCase("pi") && arguments.isEmpty()) {
            return Term.number(Math.PI);
        }
        if (DERIVED.contains(Names.key(name))) {
            return arguments.size() == 1
                    ? derived(Names.key(name), token, arguments.getFirst())
                    : error(token, name + " takes 1 argument, not " + arguments.size());
        }
        Operator operator = name.equalsIgnoreCase("log") ? scope.logarithm() : FUNCTIONS.get(Names.key(name));
        if (operator == null) {
            return error(token, "unknown function " + name + Names.suggestion(name, functionNames()));
        }
        if ((operator == Operator.MIN || operator == Operator.MAX) && arguments.size() > 2) {
            Term result = arguments.getFirst();
            for (Term next : arguments.subList(1, arguments.size())) {
                result = apply(operator, token, List.of(result, next));
            }
            return result;
        }
        if (arguments.size() != operator.arity()) {
            String count = operator.arity() == 1 ? "1 argument" : operator.arity() + " arguments";
            return error(token, name + " takes " + count + ", not " + arguments.size());
        }
        return apply(operator, token, arguments);
    }

    private static List<String> functionNames() {
        List<String> names = new ArrayList<>(FUNCTIONS.keySet());
        names.addAll(DERIVED);
        names.add("curve");
        return names;
    }

    private Term derived(String name, Token token, Term argument) {
        if (name.endsWith("dg")) {
            Term radians = apply(Operator.MULTIPLY, token, List.of(argument, Term.number(Math.PI / 180)));
            Operator function =
                    name.equals("sindg") ? Operator.SIN : name.equals("cosdg") ? Operator.COS : Operator.TAN;
            return apply(function, token, List.of(radians));
        }
        // As in C, round takes halves away from zero, and int cuts towards it.
        Term half = Term.number(name.equals("round") ? 0.5 : 0);
        Term negative = apply(Operator.LESS, token, List.of(argument, Term.number(0)));
        Term up = apply(Operator.CEIL, token, List.of(apply(Operator.SUBTRACT, token, List.of(argument, half))));
        Term down = apply(Operator.FLOOR, token, List.of(apply(Operator.ADD, token, List.of(argument, half))));
        return apply(Operator.IF, token, List.of(negative, up, down));
    }

    private Term curve(Token token, List<FormulaParser.DisjunctionContext> rules) {
        if (rules.size() != 2 || !isQuoted(rules.getFirst())) {
            return error(token, "curve takes a file's name in quotes and an argument, as in " + CURVE_FORM);
        }
        Term argument = term(rules.getLast());
        Token name = rules.getFirst().getStart();
        Samples table;
        try {
            table = scope.curve(text.substring(name.getStartIndex() + 1, name.getStopIndex())
                    .strip());
        } catch (BadInputException e) {
            return error(name, "cannot use this table: " + PlainText.printable(String.join("; ", e.messages())));
        }
        if (!argument.valid()) {
            return Term.INVALID;
        }
        if (argument.skips()) {
            return misplacedSkip(token);
        }
        boolean expanded = !TIME.containsAll(argument.variables()) && !PLACE.containsAll(argument.variables());
        if (expanded && table.size() > Limits.EXPANDED_CURVE_ROWS) {
            return error(
                    token,
                    "this curve's argument changes both from particle to particle and from step to step, so each row"
                            + " becomes code that every particle runs; its table may have " + Limits.EXPANDED_CURVE_ROWS
                            + " rows, not " + table.size()
                            + ". Use fewer, or an argument of time alone or of x0 y0 z0 alone");
        }
        int size = argument.size() + (expanded ? table.size() : 1);
        checkLimits(token, argument.depth(), size);
        return new Term(
                new Expression.Curve(table, argument.expression()),
                argument.depth() + 1,
                size,
                argument.variables(),
                false,
                true);
    }

    private static boolean isQuoted(ParserRuleContext rule) {
        return rule.getStart().getType() == FormulaLexer.STRING
                && rule.getStart().equals(rule.getStop());
    }

    private Term apply(Operator operator, Token token, List<Term> arguments) {
        List<Expression> expressions = new ArrayList<>();
        Set<Variable> variables = EnumSet.noneOf(Variable.class);
        int depth = 0;
        int size = 1;
        boolean skips = false;
        for (Term argument : arguments) {
            if (!argument.valid()) {
                return Term.INVALID;
            }
            if (argument.skips() && (operator != Operator.IF || expressions.isEmpty())) {
                return misplacedSkip(token);
            }
            expressions.add(argument.expression());
            variables.addAll(argument.variables());
            depth = Math.max(depth, argument.depth());
            size += argument.size();
            skips |= argument.skips();
        }
        checkLimits(token, depth, size);
        return new Term(new Expression.Apply(operator, expressions), depth + 1, size, variables, skips, true);
    }

    private Term misplacedSkip(Token token) {
        return error(token, "skip has no value to compute with; use it only as a branch of the outermost ifs");
    }

    /** The depth is that of the deepest argument. */
    private static void checkLimits(Token token, int depth, int size) {
        if (depth >= Limits.EXPRESSION_DEPTH) {
            throw new SyntaxException(
                    token.getStartIndex(),
                    "operations nest more than " + Limits.EXPRESSION_DEPTH
                            + " deep; split a long chain into groups in parentheses");
        }
        if (size > Limits.EXPRESSION_TERMS) {
            throw new SyntaxException(
                    token.getStartIndex(),
                    "with its locals written out, the expression has more than " + Limits.EXPRESSION_TERMS
                            + " terms; simplify it");
        }
    }

    private Term error(Token token, String problem) {
        source.error(lineAfter(token.getLine() - 1), problem + caret(token.getStartIndex()));
        return Term.INVALID;
    }

    /** An expression from the command line has no line, however many it spans. */
    private int lineAfter(int lineBreaks) {
        return line == 0 ? 0 : line + lineBreaks;
    }

    private String caret(int offset) {
        int from = Math.max(0, offset - CONTEXT);
        int to = Math.min(text.length(), offset + CONTEXT);
        String before = "    " + (from > 0 ? "..." : "") + text.substring(from, offset);
        String after = text.substring(offset, to) + (to < text.length() ? "..." : "");
        return "\n" + PlainText.printable(before + after) + "\n" + " ".repeat(before.length()) + "^";
    }
}
