package spall.io.output;

/** How particles are written. */
public enum FrameFormat {
    /** VTK XML at current positions, listed with their times in a {@code .pvd}. */
    VTP("Body", ".pvd"),
    /** Binary legacy VTK at reference positions, listed with their times in a {@code .vtk.series}. */
    LEGACY("DefStrucBody_", ".vtk.series");

    private final String prefix;
    private final String indexEnding;

    FrameFormat(String prefix, String indexEnding) {
        this.prefix = prefix;
        this.indexEnding = indexEnding;
    }

    /** The name of a frame without its ending. */
    String stem(int mk, int number) {
        String digits = Integer.toString(number);
        return prefix + mk + "_" + "0".repeat(Math.max(0, 4 - digits.length())) + digits;
    }

    String index(int mk) {
        return prefix + mk + indexEnding;
    }
}
