package spall.io.report;

import static spall.io.output.Clouds.array;
import static spall.io.output.PointArray.Type.FLOAT32;
import static spall.io.output.PointArray.Type.FLOAT64;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import spall.io.output.Clouds;
import spall.io.output.CsvTable;
import spall.io.output.FrameFormat;
import spall.io.output.FrameSeries;
import spall.io.output.OutputFolder;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;
import spall.io.output.Separator;
import spall.io.output.Summary;

/**
 * The files of a run, made from formulas: a block of millimetre spacing that a crack one particle wide crosses along
 * x, and that twists about x in 3D. With {@code ny} 1 it is 2D.
 */
record SyntheticRun(int nx, int ny, int nz, int frames, FrameFormat format, int ranks, Separator separator) {
    static final String HOSTILE = "</script><img src=x onerror=alert(1)> & <!-- \"é\"";
    static final double SPACING = 1e-3;

    void write(Path dir, Summary.Status status) {
        write(dir, status, ny == 1 ? "plane-strain" : null, Map.of());
    }

    void write(Path dir, Summary.Status status, String section, Map<String, Double> symmetry) {
        long count = (long) nx * ny * nz;
        try (OutputFolder folder = OutputFolder.open(dir, OutputFolder.Earlier.OVERWRITE, ranks)) {
            String[] energies = {
                "Time", "mkbound_1_STRAIN_ENERGY", "mkbound_1_KINETIC_ENERGY", "mkbound_1_FRACTURE_ENERGY"
            };
            String[] probes = {"Time", "Av.Disp.x", "Av.Disp.y", "Av.Disp.z", "Force.x", "Force.y", "Force.z"};
            String[] books = {"Time", "Kinetic", "Strain", "Plastic", "External", "Px", "Py", "Pz", "Lx", "Ly", "Lz"};
            CsvTable energy = folder.table("DeformStruc_Energies.csv", List.of(energies), separator, 0);
            CsvTable probe = folder.table("MeasuringPlData_MK1_PL1.csv", List.of(probes), separator, 0);
            CsvTable balance = folder.table("Balance.csv", List.of(books), separator, 0);
            List<FrameSeries> series = new ArrayList<>(List.of(folder.frames(1, format, 0, frames)));
            folder.begin();
            for (int rank = 1; rank < ranks; rank++) {
                series.add(OutputFolder.join(dir, rank, ranks).frames(1, format, 0, frames));
            }
            for (int row = 0; row <= 100; row++) {
                double t = row / 100.0;
                double strain = 900 * t * Math.pow(Math.cos(7 * t), 2);
                energy.append(1e-4 * t, strain, 900 * t - strain, 300 * t * t);
                probe.append(1e-4 * t, 1e-4 * Math.sin(9 * t), 0, 2e-3 * t * t, 0, 0, 4e4 * Math.sin(3 * t));
                balance.append(1e-4 * t, 900 * t - strain, strain, 0, 900 * t, t, 0, -t * t, 0, 0.01 * t, 0);
            }
            for (int frame = 0; frame < frames; frame++) {
                double t = frame / Math.max(1.0, frames - 1);
                for (int rank = 0; rank < ranks; rank++) {
                    long first = count * rank / ranks;
                    series.get(rank).write(1e-4 * t, cloud(first, count * (rank + 1) / ranks - first, t));
                }
                series.getFirst().publish();
            }
            Summary.Body body = new Summary.Body(
                    1, count, SPACING, "svk", Map.of("young", 1.9e11, "poisson", 0.3), 8000, 20.4, true);
            boolean failed = status == Summary.Status.FAILED;
            folder.writeSummary(new Summary(
                    status,
                    failed ? HOSTILE + ": particle 7 of body 1, which started at (0.007, 0.0, 0.0), is lost" : null,
                    "1.0.0",
                    failed ? HOSTILE : "block",
                    ny == 1 ? 2 : 3,
                    count,
                    4200,
                    1e-4,
                    1e-4,
                    "simd",
                    "double",
                    2,
                    ranks,
                    "conservative",
                    83.5,
                    Map.of("gradient", 21.0, "forces", 48.0, "phase field", 9.0, "output", 0.4),
                    List.of(failed ? HOSTILE : "block.xml:12: the length scale is below the spacing"),
                    List.of(body),
                    List.of("spall", "run", HOSTILE),
                    Map.of(),
                    section,
                    symmetry,
                    0));
        }
    }

    private long index(long p, int axis) {
        return axis == 0 ? p % nx : axis == 1 ? p / nx % ny : p / nx / ny;
    }

    /** The layer that the crack lies in: level, and then rising. */
    int crackLayer(long i) {
        return nz / 2 + (int) (Math.max(0, i - nx / 2) * nz / (2L * nx));
    }

    private double displacement(long p, int axis, double t) {
        double along = (double) index(p, 0) / nx;
        double side = Math.signum((double) (index(p, 2) - crackLayer(index(p, 0))));
        double opening = axis == 2 ? side * 0.04 * nz * SPACING * Math.pow(Math.max(0, 0.8 * t - along), 1.5) : 0;
        if (ny == 1 || axis == 0) {
            return opening;
        }
        double y = (index(p, 1) - ny / 2.0) * SPACING;
        double z = (index(p, 2) - nz / 2.0) * SPACING;
        double angle = 1.2 * t * along;
        return opening + (Math.cos(angle) - 1) * (axis == 1 ? y : z) + Math.sin(angle) * (axis == 1 ? -z : y);
    }

    private double stress(long p, double t) {
        double x = index(p, 0) - 0.8 * t * nx;
        double z = index(p, 2) - crackLayer((long) (0.8 * t * nx));
        return 4e8 * t / Math.sqrt(1 + 30 * Math.sqrt(x * x + z * z) / nx);
    }

    private double phase(long p, double t) {
        return index(p, 2) == crackLayer(index(p, 0)) && index(p, 0) < 0.8 * t * nx ? 0 : 1;
    }

    private PointCloud cloud(long first, long count, double t) {
        Clouds.Values u = (p, c) -> displacement(first + p, c, t);
        return new PointCloud(
                count,
                array("Points", 3, FLOAT64, (p, c) -> index(first + p, c) * SPACING + u.at(p, c)),
                List.of(
                        array("Id", 1, PointArray.Type.INT32, (p, _) -> (double) (first + p)),
                        array("Displacement", 3, FLOAT64, u),
                        array("Velocity", 3, FLOAT32, (p, c) -> 1e-36 + t * index(first + p, c)),
                        array("Cauchy", 6, FLOAT32, (p, c) -> t * 1e6 * (c + 1) * (index(first + p, 0) - nx / 2.0)),
                        array("Von_Mises", 1, FLOAT32, (p, _) -> stress(first + p, t)),
                        array("Pressure", 1, FLOAT32, (p, _) -> t * 1e6 * (index(first + p, 2) - nz / 2.0)),
                        array("Phasefield", 1, FLOAT32, (p, _) -> phase(first + p, t))));
    }
}
