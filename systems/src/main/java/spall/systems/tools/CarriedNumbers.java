package spall.systems.tools;

import java.util.List;
import java.util.stream.IntStream;
import spall.engine.ecs.Uniform;

/** An array of numbers that checkpoints keep. */
record CarriedNumbers(List<Uniform> uniforms) {
    CarriedNumbers(ToolSettings tool, String quantity, double... start) {
        this(IntStream.range(0, start.length)
                .mapToObj(k -> new Uniform("tool " + tool.name() + " " + quantity + " " + k))
                .toList());
        set(start);
    }

    double get(int index) {
        return uniforms.get(index).get();
    }

    void set(int index, double value) {
        uniforms.get(index).set(value);
    }

    /** Takes the first numbers of an array. */
    void set(double[] values) {
        for (int k = 0; k < uniforms.size(); k++) {
            set(k, values[k]);
        }
    }

    static List<Uniform> all(CarriedNumbers... arrays) {
        return List.of(arrays).stream()
                .flatMap(array -> array.uniforms.stream())
                .toList();
    }
}
