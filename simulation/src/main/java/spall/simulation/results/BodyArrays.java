package spall.simulation.results;

import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import spall.engine.ecs.Column;
import spall.engine.ecs.Component;
import spall.engine.ecs.Real;
import spall.engine.layout.Layout;
import spall.engine.schedule.Backend;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;
import spall.systems.solid.Solid;

/** Views of a body's columns and tables as the arrays that writers take. */
public final class BodyArrays {
    private BodyArrays() {}

    /** A component, brought up to date from the back end. */
    public static PointArray array(String name, Component component, Backend backend) {
        component.columns().forEach(backend::fetch);
        int width = component.entries().size();
        boolean wide = component.columns().stream().anyMatch(column -> column.real() == Real.DOUBLE);
        return new PointArray(
                name, width, wide ? PointArray.Type.FLOAT64 : PointArray.Type.FLOAT32, (first, count, into) -> {
                    for (int entry = 0; entry < width; entry++) {
                        Column column = component.column(entry).orElse(null);
                        if (column != null) {
                            column.read(column.archetype().layout().firstId() + first, count, into, entry, width);
                            continue;
                        }
                        for (int k = 0; k < count; k++) {
                            into[k * width + entry] =
                                    component.entries().get(entry).value();
                        }
                    }
                });
    }

    public static PointArray referencePositions(Solid body) {
        return array(
                body,
                "Points",
                PointArray.Type.FLOAT64,
                IntStream.range(0, 3).mapToObj(body::coordinate).toList());
    }

    /** An array whose components are given by slot. */
    public static PointArray array(
            Solid body, String name, PointArray.Type type, List<LongToDoubleFunction> components) {
        Layout layout = body.bonds().layout();
        int width = components.size();
        return new PointArray(name, width, type, (first, count, into) -> {
            for (int entry = 0; entry < width; entry++) {
                int offset = entry;
                LongToDoubleFunction value = components.get(entry);
                layout.forSlots(
                        layout.firstId() + first,
                        count,
                        (k, slot) -> into[k * width + offset] = value.applyAsDouble(slot));
            }
        });
    }

    /** The reference positions of some particles. */
    public static PointCloud of(Solid body, long[] slots) {
        List<LongToDoubleFunction> X =
                IntStream.range(0, 3).mapToObj(body::coordinate).toList();
        PointArray positions = new PointArray("Points", 3, PointArray.Type.FLOAT64, (first, count, into) -> {
            for (int k = 0; k < 3 * count; k++) {
                into[k] = X.get(k % 3).applyAsDouble(slots[(int) first + k / 3]);
            }
        });
        return new PointCloud(slots.length, positions, List.of());
    }
}
