package spall.engine.cuda;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import spall.engine.ecs.Column;

/**
 * The parameters of a function. First come those that each launch sets, then the address of the overflow, and then the
 * columns and tables, which are collected and named as the body comes to need them.
 */
final class Signature {
    /** A launch carries 4 KB of parameters. Those beyond this many go through device memory. */
    private static final int MOST_DIRECT = 500;

    private final Set<Column> written;
    private final Map<Binding, String> names = new LinkedHashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final List<String> direct;
    private final List<String> unpacked = new ArrayList<>();

    Signature(List<String> leading, Set<Column> written) {
        this.written = written;
        direct = new ArrayList<>(leading);
        direct.add("const long long *__restrict__ overflow");
    }

    String column(Column column) {
        return name(new Binding.Storage(column), written.contains(column) ? "" : "const ", "c", column.name());
    }

    String table(String label, int[] array) {
        return name(new Binding.Table(array, DeviceType.INT), "const ", "t", label);
    }

    String table(String label, double[] array, DeviceType type) {
        return name(new Binding.Table(array, type), "const ", "t", label);
    }

    List<Binding> bindings() {
        return List.copyOf(names.keySet());
    }

    /**
     * The whole function, under a name that recalls its title and differs wherever the text does.
     *
     * @param helpers the sources that the body calls
     */
    Unit unit(String prefix, String title, int threads, String helpers, Listing body) {
        List<String> lines = new ArrayList<>();
        lines.add("(\n        " + String.join(",\n        ", direct) + ") {");
        unpacked.forEach(statement -> lines.add("    " + statement));
        lines.add(body + "}\n");
        String comment = CudaText.comment(title);
        String rest = String.join("\n", lines);
        UUID digest = UUID.nameUUIDFromBytes((comment + rest).getBytes(StandardCharsets.UTF_8));
        String name =
                CudaText.identifier(prefix, title) + "_" + digest.toString().substring(24);
        // Asking for only one block on a multiprocessor keeps ptxas from spilling to make room for more.
        String head = "extern \"C\" __global__ void __launch_bounds__(" + threads + ", 1) " + name;
        return new Unit(name, helpers + comment + "\n" + head + rest, direct.size());
    }

    private String name(Binding binding, String qualifier, String prefix, String label) {
        return names.computeIfAbsent(binding, _ -> {
            String stem = CudaText.identifier(prefix, label);
            String name = stem;
            for (int copy = 2; !taken.add(name); copy++) {
                name = stem + "_" + copy;
            }
            String type = qualifier + binding.type().text + " *";
            if (direct.size() < MOST_DIRECT) {
                direct.add(type + "__restrict__ " + name);
            } else {
                unpacked.add(type + "__restrict__ " + name + " = (" + type + ") (overflow[" + unpacked.size() + "]);");
            }
            return name;
        });
    }
}
