package spall.engine.ranks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** How many threads a rank should start: its share of the cores that its job may use. */
public final class Cores {
    private Cores() {}

    /** Every rank must ask. */
    public static int ofRank(Ranks ranks) {
        int usable = Runtime.getRuntime().availableProcessors();
        int share = ranks.size() == 1 ? usable : share(usable, ranks);
        return withinJob(share, ranks.localSize(), System.getenv());
    }

    /** Slurm may grant some of a host's cores without binding the job to them. */
    static int withinJob(int cores, int ranksOnHost, Map<String, String> environment) {
        String granted = environment.getOrDefault("SLURM_CPUS_ON_NODE", "");
        return granted.matches("[0-9]{1,9}") ? Math.clamp(Integer.parseInt(granted) / ranksOnHost, 1, cores) : cores;
    }

    private static int share(int usable, Ranks ranks) {
        // Unlike a host's name, this is the same in all of its containers.
        String host = line("/proc/sys/kernel/random/boot_id", "") + " ";
        String mine = line("/proc/self/status", "Cpus_allowed_list:");
        List<String> onHost = ranks.allGather((host + mine).getBytes(UTF_8)).stream()
                .map(bytes -> new String(bytes, UTF_8))
                .filter(entry -> entry.startsWith(host))
                .map(entry -> entry.substring(host.length()))
                .toList();
        return host.isBlank() || mine.isEmpty() ? Math.max(1, usable / ranks.localSize()) : share(usable, mine, onHost);
    }

    /**
     * Divides each core evenly among the ranks that may run on it.
     *
     * @param usable the cores that this rank could keep busy alone; a container's quota may make them fewer than it lists
     * @param mine the cores that it may run on, as Linux lists them: {@code 0-3,8}
     * @param onHost the same for every rank on its host, itself included
     */
    static int share(int usable, String mine, List<String> onHost) {
        List<BitSet> all = onHost.stream().map(Cores::parse).toList();
        double part = parse(mine).stream()
                .mapToDouble(core -> 1.0
                        / (double) all.stream().filter(cores -> cores.get(core)).count())
                .average()
                .orElse(1);
        return Math.max(1, (int) (usable * part + 1e-9));
    }

    private static BitSet parse(String list) {
        BitSet cores = new BitSet();
        for (String range : list.split(",", -1)) {
            String[] ends = range.split("-", -1);
            cores.set(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]) + 1);
        }
        return cores;
    }

    /** The rest of the first line that starts with a key, or nothing on a system without the file. */
    private static String line(String file, String key) {
        try {
            return Files.readAllLines(Path.of(file)).stream()
                    .filter(line -> line.startsWith(key))
                    .map(line -> line.substring(key.length()).strip())
                    .findFirst()
                    .orElse("");
        } catch (IOException notLinux) {
            return "";
        }
    }
}
