package spall.simulation.assembly;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import spall.io.output.Disk;

/** Facts about this copy of Spall. */
public final class Installation {
    private Installation() {}

    public static String version() {
        return Objects.requireNonNullElse(Installation.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** The drop-in folders that the launcher names, and then those given. */
    public static List<Path> pluginFolders(List<Path> given) {
        for (Path folder : given) {
            if (!Files.isDirectory(folder)) {
                throw Disk.refusal(folder, "this is not a folder; give --plugins the folder that holds the jars");
            }
        }
        Stream<Path> own = Stream.of(System.getProperty("spall.plugins", "").split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .map(Path::of)
                .filter(Files::exists);
        return Stream.concat(own, given.stream()).toList();
    }
}
