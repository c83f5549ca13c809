package spall.io.output;

/** How particles are written. */
public enum FrameFormat {
    /** VTK XML at current positions, listed with their times in a {@code .pvd}. */
    VTP("Body", ".pvd"),
    /** Binary legacy VTK at reference positions, listed with their times in a {@code .vtk.series}. */
    LEGACY("DefStrucBody_", ".vtk.series");

    private final String prefix;
    final String indexEnding;

    FrameFormat(String prefix, String indexEnding) {
        this.prefix = prefix;
        this.indexEnding = indexEnding;
    }

    /** The name of a frame without its ending. */
    String stem(int mk, int number) {
        return numbered(series(mk), number);
    }

    /** How the names of a body's frames and of their index begin. */
    String series(int mk) {
        return prefix + mk;
    }

    static String numbered(String series, int number) {
        String digits = Integer.toString(number);
        return series + "_" + "0".repeat(Math.max(0, 4 - digits.length())) + digits;
    }
}
