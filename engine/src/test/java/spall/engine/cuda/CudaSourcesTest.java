package spall.engine.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import spall.engine.MachineException;
import spall.engine.cuda.driver.RealCompiler;

class CudaSourcesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void aRealCompilerTakesEverySourceWithoutSpills(RealCompiler compiler) throws IOException {
        Map<String, String> sources = dump(folder);
        Map<String, Footprint> footprints = Footprint.of(compiler.find(), List.copyOf(sources.values()), "sm_75");
        assertThat(footprints.keySet()).isEqualTo(sources.keySet());
        assertThat(footprints)
                .allSatisfy((name, footprint) ->
                        assertThat(footprint.spilled()).as(name).isZero());
    }

    @Test
    void sourcesRepeatExactlyAndBodiesThatAreAlikeShareThem() throws IOException {
        Map<String, String> sources = dump(folder.resolve("first"));
        assertThat(dump(folder.resolve("second"))).isEqualTo(sources);
        assertThat(sources.keySet())
                .filteredOn(name -> name.startsWith("k_reductions"))
                .hasSize(1);
        assertThat(sources.values()).noneMatch(text -> text.contains("#include") || text.contains("#error"));
        assertThat(sources.values()).anyMatch(text -> text.contains("(overflow["));
        assertThat(sources.values())
                .filteredOn(text -> text.contains("// chains"))
                .singleElement()
                .asString()
                .contains("int state")
                .doesNotContain("(int)");
        assertThat(sources.values())
                .filteredOn(text -> text.contains("// pairs"))
                .singleElement()
                .asString()
                .contains("FloatPair sum")
                .doesNotContain("double sum");
    }

    @Test
    void nothingRuns() {
        try (BackendFixture fixture = BackendProgram.setUp(Scenario.ALL.getFirst(), new CudaSources(folder))) {
            assertThatThrownBy(fixture.compile()::run).hasMessageContaining("cannot run");
        }
    }

    @Test
    void aFolderThatCannotBeMadeIsNamed() throws IOException {
        Path file = Files.createFile(folder.resolve("a file"));
        assertThatThrownBy(() -> dump(file))
                .isInstanceOf(MachineException.class)
                .hasMessageContaining("a file");
    }

    private static Map<String, String> dump(Path folder) throws IOException {
        CudaSources backend = new CudaSources(folder);
        for (Scenario scenario : Scenario.ALL) {
            try (BackendFixture fixture = BackendProgram.setUp(scenario, backend)) {
                fixture.compile();
            }
        }
        try (BackendFixture fixture = new BackendFixture(backend)) {
            assertThatThrownBy(new HaltingLoop(fixture)::run).hasMessageContaining("cannot run");
        }
        return Footprint.sources(folder);
    }
}
