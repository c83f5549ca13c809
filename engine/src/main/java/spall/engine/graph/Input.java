package spall.engine.graph;

/** A leaf of the graph. Equal inputs are one node, and {@code hashCode} must be the same in every run. */
public interface Input {
    /** Whether the value differs from bond to bond, and so has a meaning only inside a sum. */
    default boolean perBond() {
        return false;
    }

    /** A hash that tells apart inputs of one name, such as the same column of many bodies. It may differ between runs. */
    default int identity() {
        return 0;
    }
}
