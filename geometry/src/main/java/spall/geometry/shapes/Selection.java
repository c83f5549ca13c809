package spall.geometry.shapes;

/** Some of a body's particles. Any number of threads may ask at once. */
public interface Selection {
    /** Whether the particle at a site is selected. Of the row, only its place {@code (a, b)} matters. */
    boolean contains(Row row, int site);

    boolean isEmpty();
}
