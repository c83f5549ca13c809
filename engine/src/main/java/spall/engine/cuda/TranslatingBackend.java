package spall.engine.cuda;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import spall.engine.MachineException;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Real;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Kernel;

/** A back end that translates kernels into CUDA C, and writes each distinct source into a folder if one is given. */
abstract class TranslatingBackend implements Backend {
    /** Half a warp: 128 bytes of doubles in one access, without padding short rows to a whole warp. */
    private static final int LANES = 16;

    private final Optional<Path> folder;
    private final Map<Archetype, BlockTables> tables = new HashMap<>();
    private final Set<String> written = new HashSet<>();

    TranslatingBackend(Optional<Path> folder) {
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

    Translation translate(Kernel kernel) {
        Translation translation = Translation.of(
                kernel, tables.computeIfAbsent(kernel.archetype(), archetype -> new BlockTables(archetype.layout())));
        for (Unit unit : translation.units()) {
            if (written.add(unit.name())) {
                folder.ifPresent(into -> write(unit, into));
            }
        }
        return translation;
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
