package spall.systems.materials;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import spall.material.Material;
import spall.material.Parameterised;
import spall.systems.materials.MaterialCatalog.Problem;

/** Loads plugins from jars and from the class path. Whatever fails is noted, and the search goes on. */
final class Discovery {
    private static final String VERSION_ATTRIBUTE = "Spall-Api-Version";
    private static final String CLASS_PATH = "class path";

    /** A service loader does not promise to get past a failure. */
    private static final int MAX_FAILURES = 20;

    final List<Plugin> plugins = new ArrayList<>();
    final List<Problem> problems = new ArrayList<>();
    private final Set<Path> visited = new HashSet<>();

    /** Shows a plugin the JDK and the API alone, so that its own libraries never meet Spall's. */
    private static final class ApiLoader extends ClassLoader {
        ApiLoader() {
            super(ClassLoader.getPlatformClassLoader());
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (name.startsWith("spall.material.") || name.startsWith("spall.math.")) {
                return Material.class.getClassLoader().loadClass(name);
            }
            throw new ClassNotFoundException(name);
        }
    }

    void classPath() {
        load(Material.class.getClassLoader(), CLASS_PATH, this::location);
    }

    void folder(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(Discovery::isJar).sorted().forEach(this::jar);
        } catch (IOException e) {
            String reason = Files.isDirectory(folder) ? "cannot be read" : "is not a folder";
            problems.add(new Problem(folder.toString(), "this place for plugins " + reason + "; check the path"));
        }
    }

    /** Hidden files are left out: macOS leaves a {@code ._name.jar} beside each jar that it copies. */
    private static boolean isJar(Path file) {
        String name = Plugin.key(file.getFileName().toString());
        return name.endsWith(".jar") && !name.startsWith(".") && !Files.isDirectory(file);
    }

    private void jar(Path jar) {
        String origin = jar.toString();
        try {
            if (!visited.add(jar.toRealPath())) {
                return;
            }
            String version = apiVersion(jar);
            if (!version.equals(Integer.toString(Material.API_VERSION))) {
                problems.add(new Problem(
                        origin,
                        "the jar is for version " + version + " of the material API, and this Spall has version "
                                + Material.API_VERSION + "; rebuild it against this Spall"));
                return;
            }
            int before = plugins.size() + problems.size();
            // The loader stays open, as the plugin's classes load whenever they are first used.
            load(new URLClassLoader(new URL[] {jar.toUri().toURL()}, new ApiLoader()), origin, _ -> origin);
            if (plugins.size() + problems.size() == before) {
                problems.add(new Problem(
                        origin,
                        "the jar offers no material; name its class in META-INF/services/" + Material.class.getName()
                                + ", or an equation of state or a failure model in the file of that kind"));
            }
        } catch (IOException e) {
            problems.add(new Problem(origin, "the jar cannot be read (" + e.getMessage() + "); replace or remove it"));
        }
    }

    private static String apiVersion(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            Manifest manifest = file.getManifest();
            String version =
                    manifest == null ? null : manifest.getMainAttributes().getValue(VERSION_ATTRIBUTE);
            return version == null ? "1" : version.strip();
        }
    }

    private void load(ClassLoader loader, String place, Function<Parameterised, String> origin) {
        for (PluginKind kind : PluginKind.values()) {
            load(kind, loader, place, origin);
        }
    }

    private void load(PluginKind kind, ClassLoader loader, String place, Function<Parameterised, String> origin) {
        Iterator<? extends Parameterised> providers =
                ServiceLoader.load(kind.service, loader).iterator();
        for (int failures = 0; failures < MAX_FAILURES; ) {
            try {
                if (!providers.hasNext()) {
                    return;
                }
                Parameterised provider = providers.next();
                plugins.add(Plugin.of(kind, provider, origin.apply(provider)));
            } catch (Throwable failure) {
                failures++;
                problems.add(new Problem(place, kind.withArticle() + " cannot be loaded: " + Plugin.describe(failure)));
            }
        }
    }

    /** Also marks the jar as visited, in case it lies in a plugin folder too. */
    private String location(Parameterised provider) {
        CodeSource source = provider.getClass().getProtectionDomain().getCodeSource();
        try {
            Path path = Path.of(source.getLocation().toURI());
            visited.add(path.toRealPath());
            return path.toString();
        } catch (IOException | URISyntaxException | RuntimeException notAFile) {
            return CLASS_PATH;
        }
    }
}
