package spall.cases;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import spall.cli.Console;
import spall.cli.Spall;
import spall.engine.ranks.Ranks;

/** Spall as built. A command's arguments are strings, paths, numbers, or lists of those. */
public final class Product {
    public static final Path CHECKOUT = Path.of(System.getProperty("spall.checkout"));
    public static final Path CASES = CHECKOUT.resolve("cases");
    static final Path INSTALLATION = CHECKOUT.resolve("dist/target/spall");
    static final Path LAUNCHER = INSTALLATION.resolve("spall");

    private Product() {}

    /** Carries out a command in this JVM, which saves the seconds that a new one takes to warm up. */
    public static Outcome spall(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Console console = new Console(new PrintWriter(out, true), new PrintWriter(err, true), false);
        int status = Spall.execute(console, Ranks::single, words(arguments).toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }

    public static List<String> words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(argument -> argument instanceof Collection<?> several
                        ? words(several.toArray()).stream()
                        : Stream.of(argument.toString()))
                .toList();
    }
}
