package spall.grammar.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Position;

/** Reads users' files whole, up to a limit. */
public final class InputFiles {
    private InputFiles() {}

    /** The content, or an error that names the kind of file that is wanted, such as "a case file". */
    public static byte[] bytes(Path file, int most, String kind) {
        Position whole = new Position(file.toString(), 0);
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size, so the read is bounded as well.
            if (Files.size(file) <= most) {
                byte[] bytes = in.readNBytes(most + 1);
                if (bytes.length <= most) {
                    return bytes;
                }
            }
        } catch (NoSuchFileException e) {
            throw new BadInputException(whole, "no such file, so it cannot be read; check the name and the folder");
        } catch (IOException e) {
            String cause = Files.isDirectory(file) ? "this is a folder" : "cannot read it";
            throw new BadInputException(whole, cause + "; give " + kind + " that you may read");
        }
        throw new BadInputException(whole, "larger than the limit of " + (most >> 20) + " MiB; is it " + kind + "?");
    }
}
