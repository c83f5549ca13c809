package spall.grammar.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.PlainText;
import spall.grammar.syntax.Limits;
import spall.grammar.tables.Samples;
import spall.grammar.tables.UserTable;

/** The tables that a case names. Each file is read once, even if it is faulty. */
final class CurveFiles {
    private final Path caseFile;
    private final Diagnostics diagnostics;
    private final Map<Path, Samples> tables = new HashMap<>();
    private final Map<Path, List<String>> faults = new HashMap<>();
    private long bytes;

    CurveFiles(Path caseFile, Diagnostics diagnostics) {
        this.caseFile = caseFile;
        this.diagnostics = diagnostics;
    }

    /** The table under a name that is relative to the case file, or a {@link BadInputException}. */
    Samples get(String name) {
        return open(name, this::get);
    }

    /** The same with all its columns. It is read anew each time. */
    UserTable table(String name) {
        return open(name, (file, _) -> read(file));
    }

    private interface Loader<T> {
        T load(Path file, Path realPath) throws IOException;
    }

    private <T> T open(String name, Loader<T> loader) {
        try {
            Path file = caseFile.resolveSibling(name.replace('\\', '/'));
            if (Files.isRegularFile(file)) {
                return loader.load(file, file.toRealPath());
            }
        } catch (InvalidPathException | IOException e) {
            throw missing(name);
        }
        throw missing(name);
    }

    private static BadInputException missing(String name) {
        return new BadInputException(
                List.of("there is no file \"" + PlainText.brief(name) + "\"; give its name relative to the case file"));
    }

    private Samples get(Path file, Path key) throws IOException {
        Samples table = tables.get(key);
        if (table != null) {
            return table;
        }
        if (faults.containsKey(key)) {
            throw new BadInputException(faults.get(key));
        }
        try {
            table = Samples.of(read(file), diagnostics);
        } catch (BadInputException e) {
            faults.put(key, e.messages());
            throw e;
        }
        tables.put(key, table);
        return table;
    }

    private UserTable read(Path file) throws IOException {
        long size = Files.size(file);
        if (bytes + size > Limits.TABLE_BYTES) {
            throw new BadInputException(List.of(
                    "the tables of a case may hold " + (Limits.TABLE_BYTES >> 20) + " MiB in all; use fewer rows"));
        }
        bytes += size;
        return UserTable.read(file);
    }
}
