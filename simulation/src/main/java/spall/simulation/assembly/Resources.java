package spall.simulation.assembly;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import spall.engine.MachineException;
import spall.engine.ranks.Ranks;

/** What the machine has, against what a run needs. */
public final class Resources {
    /** Below this it is not worth the time that asking the system takes. */
    private static final long SURELY_THERE = 256L << 20;

    private Resources() {}

    /** Refuses a run whose ranks on this host would need more than its memory, which they would otherwise find out by being killed. */
    public static void requireMemory(long bytesPerRank, Ranks ranks) {
        long needed = bytesPerRank * ranks.localSize();
        if (needed > SURELY_THERE && needed > memory()) {
            throw new MachineException(
                    "the particles need at least " + size((double) needed) + " of memory, and this machine has "
                            + size((double) memory()) + "; use a larger dp, or more machines with MPI");
        }
    }

    /** The machine's memory, or its container's. */
    public static long memory() {
        return ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize();
    }

    /** The free space where a folder is or would be. */
    public static long freeSpace(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        return existing.toFile().getUsableSpace();
    }

    public static String size(double bytes) {
        String[] units = {"B", "kB", "MB", "GB", "TB", "PB"};
        int unit = Math.clamp((long) (Math.log10(Math.max(1, bytes)) / 3), 0, units.length - 1);
        return String.format(Locale.ROOT, unit == 0 ? "%.0f %s" : "%.1f %s", bytes / Math.pow(1000, unit), units[unit]);
    }
}
