package spall.bench.work;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import spall.io.output.Disk;

/** A temporary folder, which goes even if the command is interrupted. */
public final class TemporaryFolder implements AutoCloseable {
    private final Path path;
    private final Thread sweeper;

    public TemporaryFolder() {
        try {
            path = Files.createTempDirectory("spall-bench");
        } catch (IOException e) {
            throw Disk.cannotWrite(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
        sweeper = new Thread(() -> remove(path));
        Runtime.getRuntime().addShutdownHook(sweeper);
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        remove(path);
        Runtime.getRuntime().removeShutdownHook(sweeper);
    }

    /** Removes a file, or a folder with all that is in it. */
    static void remove(Path file) {
        Disk.list(file).forEach(TemporaryFolder::remove);
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }
}
