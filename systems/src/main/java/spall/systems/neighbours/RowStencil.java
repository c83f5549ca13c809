package spall.systems.neighbours;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import spall.engine.graph.Formula;
import spall.engine.layout.Stencil;
import spall.geometry.Point;
import spall.geometry.shapes.Rows;

/** The bonds from a row to the rows round it, as they are where no particle is missing. */
final class RowStencil {
    /** Where another row lies from this one, in spacings, and its cross-section. */
    record Other(double a, double b, double share) {}

    /**
     * One bond.
     *
     * @param other the index of the row at its far end
     * @param shift how many sites along that row it ends
     * @param X its reference vector: along, across, up
     * @param kernel {@code V_j W_ij}
     */
    record Link(int other, int shift, Point X, double weight, double kernel) {}

    final List<Link> links = new ArrayList<>();
    /** The indices of the rows that bonds reach, the longest reach first. */
    final int[] reached;

    final Stencil stencil;
    /** The same links, for loops over many particles. */
    final Link[] linkArray;

    private final List<Other> others;
    /** For each other row, and each shift from {@code -reach} on, the index of its link. */
    private final int[][] linkAt;

    private final Map<RowStencil, int[]> matches = new HashMap<>();

    RowStencil(List<Other> others, Rows body, Smoothing smoothing, Formula kernel, int reach) {
        double section = Math.pow(body.dx(), body.dim() - 1);
        double[][] weights = new double[others.size()][reach + 1];
        int[] reaches = new int[others.size()];
        Arrays.fill(reaches, -1);
        linkAt = new int[others.size()][2 * reach + 1];
        double[] values = new double[2];
        for (int n = 0; n < others.size(); n++) {
            Other other = others.get(n);
            double volume = other.share * section * body.step();
            for (int shift = -reach; shift <= reach; shift++) {
                Point X = new Point(shift * body.step(), other.a * body.dx(), other.b * body.dx());
                if (X.norm() > 0 && X.norm() <= smoothing.cutoff()) {
                    kernel.evaluate(new double[] {X.norm()}, values);
                    linkAt[n][shift + reach] = links.size();
                    links.add(new Link(n, shift, X, volume * values[1], volume * values[0]));
                    weights[n][Math.abs(shift)] = volume * values[1];
                    reaches[n] = Math.max(reaches[n], shift);
                }
            }
        }
        reached = IntStream.range(0, others.size())
                .filter(n -> reaches[n] >= 0)
                .boxed()
                .sorted(Comparator.comparingInt(n -> -reaches[n]))
                .mapToInt(n -> n)
                .toArray();
        int length = Stencil.rowLength(reach);
        double[] rows = new double[reached.length * length];
        int[] rowsReaching = new int[reach + 1];
        for (int k = 0; k < reached.length; k++) {
            int n = reached[k];
            rows[k * length] = others.get(n).a * body.dx();
            rows[k * length + 1] = others.get(n).b * body.dx();
            System.arraycopy(weights[n], 0, rows, k * length + 2, reach + 1);
            Arrays.fill(rowsReaching, 0, reaches[n] + 1, k + 1);
        }
        double[] bonds = new double[3 * links.size()];
        Arrays.setAll(bonds, k -> links.get(k / 3).X.get(k % 3));
        this.linkArray = links.toArray(Link[]::new);
        this.others = others;
        this.stencil = new Stencil(bonds, rows, rowsReaching);
    }

    /** The index of a link that exists. */
    int link(int other, int shift) {
        return linkAt[other][shift + linkAt[other].length / 2];
    }

    /** For each row that another stencil reaches, its index among this one's, or -1. */
    int[] rowsOf(RowStencil other) {
        return matches.computeIfAbsent(
                other,
                _ -> Arrays.stream(other.reached)
                        .map(n -> others.indexOf(other.others.get(n)))
                        .toArray());
    }
}
