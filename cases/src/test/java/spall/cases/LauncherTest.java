package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code spall} script: how it finds a JDK, and when it builds. */
class LauncherTest {
    @TempDir
    Path scratch;

    @Test
    void throughALinkItPassesOverAnOldJavaAndUsesItsRecordOfClasses() throws Exception {
        Path old = scratch.resolve("jdk-17");
        script(old.resolve("bin/java"), "exit 17");
        Files.writeString(old.resolve("release"), "JAVA_VERSION=\"17.0.15\"\n");
        Path current = Files.createDirectories(scratch.resolve(".jdks")).resolve("current");
        Files.createSymbolicLink(current, Path.of(System.getProperty("java.home")));
        Path link = Files.createSymbolicLink(scratch.resolve("link"), Product.LAUNCHER);

        Map<String, String> environment = Map.of(
                "HOME",
                scratch.toString(),
                "JAVA_HOME",
                old.toString(),
                "PATH",
                old.resolve("bin") + ":" + System.getenv("PATH"),
                "SPALL_JAVA_OPTIONS",
                "-Xlog:class+load:file=classes.log");
        Outcome outcome = Child.run(scratch, environment, link, "check", Specimen.PLATE.file());
        assertThat(outcome.succeeds().out()).contains("540 particles");
        assertThat(Files.readAllLines(scratch.resolve("classes.log")))
                .anyMatch(line -> line.contains("spall.simulation.assembly.Model source: shared objects file"));
    }

    @Test
    void namesWithAccentsWorkInALocaleThatIsNotInstalled() throws Exception {
        String script =
                "name=$'\\303\\251.xml'; cp \"$1\" \"$name\"; LC_ALL= LC_CTYPE= LANG=xx_XX.UTF-8 \"$0\" check \"$name\"";
        assertThat(Child.run(scratch, "bash", "-c", script, Product.LAUNCHER, Specimen.PLATE.file())
                        .succeeds()
                        .out())
                .startsWith("\u00e9.xml");
    }

    @Test
    void aCheckoutIsBuiltOnceForAllWhoStartTogetherAndAgainAfterAnEdit() throws Exception {
        Path checkout = checkout();
        Map<String, String> environment = maven("""
                echo built >>builds; echo chatter; sleep 1
                mkdir -p dist/target/spall/lib
                cp -R "$INSTALLATION/scripts" dist/target/spall
                ln -sf "$INSTALLATION"/lib/*.jar dist/target/spall/lib
                """);
        Path spall = checkout.resolve("spall");
        try (Child first = new Child(scratch, environment, spall, "--version");
                Child second = new Child(scratch, environment, spall, "--version")) {
            assertThat(first.outcome().succeeds().out()).matches("Spall \\S+\n");
            assertThat(second.outcome().succeeds().out()).matches("Spall \\S+\n");
        }
        assertThat(checkout.resolve("builds")).content().hasLineCount(1);

        Path source =
                Files.createDirectories(checkout.resolve("engine/src/main")).resolve("Edited.java");
        Files.writeString(source, "");
        assertThat(Child.run(scratch, maven("echo no good; exit 1"), spall, "--version")
                        .endsWith(4)
                        .err())
                .contains("no good", "the build failed");

        Child.run(scratch, maven("sleep 1; touch dist/target/spall/scripts"), checkout.resolve("build"), "verify")
                .succeeds();
        Child.run(scratch, maven("exit 1"), spall, "--version").succeeds();
    }

    /** The scripts of a checkout, in a folder whose name the search for edits would pass over elsewhere. */
    private Path checkout() throws Exception {
        Path checkout = Files.createDirectory(scratch.resolve("test"));
        for (String name : new String[] {"spall", "build", "scripts", "pom.xml"}) {
            Child.run(scratch, "cp", "-R", Product.CHECKOUT.resolve(name), checkout)
                    .succeeds();
        }
        return checkout;
    }

    /** An environment in which a script stands in for Maven, since a real build takes minutes. */
    private Map<String, String> maven(String body) throws IOException {
        Path bin = scratch.resolve("bin");
        script(bin.resolve("mvn"), body);
        return Map.of("PATH", bin + ":" + System.getenv("PATH"), "INSTALLATION", Product.INSTALLATION.toString());
    }

    private static void script(Path file, String body) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, "#!/bin/sh\n" + body + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
}
