package spall.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;
import spall.io.output.Disk;

/** {@code spall new}. */
@Command(
        name = "new",
        description = "Write a short case to start from. Without a template, list them.",
        footer = {"%nExamples:", "  spall new bending", "  spall new impact rod.xml"})
final class NewCommand implements Callable<Integer> {
    /** The templates' names, for the help and for completion. */
    static final class Templates implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return templates().keySet().iterator();
        }
    }

    @ParentCommand
    private @Nullable Spall spall;

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "TEMPLATE",
            completionCandidates = Templates.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    @Nullable
    String template;

    @Parameters(index = "1", arity = "0..1", paramLabel = "FILE", description = "Default: TEMPLATE.xml.")
    @Nullable
    Path named;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "The same, as an option.")
    @Nullable
    Path out;

    private static Map<String, String> templates() {
        Map<String, String> all = new LinkedHashMap<>();
        all.put("tension", "A round bar is pulled slowly past its yield stress");
        all.put("bending", "A clamped strip sags under a load at its end");
        all.put("indentation", "A rigid ball leaves a dent in a block");
        all.put("impact", "A rod hits a rigid wall, and its foot spreads");
        all.put("perforation", "A steel slug punches a plug out of a plate");
        all.put("fracture", "A crack runs across a notched, brittle plate");
        return all;
    }

    @Override
    public Integer call() {
        Console console = requireNonNull(spall).console();
        Map<String, String> all = templates();
        if (template == null) {
            BadInputException.require(out == null, "name a template: " + String.join(", ", all.keySet()));
            all.forEach((name, purpose) -> console.out().printf("%-12s %s%n", name, purpose));
            return Spall.DONE;
        }
        String name = Names.key(template);
        BadInputException.require(
                all.containsKey(name),
                "there is no template " + PlainText.brief(template) + Names.suggestion(name, all.keySet())
                        + ". `spall new` lists them");
        BadInputException.require(named == null || out == null, "the file is named twice; keep one");
        Path file = named != null ? named : out != null ? out : Path.of(name + ".xml");
        write(name, file);
        console.out().println("Wrote " + file + ". Edit it, or run it as it is with: spall run " + file);
        return Spall.DONE;
    }

    private static void write(String name, Path file) {
        try (InputStream text = requireNonNull(NewCommand.class.getResourceAsStream("templates/" + name + ".xml"))) {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            // The copy fails if anything has that name, even something that appeared a moment ago.
            Files.copy(text, file);
        } catch (IOException e) {
            if (e instanceof FileAlreadyExistsException && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw Disk.refusal(file, "it exists already; give another name, as in spall new " + name + " mine.xml");
            }
            throw Disk.cannotWrite(file, e);
        }
    }
}
