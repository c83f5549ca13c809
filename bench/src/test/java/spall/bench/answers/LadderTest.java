package spall.bench.answers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.bench.answers.Contender.Solution;

/** Which run counts as the answer. Run k of these codes takes k seconds, on paper. */
class LadderTest {
    @TempDir
    Path scratch;

    private Ladder climb(String name, double budget, double... errors) throws IOException {
        List<Integer> resolutions =
                IntStream.rangeClosed(1, errors.length).boxed().toList();
        return new Contender(name, resolutions, (k, _, _) -> new Solution(k, k, errors[k - 1])).climb(scratch, budget);
    }

    @Test
    void aLuckyRunDoesNotCount() throws IOException {
        Ladder ladder = climb("A", 100, 0.001, -0.02, Double.NaN, 0.009, -0.002, 0.001);
        assertThat(ladder.answer().map(Solution::resolution)).hasValue(4);
        assertThat(ladder.isConfirmed()).isTrue();
        assertThat(ladder.runs()).hasSize(5);
    }

    @Test
    void theBudgetEndsALadderUnconfirmed() throws IOException {
        Ladder ladder = climb("A", 5, 0.05, 0.005, 0.001);
        assertThat(ladder.answer()).isPresent();
        assertThat(ladder.isConfirmed()).isFalse();
        assertThat(ladder.ending()).isEqualTo("3: out of time");
    }

    @Test
    void theVerdictSaysWhoLoses() throws IOException {
        Ladder slow = climb("A", 100, 0.1, 0.1, 0, 0);
        Ladder fast = climb("B", 100, 0, 0);
        Ladder never = climb("C", 100, 0.1, 0.05);
        assertThat(TimeToAnswer.verdict(List.of(slow, never, fast)))
                .isEqualTo("A loses to B, which is 3.0 times as fast.");
        assertThat(TimeToAnswer.verdict(List.of(fast, slow))).startsWith("B is the fastest");
        assertThat(TimeToAnswer.verdict(List.of(never, slow))).isEqualTo("C does not reach 1%, and loses to A.");
    }
}
