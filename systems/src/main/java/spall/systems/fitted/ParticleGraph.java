package spall.systems.fitted;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.geometry.shapes.MirroredSolid;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.TrueShape;
import spall.systems.neighbours.Barrier;
import spall.systems.neighbours.BondFinder;
import spall.systems.neighbours.Search;

/** Numbers a body's particles as they are asked for, and finds their bonds. Those numbers are called nodes. */
final class ParticleGraph {
    /** A particle's bonds, and the node at the far end of each. Those to mirror images come last. */
    static final class Links {
        final int[] ends;
        final BondSet bonds;

        Links(int[] ends, BondSet bonds) {
            this.ends = ends;
            this.bonds = bonds;
        }
    }

    static final int NONE = -1;
    private static final int UNNUMBERED = -2;

    final TrueShape shape;
    final Rows rows;
    final BondFinder finder;
    /** What the engine's weights are multiplied by here, so that a bond of no length would weigh 1. */
    final double weightScale;

    final Search search;
    final ImageFinder images;
    private final BondFinder.@Nullable RowBonds[] bondsOfRow;
    private final int[] firstSite;
    private final int[][] nodeOfSite;
    private final Map<Numbers, BondSet> bondSets = new HashMap<>();

    /** A mirror image of a particle has a node too. */
    record Reflected(int source, Point signs) {}

    private final Map<Reflected, Integer> nodeOfImage = new HashMap<>();
    private final Map<Integer, Reflected> imageOfNode = new LinkedHashMap<>();

    private int nodes;
    private int[] rowOfNode = new int[1024];
    private int[] siteOfNode = new int[1024];
    private double[] volumes = new double[1024];

    ParticleGraph(MirroredSolid solid, Search search, Position position) {
        this.shape = solid.shape();
        this.rows = shape.rows();
        this.search = search;
        this.finder = new BondFinder(rows, search, position);
        this.images = new ImageFinder(solid, finder, search);
        // Wendland's |W'| / r is 5 W(0) / h^2 at the centre.
        this.weightScale =
                Math.pow(search.smoothing().h(), 2) / (5 * search.smoothing().atCentre() * unitVolume());
        bondsOfRow = new BondFinder.RowBonds[rows.rows().size()];
        firstSite = new int[bondsOfRow.length];
        nodeOfSite = new int[bondsOfRow.length][];
        for (int r = 0; r < nodeOfSite.length; r++) {
            List<Row.Run> runs = rows.rows().get(r).runs();
            firstSite[r] = runs.getFirst().from();
            nodeOfSite[r] = new int[runs.getLast().to() - firstSite[r]];
            Arrays.fill(nodeOfSite[r], NONE);
            for (Row.Run run : runs) {
                Arrays.fill(nodeOfSite[r], run.from() - firstSite[r], run.to() - firstSite[r], UNNUMBERED);
            }
        }
    }

    double unitVolume() {
        return rows.dx() * rows.dx() * (rows.dim() == 3 ? rows.dx() : 1);
    }

    int nodes() {
        return nodes;
    }

    int row(int node) {
        return rowOfNode[node];
    }

    int site(int node) {
        return siteOfNode[node];
    }

    /** The part of the solid that a node stands for, over the girth at the node. */
    double volume(int node) {
        return volumes[node];
    }

    /** In a section of revolution the node's distance from the axis in spacings, and otherwise 1. */
    double girth(int node) {
        return revolved() ? position(node).x() / rows.dx() : 1;
    }

    /** The circumference of its ring, or else 1. */
    double trueGirth(int node) {
        return shape.symmetry().girth(position(node));
    }

    /** One over the radius of its centroid in spacings, or 0 if it is no ring. */
    double curvature(int node) {
        return revolved()
                ? 1 / (girth(node) + shape.ringCentre(row(node), site(node)).x() / rows.dx())
                : 0;
    }

    /** What its mass is in proportion to. */
    double weight(int node) {
        return volume(node) * girth(node);
    }

    private boolean revolved() {
        return shape.symmetry().revolved();
    }

    private Point position(int node) {
        return rows.position(rows.rows().get(row(node)), site(node));
    }

    /** The volume of its whole cell. */
    double cell(int node) {
        return rows.volume(rows.rows().get(row(node)), site(node)) / unitVolume();
    }

    boolean exists(int row, int site) {
        return known(row, site) != NONE;
    }

    /** The node at a site if it has been numbered, and otherwise a negative number. */
    int known(int row, int site) {
        int at = site - firstSite[row];
        return at >= 0 && at < nodeOfSite[row].length ? nodeOfSite[row][at] : NONE;
    }

    /** The node of a particle. */
    int node(int row, int site) {
        if (known(row, site) == UNNUMBERED) {
            nodeOfSite[row][site - firstSite[row]] = number(row, site);
        }
        return known(row, site);
    }

    private int number(int row, int site) {
        if (nodes == volumes.length) {
            rowOfNode = Arrays.copyOf(rowOfNode, 2 * nodes);
            siteOfNode = Arrays.copyOf(siteOfNode, 2 * nodes);
            volumes = Arrays.copyOf(volumes, 2 * nodes);
        }
        rowOfNode[nodes] = row;
        siteOfNode[nodes] = site;
        volumes[nodes] = shape.volume(row, site) / unitVolume();
        if (revolved()) {
            volumes[nodes] *=
                    1 + shape.ringCentre(row, site).x() / position(nodes).x();
        }
        return nodes++;
    }

    /** The node of an image, which has its source's row, site and volume. */
    private int node(ImageFinder.Image image) {
        int row = image.source().row();
        int site = image.source().site();
        Reflected key = new Reflected(node(row, site), image.signs());
        int node = nodeOfImage.computeIfAbsent(key, _ -> number(row, site));
        imageOfNode.put(node, key);
        return node;
    }

    /** The nodes that are images. */
    Map<Integer, Reflected> reflected() {
        return imageOfNode;
    }

    /** The node of the particle that a node is, or is an image of. */
    int source(int node) {
        return known(row(node), site(node));
    }

    /** Along each axis -1 if a node is an image in a plane across it, and otherwise 1. */
    Point signs(int node) {
        Reflected image = imageOfNode.get(node);
        return image == null ? new Point(1, 1, 1) : image.signs;
    }

    BondFinder.RowBonds bondsOf(int row) {
        BondFinder.RowBonds bonds = bondsOfRow[row];
        if (bonds == null) {
            bonds = finder.of(row);
            bondsOfRow[row] = bonds;
        }
        return bonds;
    }

    /** Which of its row's bonds a particle has. */
    BitSet bondsAt(int row, int site) {
        BondFinder.RowBonds all = bondsOf(row);
        BitSet present = new BitSet(all.count());
        for (int k = 0; k < all.count(); k++) {
            present.set(k, exists(all.row(k), site + all.shift(k)));
        }
        Point here = rows.position(rows.rows().get(row), site);
        for (Barrier barrier : search.barriers()) {
            if (barrier.isNear(here, here, 1.01 * search.smoothing().cutoff())) {
                for (int k = present.nextSetBit(0); k >= 0; k = present.nextSetBit(k + 1)) {
                    present.set(
                            k, !barrier.cuts(here, rows.position(rows.rows().get(all.row(k)), site + all.shift(k))));
                }
            }
        }
        return present;
    }

    Links links(int node) {
        return links(row(node), site(node), bondsAt(row(node), site(node)));
    }

    Links links(int row, int site, BitSet present) {
        BondFinder.RowBonds all = bondsOf(row);
        List<ImageFinder.Image> mirrored = images.of(row, site);
        int count = present.cardinality() + mirrored.size();
        int[] ends = new int[count];
        // The vectors in the rows' frame, and then the weights.
        double[] key = new double[4 * count];
        for (int k = present.nextSetBit(0), n = 0; k >= 0; k = present.nextSetBit(k + 1), n++) {
            ends[n] = node(all.row(k), site + all.shift(k));
            for (int axis = 0; axis < 3; axis++) {
                key[3 * n + axis] = all.X(k).get(axis);
            }
            key[3 * count + n] = all.weight(k) * rows.lengthShare(site + all.shift(k)) * weightScale;
        }
        for (int k = 0, n = count - mirrored.size(); n < count; k++, n++) {
            ends[n] = node(mirrored.get(k));
            for (int axis = 0; axis < 3; axis++) {
                key[3 * n + axis] = mirrored.get(k).X().get(axis);
            }
            key[3 * count + n] = mirrored.get(k).weight() * weightScale;
        }
        return new Links(ends, bondSets.computeIfAbsent(new Numbers(key), _ -> bondSet(key, count)));
    }

    private BondSet bondSet(double[] key, int count) {
        double[] X = new double[3 * count];
        for (int k = 0; k < count; k++) {
            Point inSpace = rows.direction(new Point(key[3 * k], key[3 * k + 1], key[3 * k + 2]));
            for (int axis = 0; axis < 3; axis++) {
                X[3 * k + axis] = inSpace.get(axis) / rows.dx();
            }
        }
        return new BondSet(X, Arrays.copyOfRange(key, 3 * count, 4 * count), rows.dim());
    }
}
