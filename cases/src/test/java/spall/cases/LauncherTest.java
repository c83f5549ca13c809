package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spall.engine.ranks.ChildProcess;

/** The {@code spall} script: how it finds a JDK, when it builds, and what it and {@code build} say is missing. */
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
    void itIsSilentWhenAllIsWellAndNeedsNoGnuReadlink() throws Exception {
        Path bin = scratch.resolve("bin");
        script(bin.resolve("readlink"), "[ \"$1\" != -f ] && PATH=${PATH#*:} exec readlink \"$@\"");
        Path far = Files.createSymbolicLink(scratch.resolve("far"), Product.LAUNCHER);
        Path near = Files.createSymbolicLink(bin.resolve("spall"), bin.relativize(far));
        Outcome outcome = Child.run(
                scratch,
                Map.of("PATH", bin + ":" + System.getenv("PATH")),
                near,
                "run",
                Specimen.PLATE.file(),
                "--steps",
                1,
                "-o",
                "out");
        assertThat(outcome.succeeds().out()).contains("on simd");
        assertThat(outcome.err()).isEmpty();
        assertThat(scratch.resolve("out/report.html")).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource({
        "export JAVA_TOOL_OPTIONS=-XX:+UseG1GC,          0, Spall",
        "export SPALL_JAVA_OPTIONS=-XX:+UseParallelGC,   0, Spall",
        "ulimit -v 2097152,                              0, Spall",
        "ulimit -v 300000,                               4, ulimit -v allows 292 MiB",
        "export SPALL_JAVA_OPTIONS=\"-Xms1g -Xmx64m\", 4, maximum heap size",
        "export JDK_JAVA_OPTIONS=-XX:+NoSuchOption,      4, Unrecognized VM option",
        "exec >/dev/full,                                4, cannot write to standard output"
    })
    @EnabledOnOs(OS.LINUX)
    void javaStartsWhereItCanAndOtherwiseTheMachineIsBlamed(String setting, int status, String words) throws Exception {
        Outcome outcome = Child.run(scratch, "bash", "-c", setting + "; exec \"$0\" --version", Product.LAUNCHER)
                .endsWith(status);
        assertThat(status == 0 ? outcome.out() : outcome.err()).contains(words);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCheckoutIsBuiltOnceForAllWhoStartTogetherAndAgainAfterAnEdit(boolean flockWorks) throws Exception {
        if (flockWorks) {
            ChildProcess.require("flock");
        } else {
            script(scratch.resolve("bin/flock"), "echo 'flock: Function not implemented' >&2; exit 71");
        }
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

    @ParameterizedTest
    @CsvSource({
        "Linux,  ID=debian;VERSION_ID=13, apt-get install openjdk-25-jdk-headless, apt-get install maven",
        "Linux,  ID=debian;VERSION_ID=12, sdk install java, apt-get install maven",
        "Linux,  ID=ubuntu;VERSION_ID=22.04, apt-get install openjdk-25-jdk-headless, sdk install maven",
        "Linux,  ID=linuxmint;ID_LIKE=ubuntu;VERSION_ID=22, apt-get install openjdk-25-jdk-headless, apt-get install maven",
        "Linux,  ID=fedora;VERSION_ID=43, dnf install java-25-openjdk-devel, dnf install maven",
        "Linux,  ID=rocky;ID_LIKE=rhel;VERSION_ID=8.10, sdk install java, sdk install maven",
        "Linux,  ID=arch, pacman -S jdk-openjdk, pacman -S maven",
        "Linux,  ID=gentoo, sdk install java, sdk install maven",
        "Darwin, '', brew install openjdk@25, brew install maven"
    })
    void aMissingJdkOrMavenComesWithTheCommandThatInstallsIt(String kernel, String release, String jdk, String maven)
            throws Exception {
        Path checkout = checkoutOn(release);
        Path bin = scratch.resolve("bin");
        script(bin.resolve("uname"), "echo " + kernel);
        Child.run(scratch, "bash", "-c", "ln -s $(command -v bash dirname readlink) bin")
                .succeeds();
        Map<String, String> bare = Map.of("PATH", bin.toString(), "JAVA_HOME", System.getProperty("java.home"));

        for (String command : List.of(maven, jdk)) {
            for (String name : List.of("spall", "build")) {
                List<String> lines = Child.run(scratch, bare, checkout.resolve(name))
                        .endsWith(4)
                        .err()
                        .lines()
                        .toList();
                assertThat(lines.get(1)).as("%s", lines).endsWith(command);
            }
            // From here on no JDK of this machine is recent enough.
            replace(checkout.resolve("scripts/find-jdk.sh"), "-ge 25", "-ge 999");
        }
    }

    @Test
    void aBuildEndsByListingTheToolsThatItsTestsLacked() throws Exception {
        Path checkout = checkoutOn("ID=debian;VERSION_ID=13");
        String tests = """
                sleep 1; mkdir -p io/target/surefire-reports
                for tool in g++ mpirun.mpich g++; do
                  echo "<skipped message='Assumption failed: $tool is not installed'/>"
                done >io/target/surefire-reports/TEST-a.xml
                """;
        assertThat(Child.run(scratch, maven(tests), checkout.resolve("build"), "verify")
                        .succeeds()
                        .out())
                .containsOnlyOnce("apt-get install g++\n")
                .endsWith("apt-get install mpich\n");
        assertThat(Child.run(scratch, maven("exit 1"), checkout.resolve("build"))
                        .endsWith(1)
                        .out())
                .as("after a build that ran no test")
                .isEmpty();
    }

    /** A checkout whose scripts take some shell assignments for the system's {@code os-release}. */
    private Path checkoutOn(String release) throws Exception {
        Path checkout = checkout();
        Path file = Files.writeString(scratch.resolve("os-release"), release);
        replace(checkout.resolve("scripts/install-advice.sh"), "/etc/os-release", file.toString());
        return checkout;
    }

    private static void replace(Path file, String old, String text) throws IOException {
        Files.writeString(file, Files.readString(file).replace(old, text));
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
