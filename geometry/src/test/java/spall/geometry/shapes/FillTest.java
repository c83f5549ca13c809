package spall.geometry.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static spall.geometry.shapes.SampleDrawing.AT;
import static spall.geometry.shapes.SampleDrawing.BODY;
import static spall.geometry.shapes.SampleDrawing.p;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import spall.geometry.Point;

class FillTest {
    private static final Draw.Target EMPTY = new Draw.Target(true, false, OptionalInt.empty(), false);

    @Test
    void aFillTakesWhatAWalkFromNodeToNodeReaches() {
        Random random = new Random(4);
        for (int trial = 0; trial < 20; trial++) {
            Point corner = Cuboid.point(_ -> random.nextInt(3, 8));
            Set<Point> open = SampleDrawing.nodes(node -> SampleDrawing.distanceToBox(node, p(0, 0, 0), corner) == 0);
            SampleDrawing drawing = new SampleDrawing().mk(2);
            // About this share of walls parts the nodes into winding pieces.
            for (int walls = open.size(); walls > 0; walls--) {
                Point wall = Cuboid.point(i -> random.nextInt((int) corner.get(i) + 1));
                if (!wall.equals(p(1, 1, 1)) && open.remove(wall)) {
                    drawing.box(wall, wall);
                }
            }
            Draw.Shape limit = new Draw.Box(AT, p(0, 0, 0), corner, true, Set.of());
            drawing.mk(1).add(new Draw.Fill(AT, Optional.of(p(1, 1, 1)), Optional.of(limit), false, EMPTY));
            SampleDrawing.assertSame(drawing.particles(), walk(open, p(1, 1, 1)));
        }
    }

    private static Set<Point> walk(Set<Point> open, Point start) {
        Set<Point> reached = new HashSet<>();
        for (Deque<Point> next = new ArrayDeque<>(List.of(start)); !next.isEmpty(); ) {
            Point node = next.pop();
            if (open.contains(node) && reached.add(node)) {
                for (int side = 0; side < 6; side++) {
                    next.push(node.plus(Point.unit(side / 2).times(side % 2 * 2 - 1)));
                }
            }
        }
        return reached;
    }

    @Test
    void aBodysSizeIsKnownBeforeItIsBuilt() {
        Drawing drawing = new SampleDrawing().box(p(0, 0, 0), p(9, 9, 9)).draw();
        assertThat(drawing.estimate(new Drawing.Use(1, 100, BODY))).isEqualTo(1_000_000_000);
        assertThatThrownBy(() -> drawing.estimate(new Drawing.Use(1, 200, BODY)))
                .hasMessageContainingAll("case.xml:9", "8.00e+09", "mapfac");
    }
}
