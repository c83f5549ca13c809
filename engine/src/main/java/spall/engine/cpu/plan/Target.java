package spall.engine.cpu.plan;

import java.util.List;
import spall.engine.ecs.Real;
import spall.engine.graph.Contraction;
import spall.engine.graph.Node;

/**
 * What code is generated for.
 *
 * @param vectorBits the width of a vector, or 0 for scalar code
 * @param fma whether a fused multiply-add is one instruction; the JVM's emulation of it is very slow
 * @param x86 whether the processor keeps loads in order by itself, so that a fence between them is no instruction
 */
public record Target(int vectorBits, boolean fma, boolean x86) {
    /** The entities that an operation works on at once. */
    public int lanes(Real real) {
        return Math.max(1, vectorBits / Byte.SIZE / real.bytes());
    }

    public List<Node> contract(List<Node> roots) {
        return fma ? Contraction.fuse(roots) : roots;
    }
}
