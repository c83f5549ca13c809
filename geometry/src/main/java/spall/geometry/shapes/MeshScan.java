package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spall.geometry.Point;
import spall.geometry.meshes.Mesh;
import spall.geometry.meshes.Repair;

/**
 * Finds the nodes of a polyhedron, row by row. Three counts change along a row, and only at triangles: how many are
 * within reach, how many caps are, and the winding number of the capped mesh.
 */
final class MeshScan {
    private static final int NEAR_SURFACE = 0;
    private static final int NEAR_CAP = 1;
    private static final int WINDING = 2;

    /** Takes nodes off the planes of caps, where a solid angle jumps. It is far below the slack in the reach. */
    private static final Point NUDGE = new Point(1.41421e-5, 1.73205e-5, 2.23607e-5);

    private final LatticeWindow window;
    private final Cuboid block;
    private final TriangleSweep surface;
    private final List<TriangleSweep> closed = new ArrayList<>();
    private @Nullable TriangleSweep caps;
    private @Nullable Holes holes;

    /** The changes in one plane. From the top, each has 30 bits for a, 30 for the site, 2 for the count and a sign. */
    private long[] changes = new long[1024];

    private int changeCount;

    MeshScan(Polyhedron polyhedron, LatticeWindow window, Cuboid block) {
        this.window = window;
        this.block = block;
        surface = new TriangleSweep(polyhedron.mesh().map(window::local), block, polyhedron.reach());
        if (polyhedron.inside().isPresent()) {
            Repair repair = polyhedron.inside().get();
            closed.add(new TriangleSweep(nudged(repair.surface()), block, 0));
            if (repair.openEdges() > 0) {
                Mesh lids = nudged(repair.caps());
                caps = new TriangleSweep(lids, block, polyhedron.reach());
                closed.add(caps);
                holes = new Holes(lids, repair.surface().area());
            }
        }
    }

    private Mesh nudged(Mesh mesh) {
        return mesh.map(p -> window.local(p).plus(NUDGE));
    }

    NodeSet nodes() {
        NodeSet.Builder nodes = new NodeSet.Builder();
        for (int b = nextPlane(); b <= block.last(2); b = nextPlane()) {
            changeCount = 0;
            surface.advanceTo(b);
            surface.bands((a, span) -> band(a, span, NEAR_SURFACE));
            for (TriangleSweep sweep : closed) {
                sweep.advanceTo(b);
                sweep.crossings((a, place, sense) -> change(a, Math.ceil(place), WINDING, sense));
            }
            if (caps != null) {
                caps.bands((a, span) -> band(a, span, NEAR_CAP));
            }
            Arrays.sort(changes, 0, changeCount);
            for (int first = 0; first < changeCount; ) {
                first = row(first, b, nodes);
            }
            window.capacity().require(0, nodes.rows());
        }
        return nodes.build();
    }

    private int nextPlane() {
        int next = surface.next();
        for (TriangleSweep sweep : closed) {
            next = Math.min(next, sweep.next());
        }
        return next;
    }

    private void band(int a, Interval span, int count) {
        int first = span.first(block.first(0));
        int last = span.last(block.last(0));
        if (first <= last) {
            change(a, first, count, 1);
            change(a, last + 1, count, -1);
        }
    }

    private void change(int a, double site, int count, int sign) {
        if (changeCount == changes.length) {
            changes = Arrays.copyOf(changes, 2 * changeCount);
        }
        long clipped = (long) Math.max(block.first(0), Math.min(block.last(0) + 1, site));
        changes[changeCount++] = (long) a << 33 | clipped << 3 | (long) count << 1 | (sign > 0 ? 1 : 0);
    }

    /** Adds the row whose changes begin at {@code first}, and returns where the next row's begin. */
    private int row(int first, int b, NodeSet.Builder nodes) {
        int a = (int) (changes[first] >> 33);
        Runs.Builder runs = new Runs.Builder();
        int[] counts = new int[3];
        int from = block.first(0);
        for (int i = first; ; i++) {
            boolean ended = i == changeCount || changes[i] >> 33 != a;
            int to = ended ? block.last(0) + 1 : (int) (changes[i] >> 3) & ((1 << 30) - 1);
            if (counts[NEAR_SURFACE] > 0 || (holes == null && counts[WINDING] != 0)) {
                runs.add(from, to);
            } else if (holes != null && from < to) {
                holes.fill(new Point(0, a, b), from, to, counts[WINDING], counts[NEAR_CAP] > 0, runs);
            }
            if (ended) {
                nodes.add(a, b, runs.take());
                return i;
            }
            counts[(int) (changes[i] >> 1) & 3] += (changes[i] & 1) == 1 ? 1 : -1;
            from = to;
        }
    }
}
