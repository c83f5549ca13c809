package spall.engine.cuda;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;

/** The parameters of a function, collected and named as its body comes to need them. */
final class Signature {
    /** A launch carries 4 KB of parameters. Those beyond this many go through device memory. */
    static final int MOST_DIRECT = 500;

    private final Set<Column> written;
    private final Map<Binding, String> names = new LinkedHashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final List<String> direct = new ArrayList<>();
    private final List<String> unpacked = new ArrayList<>();

    Signature(Set<Column> written) {
        this.written = written;
        for (Binding.Frame frame : Binding.Frame.values()) {
            names.put(frame, frame.name());
            direct.add(frame.declaration);
        }
    }

    String column(Column column) {
        String entry = (written.contains(column) ? "" : "const ") + CudaText.type(column.real());
        return name(new Binding.Storage(column), entry, "c", column.name());
    }

    String table(String label, int[] array) {
        return name(new Binding.Table(array, Integer.BYTES), "const int", "t", label);
    }

    String table(String label, double[] array, Real real) {
        return name(new Binding.Table(array, real.bytes()), "const " + CudaText.type(real), "t", label);
    }

    String argument(int index) {
        return name(new Binding.Argument(index), "const double", "argument", Integer.toString(index));
    }

    List<Binding> bindings() {
        return List.copyOf(names.keySet());
    }

    /** The declarations between the function's brackets. */
    List<String> parameters() {
        return direct;
    }

    /** The statements that stand in for the remaining parameters. */
    List<String> unpacking() {
        return unpacked;
    }

    private String name(Binding binding, String type, String prefix, String label) {
        return names.computeIfAbsent(binding, _ -> {
            String stem = CudaText.identifier(prefix, label);
            String name = stem;
            for (int copy = 2; !taken.add(name); copy++) {
                name = stem + "_" + copy;
            }
            boolean pointer = binding instanceof Binding.Buffer;
            String declaration = type + (pointer ? " *__restrict__ " : " ") + name;
            if (direct.size() < MOST_DIRECT) {
                direct.add(declaration);
            } else {
                String conversion = pointer ? "(" + type + " *) " : "__longlong_as_double";
                unpacked.add(declaration + " = " + conversion + "(overflow[" + unpacked.size() + "]);");
            }
            return name;
        });
    }
}
