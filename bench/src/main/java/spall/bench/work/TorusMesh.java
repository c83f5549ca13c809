package spall.bench.work;

/** A ring as a mesh of triangles, in the OBJ format. Its tube is half as wide as the circle that it follows. */
final class TorusMesh {
    private static final int ALONG = 192;
    private static final int AROUND = 64;

    private TorusMesh() {}

    /** The text of a ring about the z axis that encloses this volume. */
    static String obj(double volume) {
        double tube = Math.cbrt(volume / (4 * Math.PI * Math.PI));
        StringBuilder vertices = new StringBuilder();
        StringBuilder faces = new StringBuilder();
        for (int i = 0; i < ALONG; i++) {
            for (int j = 0; j < AROUND; j++) {
                double along = 2 * Math.PI * i / ALONG;
                double around = 2 * Math.PI * j / AROUND;
                double radius = tube * (2 + Math.cos(around));
                vertices.append("v " + radius * Math.cos(along) + " " + radius * Math.sin(along) + " "
                        + tube * Math.sin(around) + "\n");
                faces.append("f" + vertex(i, j) + vertex(i + 1, j) + vertex(i + 1, j + 1) + vertex(i, j + 1) + "\n");
            }
        }
        return vertices.append(faces).toString();
    }

    private static String vertex(int i, int j) {
        return " " + (1 + i % ALONG * AROUND + j % AROUND);
    }
}
