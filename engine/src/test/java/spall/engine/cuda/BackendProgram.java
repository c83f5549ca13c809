package spall.engine.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import spall.engine.MachineException;
import spall.engine.cpu.CpuBackend;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Column;
import spall.engine.ecs.Component;
import spall.engine.ecs.Real;
import spall.engine.layout.Tile;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;

/** The checks that {@link CudaBackendTest} runs in a child JVM, which has the driver that it chose. */
final class BackendProgram {
    private BackendProgram() {}

    public static void main(String[] arguments) {
        try (Backend cuda = CudaBackend.open(0, Optional.empty());
                Backend cpu = CpuBackend.scalar(1)) {
            List<BackendFixture> fixtures =
                    Scenario.ALL.stream().map(scenario -> setUp(scenario, cuda)).toList();
            List<Pipeline> pipelines =
                    fixtures.stream().map(BackendFixture::compile).toList();
            BackendFixture looping = new BackendFixture(cuda);
            HaltingLoop loop = new HaltingLoop(looping);
            copiesMoveOnlyWhatIsAsked(cuda);
            try (looping;
                    BackendFixture onCpu = new BackendFixture(cpu)) {
                assertThat(loop.run()).hasSizeGreaterThan(80).isEqualTo(new HaltingLoop(onCpu).run());
                assertThat(loop.repeats()).isLessThan(60);
            }
            for (int k = 0; k < fixtures.size(); k++) {
                try (BackendFixture actual = fixtures.get(k);
                        BackendFixture expected = setUp(Scenario.ALL.get(k), cpu)) {
                    compare(
                            Scenario.ALL.get(k),
                            actual.results(pipelines.get(k)),
                            expected.results(expected.compile()));
                }
            }
        } catch (MachineException e) {
            System.out.println(e.getMessage());
        }
    }

    static BackendFixture setUp(Scenario scenario, Backend backend) {
        BackendFixture fixture = new BackendFixture(backend);
        scenario.setUp().accept(fixture);
        return fixture;
    }

    private static void compare(Scenario scenario, Map<String, double[]> actual, Map<String, double[]> expected) {
        assertThat(actual.keySet()).isEqualTo(expected.keySet());
        expected.forEach((name, values) -> {
            for (int k = 0; k < values.length; k++) {
                double value = actual.get(name)[k];
                boolean near = Double.isFinite(values[k])
                        ? Math.abs(value - values[k]) <= scenario.tolerance() * (1 + Math.abs(values[k]))
                        : Double.compare(value, values[k]) == 0;
                assertThat(near)
                        .as("%s: entity %d of %s is %s, not %s", scenario.name(), k, name, value, values[k])
                        .isTrue();
            }
        });
    }

    private static void copiesMoveOnlyWhatIsAsked(Backend cuda) {
        try (BackendFixture fixture = new BackendFixture(cuda)) {
            Archetype list = fixture.list(3);
            Component counter = fixture.zeros(list, "counter", Real.SINGLE, 2);
            fixture.run(
                    list,
                    "count",
                    e -> e.set(
                            counter, e.get(counter).stream().map(x -> x.plus(1)).toList()));
            Column column = counter.columns().getFirst();
            int first = Tile.EMPTY_ROW;
            Pipeline pipeline = fixture.compile();
            column.set(first, 10);
            cuda.push(column);
            pipeline.run();
            assertThat(counter.columns().getLast().isOnHost()).isFalse();
            assertThat(firstFour(column)).containsExactly(10, 0, 0, 0);

            column.set(first + 1, 20);
            cuda.push(column, first + 1, 1);
            pipeline.run();
            cuda.fetch(column, first + 1, 2);
            assertThat(firstFour(column)).containsExactly(10, 21, 2, 0);
            cuda.fetch(column);
            assertThat(firstFour(column)).containsExactly(12, 21, 2, 0);

            cuda.clear(column);
            pipeline.run();
            cuda.fetch(column);
            assertThat(firstFour(column)).containsExactly(1, 1, 1, 0);

            int[] ends = {first + 2, first};
            IntStream.range(0, 3).forEach(k -> column.set(first + k, 5 + k));
            cuda.push(List.of(column), ends);
            pipeline.run();
            cuda.fetch(counter.columns(), ends);
            assertThat(firstFour(column)).containsExactly(6, 6, 8, 0);
            assertThat(firstFour(counter.columns().getLast())).containsExactly(4, 0, 4, 0);
            cuda.fetch(column);
            assertThat(firstFour(column)).containsExactly(6, 2, 8, 0);
        }
    }

    private static double[] firstFour(Column column) {
        return IntStream.range(0, 4)
                .mapToDouble(k -> column.get(Tile.EMPTY_ROW + k))
                .toArray();
    }
}
