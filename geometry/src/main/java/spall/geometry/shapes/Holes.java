package spall.geometry.shapes;

import spall.geometry.Point;
import spall.geometry.meshes.Mesh;
import spall.geometry.meshes.WindingTree;

/**
 * Tells inside from outside for an open mesh. Its generalised winding number is the whole winding number of the capped
 * mesh, less the caps' own, so only the caps need solid angles.
 */
final class Holes {
    private final WindingTree caps;

    /** Whether the caps close real holes. Caps with nearly the mesh's own area only cancel loose patches. */
    private final boolean trusted;

    Holes(Mesh caps, double meshArea) {
        this.caps = new WindingTree(caps);
        this.trusted = caps.area() < 0.75 * meshArea;
    }

    /** Adds the inner sites of a stretch of a row that crosses no triangle. */
    void fill(Point row, int from, int to, int cappedWinding, boolean nearCap, Runs.Builder runs) {
        // The winding number is about a half all over a large hole, where the cap is the better guess.
        double benefit = trusted ? 0.3 : 0.01;
        double threshold = cappedWinding != 0 || nearCap ? 0.5 - benefit : 0.5 + benefit;
        int site = from;
        WindingTree.Sample sample = at(row, site);
        boolean inside = Math.abs(cappedWinding - sample.winding()) > threshold;
        // The winding number is harmonic, so it varies only on the scale of the distance to the nearest rim.
        // Trusted caps need only spot checks, since a step too long can do no worse than agree with them.
        double pace = trusted ? 16 : 1;
        double stride = pace * sample.clearance();
        while (site < to - 1) {
            int next = (int) Math.min(to - 1, site + Math.max(1, stride));
            sample = at(row, next);
            boolean changed = (Math.abs(cappedWinding - sample.winding()) > threshold) != inside;
            if (changed && next > site + 1) {
                stride = (next - site) / 2.0;
                continue;
            }
            if (changed) {
                runs.add(from, inside ? next : from);
                from = next;
                inside = !inside;
            }
            site = next;
            stride = pace * sample.clearance();
        }
        runs.add(from, inside ? to : from);
    }

    private WindingTree.Sample at(Point row, int site) {
        return caps.at(new Point(site, row.y(), row.z()));
    }
}
