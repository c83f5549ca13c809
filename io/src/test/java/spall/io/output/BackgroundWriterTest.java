package spall.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import spall.engine.MachineException;

class BackgroundWriterTest {
    @Test
    void jobsRunInOrderWhileTheCallerGoesOn() {
        List<Integer> done = new ArrayList<>();
        Semaphore gate = new Semaphore(0);
        try (BackgroundWriter writer = new BackgroundWriter()) {
            writer.submit(gate::acquireUninterruptibly);
            gate.release();
            IntStream.range(0, 1000).forEach(i -> writer.submit(() -> done.add(i)));
            writer.awaitIdle();
            assertThat(done).isEqualTo(IntStream.range(0, 1000).boxed().toList());
        }
    }

    @Test
    void aFailureResurfacesAndStopsLaterJobs() {
        List<String> done = new ArrayList<>();
        Semaphore gate = new Semaphore(0);
        try (BackgroundWriter writer = new BackgroundWriter()) {
            writer.submit(() -> {
                gate.acquireUninterruptibly();
                throw new UncheckedIOException(new IOException("No space left on device"));
            });
            writer.submit(() -> done.add("checkpoint"));
            gate.release();
            assertThatThrownBy(writer::awaitIdle)
                    .isInstanceOf(MachineException.class)
                    .hasMessageContaining("No space");
            assertThatThrownBy(() -> writer.submit(done::clear)).isInstanceOf(MachineException.class);
        }
        assertThat(done).isEmpty();
    }
}
