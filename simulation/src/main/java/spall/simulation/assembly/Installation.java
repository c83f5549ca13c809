package spall.simulation.assembly;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Facts about this copy of Spall. */
public final class Installation {
    private Installation() {}

    public static String version() {
        return Objects.requireNonNullElse(Installation.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** The drop-in folders that the launcher names. */
    public static List<Path> pluginFolders() {
        return Stream.of(System.getProperty("spall.plugins", "").split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .map(Path::of)
                .filter(Files::exists)
                .toList();
    }
}
