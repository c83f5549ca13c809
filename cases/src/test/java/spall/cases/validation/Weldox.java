package spall.cases.validation;

/** Johnson and Cook's laws with the constants that the cases give Weldox 460 E, written out again. */
final class Weldox {
    private Weldox() {}

    /** In MPa, at a temperature above the room's. */
    static double flowStress(double strain, double rate, double warming) {
        return (490 + 807 * Math.pow(strain, 0.73))
                * (1 + 0.0114 * Math.log(rate / 5e-4))
                * (1 - Math.pow(warming / (1800 - 293), 0.94));
    }

    static double ductility(double triaxiality, double rate) {
        return (0.0705 + 1.732 * Math.exp(-0.54 * triaxiality)) * (1 - 0.015 * Math.log(rate / 5e-4));
    }

    /** The greatest force on a unit of the first area in MPa, of a bar that stretches evenly and keeps its heat. */
    static double tensileStrength(double rate) {
        double step = 1e-4;
        double warming = 0;
        double greatest = 0;
        for (int k = 0; k < 10_000; k++) {
            double stress = flowStress(k * step, rate, warming);
            greatest = Math.max(greatest, stress * Math.exp(-k * step));
            warming += 0.9 * 1e6 * stress * step / (7850 * 452);
        }
        return greatest;
    }
}
