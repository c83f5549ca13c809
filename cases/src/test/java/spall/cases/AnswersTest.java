package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.bench.answers.Contender;
import spall.bench.answers.Executable;
import spall.bench.answers.Problem;

/** The two cheap problems of {@code spall bench answers}, each code at its coarsest. No time is looked at. */
class AnswersTest {
    @TempDir
    Path scratch;

    @Test
    void everyCodeSolvesTheProblemThatIsAsked() throws IOException {
        Executable spall = (arguments, _, _) -> {
            Product.spall(arguments, ExternalTools.SCALAR).succeeds();
            return 0;
        };
        Map<String, Double> bounds = Map.of("Spall, fitted", 0.03, "Spall, conservative", 0.15, "CalculiX", 0.01);
        for (Problem problem : Problem.all(spall, Executable.calculix(1))) {
            if (!List.of("beam", "ring").contains(problem.name())) {
                continue;
            }
            for (Contender contender : problem.contenders()) {
                Path folder = Files.createTempDirectory(scratch, "run");
                double error = contender
                        .method()
                        .solve(contender.resolutions().getFirst(), folder, 300)
                        .error();
                assertThat(Math.abs(error))
                        .as(problem.name() + ", " + contender.name())
                        .isLessThan(bounds.get(contender.name()));
            }
        }
    }
}
