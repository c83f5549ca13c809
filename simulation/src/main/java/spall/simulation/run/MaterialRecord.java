package spall.simulation.run;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import spall.io.checkpoint.Checkpoint;
import spall.io.output.Disk;
import spall.simulation.assembly.AssembledBody;
import spall.simulation.assembly.Model;

/** The {@link MaterialSamples} of every body, as a checkpoint keeps them. */
final class MaterialRecord {
    private final Map<String, Double> numbers = new LinkedHashMap<>();
    private final Map<String, AssembledBody> owners = new LinkedHashMap<>();

    MaterialRecord(Model model) {
        for (AssembledBody body : model.bodies()) {
            MaterialSamples.of(body.solid().material()).forEach((sample, value) -> {
                String name = "material " + body.mk() + " " + sample;
                numbers.put(name, value);
                owners.put(name, body);
            });
        }
    }

    /** A copy of the samples, by name. */
    Map<String, Double> numbers() {
        return new LinkedHashMap<>(numbers);
    }

    /** Refuses a material that has changed. The checkpoints of version 1.0 have no samples, and are taken on trust. */
    void requireSame(Checkpoint checkpoint, Path file) {
        owners.forEach((name, body) -> {
            if (checkpoint.hasDouble(name)
                    && !MaterialSamples.agree(checkpoint.getDouble(name), numbers.getOrDefault(name, Double.NaN))) {
                throw Disk.refusal(
                        file,
                        "the formulas or defaults of the material "
                                + body.solid().material().name()
                                + " in body " + body.mk() + " have changed since these results were written;"
                                + " restore its earlier plugin, or start again with --overwrite");
            }
        });
    }
}
