package spall.engine.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.engine.MachineException;

/** What can be checked without MPI. */
class RanksTest {
    @ParameterizedTest
    @CsvSource({
        "HOME=/, 1,",
        "SLURM_NTASKS=8 SLURM_PROCID=0, 1,",
        "SLURM_STEP_NUM_TASKS=1, 1,",
        "SLURM_STEP_NUM_TASKS=8 SLURM_PTY_PORT=4000, 1,",
        "SLURM_STEP_NUM_TASKS=8 SPALL_MPI_LIBRARY=none, 1,",
        "SLURM_STEP_NUM_TASKS=2 PMI_PORT=host:4000 PMI_ID=5 MPI_LOCALNRANKS=4, 6, libmpi.so.12",
        "PMIX_RANK=2, 3, libmpi.so.40",
        "SLURM_STEP_NUM_TASKS=1 PMIX_RANK=0, 1, libmpi.so.40",
        "SLURM_STEP_NUM_TASKS=8 PMIX_RANK=3, 8, libmpi.so.40",
        "SLURM_STEP_NUM_TASKS=8 PMI_SIZE=8, 8, libmpi.so.12",
        "SLURM_STEP_NUM_TASKS=2 PMIX_RANK=3 OMPI_COMM_WORLD_SIZE=16, 16, libmpi.so.40",
        "SLURM_STEP_NUM_TASKS=2 PMI_SIZE=16 MPI_LOCALNRANKS=8, 16, libmpi.so.12",
        "PMI_SIZE=4 SPALL_MPI_LIBRARY=/opt/libmpi.so, 4, /opt/libmpi.so"
    })
    void theEnvironmentTellsTheLaunch(String settings, int size, String firstLibrary) {
        Launch launch = Launch.from(Arrays.stream(settings.split(" "))
                .map(setting -> setting.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
        assertThat(launch.size()).isEqualTo(size);
        assertThat(launch.libraries().stream().findFirst().orElse(null)).isEqualTo(firstLibrary);
    }

    @Test
    void tasksThatCannotJoinAreRefusedAndALauncherThatGivesNoSizeIsJoined() {
        assertThatThrownBy(() -> Launch.from(Map.of("SLURM_STEP_NUM_TASKS", "8")))
                .isInstanceOf(MachineException.class)
                .hasMessageContainingAll("8 tasks without PMI", "--mpi=pmix", "SPALL_MPI_LIBRARY=none");
        Launch first = Launch.from(Map.of("PMI_PORT", "host:4000", "PMI_ID", "0", "MPI_LOCALNRANKS", "1"));
        assertThat(first.needsMpi()).isTrue();
        assertThat(first.fits(16)).isTrue();
        assertThat(Launch.from(Map.of("PMI_PORT", "host:4000", "PMI_ID", "3")).fits(1))
                .isFalse();
    }

    /** The first rank's threads, on a host of 64 cores. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            64 | 0-63 0-63 0-63           | 21
            8  | 8-15 8-15 8-15 8-15      | 2
            32 | 0-31 32-63               | 32
            48 | 0-47 48-63               | 48
            4  | 0-1,32-33 0-1,32-33 2,34 | 2
            6  | 0-63 0-63 0-63           | 2
            1  | 5 5                      | 1
            """)
    void ranksShareTheCoresOfTheirJob(int usable, String lists, int threads) {
        List<String> onHost = List.of(lists.split(" ", -1));
        assertThat(Cores.share(usable, onHost.getFirst(), onHost)).isEqualTo(threads);
    }

    @Test
    void aSlurmJobThatIsNotBoundKeepsToItsGrant() {
        assertThat(Cores.withinJob(32, 2, Map.of("SLURM_CPUS_ON_NODE", "8"))).isEqualTo(4);
        assertThat(Cores.withinJob(2, 2, Map.of("SLURM_CPUS_ON_NODE", "8"))).isEqualTo(2);
        assertThat(Cores.withinJob(32, 2, Map.of())).isEqualTo(32);
    }

    @Test
    void nonsenseFromALauncherOrLibraryIsRefused() {
        assertThatThrownBy(() -> Launch.from(Map.of("PMI_SIZE", "many")))
                .isInstanceOf(MachineException.class)
                .hasMessageContaining("PMI_SIZE is 'many'");
        assertThatThrownBy(() -> MpiConstants.of("Homemade MPI 0.1\nbuilt today", _ -> 0))
                .isInstanceOf(MachineException.class)
                .hasMessageContaining("'Homemade MPI 0.1'");
    }

    @Test
    void aPlainRunIsOneRank() {
        try (Ranks ranks = Ranks.detect()) {
            assertThat(ranks.size()).isOne();
            RankProgram.collectives(ranks);
        }
    }

    @Test
    void threadsBehaveLikeMpiRanks() {
        assertThat(ThreadRanks.run(3, ranks -> {
                    RankProgram.collectives(ranks);
                    RankProgram.ring(ranks, 1000);
                    return ranks.rank();
                }))
                .containsExactly(0, 1, 2);
    }
}
