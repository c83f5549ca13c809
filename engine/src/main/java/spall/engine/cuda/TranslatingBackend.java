package spall.engine.cuda;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import spall.engine.MachineException;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Real;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Instruction;
import spall.engine.schedule.Kernel;

/** A back end that translates kernels into CUDA C, and writes each distinct source into a folder if one is given. */
abstract class TranslatingBackend implements Backend {
    /** Half a warp: 128 bytes of doubles in one access, without padding short rows to a whole warp. */
    private static final int LANES = 16;

    /** The functions that are the same in every run. */
    static final List<Unit> COMMON = List.of(DeviceSums.FINISH, SlotCopy.KERNEL);

    final DeviceNumbers numbers = new DeviceNumbers();
    private final Optional<Path> folder;
    private final boolean slowDoubles;
    private final Map<Archetype, BlockTables> tables = new HashMap<>();
    private final Set<String> written = new HashSet<>();

    TranslatingBackend(Optional<Path> folder, boolean slowDoubles) {
        this.slowDoubles = slowDoubles;
        this.folder = folder;
    }

    @Override
    public String name() {
        return "cuda";
    }

    @Override
    public int lanes(Real real) {
        return LANES;
    }

    @Override
    public int hostThreads() {
        return 0;
    }

    /** Those of the kernels that have any entities on this rank. */
    List<Translation> translate(List<Kernel> kernels, Pace pace) {
        COMMON.forEach(this::dump);
        List<Translation> translations = new ArrayList<>();
        for (Kernel kernel : kernels) {
            BlockTables blocks = tables.computeIfAbsent(kernel.archetype(), own -> new BlockTables(own.layout()));
            if (blocks.blocks.length > 0) {
                Translation.Style style = new Translation.Style(
                        pace == Pace.EVERY_STEP,
                        slowDoubles && kernel.archetype().working() == Real.SINGLE);
                translations.add(Translation.of(
                        kernel,
                        blocks,
                        style,
                        numbers.reserve(kernel.argumentFormulas().size())));
                dump(translations.getLast().unit());
            }
        }
        return List.copyOf(translations);
    }

    Optional<SequencePlan> plan(List<Instruction> instructions) {
        Optional<SequencePlan> plan = SequencePlan.of(instructions, numbers);
        plan.ifPresent(found -> found.ruleKernels().forEach(kernel -> dump(kernel.unit())));
        return plan;
    }

    private void dump(Unit unit) {
        if (written.add(unit.name())) {
            folder.ifPresent(into -> write(unit, into));
        }
    }

    private static void write(Unit unit, Path folder) {
        try {
            Files.writeString(Files.createDirectories(folder).resolve(unit.name() + ".cu"), unit.text());
        } catch (IOException e) {
            String problem = "the kernels' sources cannot be written into " + folder + " (" + e + ")";
            throw new MachineException(problem + ". Choose another folder.", e);
        }
    }
}
