package spall.engine.layout;

import java.util.Optional;

/**
 * The weight of every bond of every particle, interned twice: blocks share patterns, and patterns share lane vectors.
 * A bond that is missing has weight zero.
 */
public final class BondTables {
    public static final BondTables NONE = new BondTables(
            new Shape(0, 0, false, Optional.empty(), new double[0]), new int[0], new int[0], new double[0]);

    /** The most sites that a bond spans along a row. */
    public final int reach;

    /** The distance between sites. */
    public final double step;

    /** Whether linear sums are cheaper row by row than bond by bond. */
    public final boolean factored;

    /** If the rows lie on a lattice, the stencil of which every tile's is a part. */
    public final Optional<Stencil> lattice;

    /** For each site of a row, the share of its stencil's weight that a bond to it has. Empty if all have the whole. */
    public final double[] siteShares;

    /**
     * Whether the CPU's kernels may take their constants as arguments. That changes which products are fused, so it is not
     * for a formulation that must repeat the bits of a release.
     */
    public final boolean parametric;

    /** For each block of slots, where its pattern starts in {@link #patterns}. */
    public final int[] patternOfBlock;

    /** For each bond of a pattern, where its lane vector starts in {@link #weights}. */
    public final int[] patterns;

    public final double[] weights;

    /** What holds for all the bonds of a body; see the fields of {@link BondTables}. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Shape(
            int reach,
            double step,
            boolean factored,
            Optional<Stencil> lattice,
            double[] siteShares,
            boolean parametric) {
        public Shape(int reach, double step, boolean factored, Optional<Stencil> lattice, double[] siteShares) {
            this(reach, step, factored, lattice, siteShares, false);
        }
    }

    public BondTables(Shape shape, int[] patternOfBlock, int[] patterns, double[] weights) {
        this.reach = shape.reach;
        this.step = shape.step;
        this.factored = shape.factored;
        this.lattice = shape.lattice;
        this.siteShares = shape.siteShares;
        this.parametric = shape.parametric;
        this.patternOfBlock = patternOfBlock;
        this.patterns = patterns;
        this.weights = weights;
    }

    /** Whether they are those of a lattice that {@link Stencil#hasFewBonds}. */
    public boolean areFew() {
        return lattice.filter(Stencil::hasFewBonds).isPresent();
    }
}
