package spall.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import spall.engine.cpu.CpuBackend;
import spall.simulation.assembly.Resources;

/** Describes the machine and the JVM. */
final class Hardware {
    private Hardware() {}

    static String hardware() {
        return processor() + ", " + Runtime.getRuntime().availableProcessors() + " logical cores, "
                + CpuBackend.preferredBits()
                + "-bit vectors, " + Resources.size((double) Resources.memory()) + " of memory, "
                + System.getProperty("os.name")
                + " on " + System.getProperty("os.arch");
    }

    static String jvm() {
        return System.getProperty("java.vm.name") + " " + Runtime.version() + " (" + System.getProperty("java.vendor")
                + ")";
    }

    private static String processor() {
        try {
            List<String> lines = Files.readAllLines(Path.of("/proc/cpuinfo"));
            return field(lines, "model name").orElse("an unnamed processor")
                    + field(lines, "cpu MHz")
                            .map(rate -> " at " + rate.replaceFirst("\\..*", "") + " MHz")
                            .orElse("");
        } catch (IOException notLinux) {
            return "an unnamed processor";
        }
    }

    private static Optional<String> field(List<String> lines, String name) {
        return lines.stream()
                .filter(line -> line.startsWith(name))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst();
    }
}
