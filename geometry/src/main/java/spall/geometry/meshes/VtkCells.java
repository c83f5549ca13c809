package spall.geometry.meshes;

import java.util.function.Consumer;

/** The cell arrays that VTP and legacy VTK 5.1 share: all cells' vertices in one list, and where each cell ends. */
final class VtkCells {
    private VtkCells() {}

    static void read(int[] ends, MeshInput connectivity, Encoding encoding, Consumer<int[]> cells) {
        int start = 0;
        for (int end : ends) {
            if (end < start) {
                throw connectivity.error("the offsets of the cells do not ascend");
            }
            cells.accept(connectivity.indices(end - start, encoding));
            start = end;
        }
    }
}
