package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.engine.cuda.Footprint;
import spall.engine.cuda.driver.KernelCompiler;
import spall.engine.cuda.driver.RealCompiler;

/** Every kernel of the CUDA cases through the real compilers. It leaves a table of their registers in the build folder. */
class CudaCompileTest {
    private static final List<String> ARCHITECTURES = List.of("sm_75", "sm_120");
    private static final Pattern FIRST_SYSTEM = Pattern.compile("^// ([^+\\n]+).*\\nextern", Pattern.MULTILINE);

    private static final Pattern BOND_LOOP =
            Pattern.compile("^( +)/\\* over the bonds \\*/.*?^\\1}", Pattern.MULTILINE | Pattern.DOTALL);
    private static final Pattern LATTICE_BOND =
            Pattern.compile("if \\(mask & \\d+\\) \\{$.*?^ +}", Pattern.MULTILINE | Pattern.DOTALL);

    private static final Map<String, String> sources = new TreeMap<>();
    private static final List<String> inSinglePrecision = new ArrayList<>();

    @BeforeAll
    static void dumpKernels(@TempDir Path folder) throws IOException {
        for (CudaVariant variant : CudaVariant.chosen()) {
            Path own = folder.resolve(variant.toString());
            Product.spall("check", variant.arguments(), "--dump-kernels", own).succeeds();
            sources.putAll(Footprint.sources(own));
            if (variant.precision().equals("single")) {
                inSinglePrecision.addAll(Footprint.sources(own).values());
            }
        }
    }

    @Test
    void inSinglePrecisionNoLoopOverBondsComputesInDoubles() {
        assertThat(matches(BOND_LOOP, inSinglePrecision))
                .anyMatch(loop -> loop.contains("const float"))
                .anyMatch(loop -> loop.contains("const FloatPair"))
                .noneMatch(loop -> loop.contains("double"));
    }

    @Test
    void aBondOfALatticeLoadsNothingButItsNeighboursFields() {
        assertThat(matches(LATTICE_BOND, sources.values()))
                .hasSizeGreaterThan(100)
                .noneMatch(bond -> bond.replaceAll("c_\\w+\\[neighbour]|\\[\\[maybe_unused]]", "")
                        .contains("["));
    }

    private static List<String> matches(Pattern pattern, Collection<String> texts) {
        return texts.stream()
                .flatMap(text -> pattern.matcher(text).results())
                .map(match -> match.group())
                .toList();
    }

    @Test
    void nvccTakesEveryKernelAndNoLoopOverBondsOfAStepSpills() throws IOException {
        KernelCompiler nvcc = RealCompiler.NVCC.find();
        List<Map<String, Footprint>> reports = ARCHITECTURES.stream()
                .gather(Gatherers.mapConcurrent(
                        ARCHITECTURES.size(),
                        architecture -> Footprint.of(nvcc, List.copyOf(sources.values()), architecture)))
                .toList();
        Files.writeString(Product.CASES.resolve("target/cuda-registers.md"), table(reports));
        for (int k = 0; k < reports.size(); k++) {
            assertWhole(reports.get(k), ARCHITECTURES.get(k));
        }
    }

    @Test
    void soDoesNvrtc() {
        assertWhole(Footprint.of(RealCompiler.NVRTC.find(), List.copyOf(sources.values()), "sm_89"), "sm_89");
    }

    /** A kernel that finds the energies runs only at output times, and holds every result of a particle at once. */
    private static void assertWhole(Map<String, Footprint> report, String architecture) {
        assertThat(report.keySet()).isEqualTo(sources.keySet());
        assertThat(sources.keySet())
                .filteredOn(name -> sources.get(name).contains("over the bonds"))
                .hasSizeGreaterThan(2 * CudaVariant.chosen().size())
                .filteredOn(name -> !sources.get(name).contains("+ energies"))
                .hasSizeGreaterThanOrEqualTo(2 * CudaVariant.chosen().size())
                .filteredOn(name -> report.get(name).spilled() > 0)
                .as("kernels that spill on %s", architecture)
                .isEmpty();
    }

    private static String table(List<Map<String, Footprint>> reports) {
        Map<String, List<String>> groups = sources.keySet().stream()
                .filter(name -> name.startsWith("k_"))
                .collect(Collectors.groupingBy(
                        name -> FIRST_SYSTEM
                                .matcher(sources.get(name))
                                .results()
                                .findFirst()
                                .orElseThrow()
                                .group(1)
                                .strip(),
                        TreeMap::new,
                        Collectors.toList()));
        StringBuilder table = new StringBuilder("| First system | Kernels | " + String.join(" | ", ARCHITECTURES));
        table.append(" | Bytes spilled |\n")
                .repeat("| --- ", ARCHITECTURES.size() + 3)
                .append("|\n");
        groups.forEach((system, names) -> {
            table.append("| ").append(system).append(" | ").append(names.size());
            int spilled = 0;
            for (Map<String, Footprint> report : reports) {
                IntSummaryStatistics registers = names.stream()
                        .map(report::get)
                        .mapToInt(Footprint::registers)
                        .summaryStatistics();
                table.append(" | ").append(registers.getMin()).append(" to ").append(registers.getMax());
                spilled += names.stream()
                        .map(report::get)
                        .mapToInt(Footprint::spilled)
                        .sum();
            }
            table.append(" | ").append(spilled).append(" |\n");
        });
        return table.toString();
    }
}
