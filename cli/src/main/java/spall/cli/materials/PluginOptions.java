package spall.cli.materials;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import spall.simulation.assembly.Installation;
import spall.systems.materials.MaterialCatalog;

/** Where a command looks for materials. A picocli mixin. */
public final class PluginOptions {
    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "A folder of material jars, besides the installation's own. May be repeated.")
    private List<Path> folders = new ArrayList<>();

    public MaterialCatalog catalog() {
        return MaterialCatalog.discover(folders());
    }

    /** The installation's drop-in folders, and those given. */
    public List<Path> folders() {
        return Installation.pluginFolders(folders);
    }
}
