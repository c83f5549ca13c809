package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import spall.engine.ranks.Ranks;
import spall.engine.ranks.ThreadRanks;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;

/** Ranks whose slabs are compiled as large bodies agree with one process that is compiled plainly. */
class SlabsTest {
    static Stream<Arguments> builders() {
        return Stream.of(
                argumentSet("pairs", new Problem(new CaseBuilder(3).box(34, 5, 30)).builder),
                argumentSet("true surface", Problems.loadedBall()),
                argumentSet("interior", Problems.notchedSheet().builder));
    }

    @ParameterizedTest
    @MethodSource("builders")
    void threeRanksAgreeWithOne(CaseBuilder builder) {
        List<Point> alone = velocities(builder, Ranks.single());
        builder.eager = true;
        List<Point> together = ThreadRanks.run(3, ranks -> velocities(builder, ranks)).stream()
                .flatMap(List::stream)
                .toList();
        assertThat(together).hasSameSizeAs(alone);
        assertThat(IntStream.range(0, alone.size())
                        .mapToDouble(i -> together.get(i).minus(alone.get(i)).norm())
                        .max()
                        .orElseThrow())
                .isLessThan(1e-11);
    }

    /** A few steps on from a rough field of speeds near 1. */
    private static List<Point> velocities(CaseBuilder builder, Ranks ranks) {
        try (SolverFixture fixture = new SolverFixture(builder, SolverFixture.SCALAR, 2, ranks)) {
            Simulation simulation = fixture.start();
            BodyState body = fixture.body(0);
            body.move(X -> BodyState.point(axis -> Math.sin(X.dot(new Point(731, 397, 563)) * (axis + 1))));
            for (int step = 0; step < 4; step++) {
                simulation.advance();
            }
            return Arrays.asList(body.vectors(body.solid.fields().velocity()));
        }
    }
}
