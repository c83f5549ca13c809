package spall.geometry.meshes;

/**
 * A mesh made closed and consistently oriented.
 *
 * @param surface the original triangles, welded and turned to agree
 * @param caps the triangles that close the surface's holes; none if it has none
 * @param flipped how many triangles were turned
 * @param openEdges how many edges the holes have
 */
public record Repair(Mesh surface, Mesh caps, int flipped, int openEdges) {
    /** Repairs a mesh. If it is open, vertices may move by up to {@code tolerance} to close cracks. */
    public static Repair of(Mesh mesh, double tolerance) {
        Edges edges = new Edges(Weld.exactly(mesh));
        int flipped = 0;
        for (int attempt = 0; attempt < 2 && edges.openEdges() > 0; attempt++) {
            if (attempt == 1) {
                edges = new Edges(Weld.within(edges.mesh(), tolerance / 3.5));
            }
            Mesh oriented = edges.oriented();
            int turned = 0;
            for (int t = 0; t < oriented.triangles(); t++) {
                turned += oriented.corners[3 * t + 1] == edges.mesh().corners[3 * t + 1] ? 0 : 1;
            }
            flipped += turned;
            edges = turned == 0 ? edges : new Edges(oriented);
        }
        return new Repair(edges.mesh(), edges.caps(), flipped, edges.openEdges());
    }
}
