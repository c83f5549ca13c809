package spall.engine.cpu.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void runsEachItemOfManyTinyJobsExactlyOnce(int threads) {
        try (Workers workers = new Workers(threads)) {
            int[][] runs = IntStream.of(0, 1, 2, 3, 7, 64).mapToObj(int[]::new).toArray(int[][]::new);
            List<Workers.Job> jobs = Arrays.stream(runs)
                    .map(counts -> workers.job(counts.length, (item, _) -> counts[item]++))
                    .toList();
            int[] expected = new int[runs.length];
            int wrong = 0;
            Random random = new Random(threads);
            for (int round = 0; round < 20_000; round++) {
                int job = random.nextInt(runs.length);
                workers.run(jobs.get(job), () -> {});
                expected[job]++;
                for (int count : runs[job]) {
                    wrong += count == expected[job] ? 0 : 1;
                }
            }
            assertThat(wrong).isZero();
        }
    }

    @Test
    void wakesEverySleepingThreadAndEndsItOnClosing() throws InterruptedException {
        Thread[] seen = new Thread[3];
        try (Workers workers = new Workers(seen.length)) {
            Phaser meeting = new Phaser(seen.length);
            Workers.Job job = workers.job(seen.length, (_, thread) -> {
                seen[thread] = Thread.currentThread();
                meeting.arriveAndAwaitAdvance();
            });
            workers.run(job, () -> {});
            while (seen[1].getState() != Thread.State.WAITING || seen[2].getState() != Thread.State.WAITING) {
                Thread.sleep(1);
            }
            workers.run(job, () -> {});
        }
        assertThat(seen).doesNotHaveDuplicates().startsWith(Thread.currentThread());
        seen[1].join();
        seen[2].join();
    }

    @Test
    void passesOnAFailureAfterTheOtherItemsAndThenWorksAgain() {
        try (Workers workers = new Workers(3)) {
            AtomicInteger done = new AtomicInteger();
            for (int bad = 0; bad < 9; bad++) {
                int failing = bad;
                done.set(0);
                Workers.Job job = workers.job(9, (item, _) -> {
                    if (item == failing && item % 2 == 0) {
                        throw new IllegalStateException("item " + item);
                    } else if (item == failing) {
                        throw new LinkageError("item " + item);
                    }
                    done.incrementAndGet();
                });
                assertThatThrownBy(() -> workers.run(job, () -> {})).hasMessage("item " + bad);
                workers.run(workers.job(4, (_, _) -> done.incrementAndGet()), () -> {});
                assertThat(done).hasValue(8 + 4);
            }
        }
    }
}
