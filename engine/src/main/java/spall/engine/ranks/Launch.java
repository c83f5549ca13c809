package spall.engine.ranks;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import spall.engine.MachineException;

/**
 * What the environment says about how this process was started.
 *
 * @param launcher the launcher's name, for messages
 * @param size how many processes it started, or the least that it can have started if it does not say
 * @param exact whether it says
 * @param libraries the MPI libraries that can talk to it, best first
 */
record Launch(String launcher, int size, boolean exact, List<String> libraries) {
    static final String LIBRARY_VARIABLE = "SPALL_MPI_LIBRARY";

    /** The value of that variable which makes each process a run of its own. */
    private static final String NO_LIBRARY = "none";

    private static final Launch ALONE = new Launch("no launcher", 1, true, List.of());
    private static final String STEP_SIZE = "SLURM_STEP_NUM_TASKS";

    // Versioned names tell the two families apart. Plain libmpi may be either, so it is the last resort.
    private static final List<String> OPEN_MPI = List.of(file("mpi", ".40"));
    private static final List<String> MPICH =
            List.of(file("mpi", ".12"), file("mpich", ".12"), file("mpi_cray", ".12"));

    static Launch from(Map<String, String> environment) {
        if (NO_LIBRARY.equals(environment.get(LIBRARY_VARIABLE))) {
            return ALONE;
        }
        // An mpirun inside a Slurm job starts its daemons with srun, so Slurm's variables are believed last.
        if (environment.containsKey("OMPI_COMM_WORLD_SIZE")) {
            return of("Open MPI's mpirun", "OMPI_COMM_WORLD_SIZE", OPEN_MPI, List.of(), environment);
        }
        // Only srun sets this; a batch script has SLURM_NTASKS alone.
        boolean step = environment.containsKey(STEP_SIZE);
        if (environment.containsKey("PMI_SIZE")) {
            return step && !environment.containsKey("MPI_LOCALNRANKS")
                    ? of("srun with PMI", "PMI_SIZE", MPICH, OPEN_MPI, environment)
                    : of("MPICH's mpirun", "PMI_SIZE", MPICH, List.of(), environment);
        }
        if (environment.containsKey("PMI_PORT")) {
            int least = Math.max(number("MPI_LOCALNRANKS", environment), number("PMI_ID", environment) + 1);
            return new Launch("MPICH's mpirun", least, false, libraries(MPICH, List.of(), environment));
        }
        if (environment.containsKey("PMIX_RANK")) {
            return step
                    ? of("srun with PMIx", STEP_SIZE, OPEN_MPI, MPICH, environment)
                    : new Launch(
                            "a PMIx launcher",
                            number("PMIX_RANK", environment) + 1,
                            false,
                            libraries(OPEN_MPI, MPICH, environment));
        }
        // Of the tasks of srun --pty, only the first has a shell that can start anything.
        if (number(STEP_SIZE, environment) > 1 && !environment.containsKey("SLURM_PTY_PORT")) {
            throw new MachineException("srun started " + environment.get(STEP_SIZE)
                    + " tasks without PMI, so they cannot share the case. Give srun --mpi=pmix for Open MPI or --mpi=pmi2"
                    + " for MPICH (srun --mpi=list shows what there is), or --ntasks=1. If each task is meant to be a run"
                    + " of its own, set " + LIBRARY_VARIABLE + "=" + NO_LIBRARY + ".");
        }
        return ALONE;
    }

    /** Whether there are other processes, or may be. */
    boolean needsMpi() {
        return size > 1 || !exact;
    }

    /** Whether the launcher can have started a world of this size. */
    boolean fits(int ranks) {
        return exact ? ranks == size : ranks >= size;
    }

    /** What the launcher did, for messages. */
    String describe() {
        return launcher + " started " + (exact ? size : size + " or more") + " ranks";
    }

    private static Launch of(
            String launcher,
            String sizeVariable,
            List<String> best,
            List<String> next,
            Map<String, String> environment) {
        return new Launch(launcher, number(sizeVariable, environment), true, libraries(best, next, environment));
    }

    private static List<String> libraries(List<String> best, List<String> next, Map<String, String> environment) {
        String chosen = environment.getOrDefault(LIBRARY_VARIABLE, "");
        return chosen.isEmpty()
                ? Stream.of(best, next, List.of(file("mpi", "")))
                        .flatMap(List::stream)
                        .toList()
                : List.of(chosen);
    }

    private static String file(String library, String version) {
        return "lib" + library + (MpiLibrary.MACOS ? version + ".dylib" : ".so" + version);
    }

    /** A variable's value, or 0 if it is not set. */
    private static int number(String variable, Map<String, String> environment) {
        String value = environment.getOrDefault(variable, "0").strip();
        if (!value.matches("[0-9]{1,9}")) {
            throw new MachineException(variable + " is '" + value + "', which is not a number. "
                    + "Unset it, and let the MPI launcher set it.");
        }
        return Integer.parseInt(value);
    }
}
