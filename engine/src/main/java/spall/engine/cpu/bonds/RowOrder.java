package spall.engine.cpu.bonds;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import spall.engine.cpu.plan.Factoring;
import spall.engine.cpu.plan.Fragment;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.PlanStep;
import spall.engine.graph.Planner;
import spall.engine.layout.Stencil;

/**
 * Orders the steps of a lattice's partial sums so that they fit the registers. Each set of mirrored rows is loaded, added
 * to every sum and forgotten before the next, from the farthest inwards as {@link Factoring#onLattice} adds them.
 */
final class RowOrder {
    /** A set of mirrored rows. The distance is rounded, so that equally far sets come together. */
    private record Place(float distance, double across) {}

    private static final Place OUTSIDE = new Place(Float.POSITIVE_INFINITY, 0);

    private static final Comparator<Place> INWARDS = Comparator.comparingDouble(Place::distance)
            .thenComparingDouble(Place::across)
            .reversed();

    private RowOrder() {}

    /** The steps for the roots, in groups: each step is with the last rows that it needs. */
    static List<List<PlanStep>> of(List<Node> roots, Stencil lattice) {
        Map<Node, Place> places = new HashMap<>();
        for (Node node : Graphs.order(roots)) {
            Place place = OUTSIDE;
            if (node.payload() instanceof Factoring.Sample sample) {
                double Y = lattice.Y(sample.row());
                double Z = lattice.Z(sample.row());
                place = new Place((float) Math.hypot(Y, Z), Math.abs(Y));
            }
            places.put(node, node.args().stream().map(places::get).max(INWARDS).orElse(place));
        }
        return List.copyOf(Planner.plan(roots).stream()
                .collect(Collectors.groupingBy(
                        step -> requireNonNull(places.get(Fragment.defines(step).getFirst())),
                        () -> new TreeMap<>(INWARDS),
                        Collectors.toList()))
                .values());
    }
}
