package spall.engine.cuda.driver;

/** A release of CUDA. */
record CudaVersion(int major, int minor) {
    /** Whether a driver of this version loads the machine code of a compiler. */
    boolean loadsCubinsOf(CudaVersion compiler) {
        return compiler.major <= major;
    }

    /** Whether a driver of this version compiles the PTX of a compiler, for which the minor version counts too. */
    boolean compilesPtxOf(CudaVersion compiler) {
        return compiler.major < major || (compiler.major == major && compiler.minor <= minor);
    }

    @Override
    public String toString() {
        return major + "." + minor;
    }
}
