package spall.engine.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class BondCoefficientsTest {
    private static final int LANES = 4;
    private static final int WIDTH = 2;

    private final Layout list = Layout.list(400, LANES);
    private final Tile tile = new Tile(
            Tile.EMPTY_ROW,
            396,
            new double[4],
            new Tile.Links(Stencil.NONE, new int[] {-1, 1, 2}, new int[0]),
            new int[0],
            false);
    private final Layout layout = new Layout(
            LANES,
            list.slots(),
            List.of(tile),
            list.spans(),
            list.axes(),
            list.presence(),
            list.bonds(),
            List.of(),
            List.of());
    private final BondCoefficients.Builder builder = new BondCoefficients.Builder("dg", layout, WIDTH);
    private final double[] values = new double[3 * WIDTH * LANES];

    @Test
    void zerosAndRepeatsTakeNoMemory() {
        long empty = builder.build().bytes();
        Arrays.fill(values, -0.0);
        builder.set(tile, 0, values);
        assertThat(builder.build().bytes()).isEqualTo(empty);

        values[(WIDTH + 1) * LANES + 2] = 7;
        for (int block = 1; block < 99; block++) {
            builder.set(tile, block, values);
        }
        BondCoefficients table = builder.build();
        // One record, one entry of two ints, and one more bound.
        assertThat(table.bytes() - empty).isEqualTo(WIDTH * LANES * Double.BYTES + 3 * Integer.BYTES);
        assertThat(table.bondsAt(tile.first)).isZero();
        assertThat(table.bondsAt(tile.first + LANES)).isOne();
        assertThat(table.bondOfEntry).containsExactly(1);
        assertThat(table.recordsOnHeap()).containsExactly(0, 0, 0, 0, 0, 0, 7, 0);
    }

    @Test
    void aPartOfATileCountsBlocksFromItsOwnStart() {
        values[0] = 1;
        builder.set(tile.part(40, 80), 2, values);
        assertThat(layout.ownedSlots()
                        .filter(slot -> builder.build().bondsAt(slot) > 0)
                        .map(slot -> slot - tile.first)
                        .toArray())
                .containsExactly(48, 49, 50, 51);
    }

    @Test
    void whatKernelsCouldNotFollowIsRefused() {
        assertThatThrownBy(() -> builder.set(tile, 99, values)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> builder.set(tile, 0, new double[values.length - 1]))
                .isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> builder.set(list.tiles().getFirst(), 0, values))
                .hasMessageContaining("not in the layout");
    }
}
