package spall.diagnostics;

/** A line of an input file, counted from 1. Line 0 stands for the file as a whole. */
public record Position(String file, int line) {
    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}
