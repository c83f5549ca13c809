package spall.bench.baseline;

import java.util.Locale;
import spall.grammar.model.Body;
import spall.simulation.assembly.AssembledBody;
import spall.systems.materials.Constitutive;
import spall.systems.solid.Solid;

/** The numbers that describe a body, copied from the case as the solver read it. */
record Constants(
        int dim,
        double dx,
        double h,
        double cutoff,
        double density,
        Law law,
        double lambda,
        double mu,
        double yieldStress,
        double hardening,
        Body card) {

    enum Law {
        SVK,
        NEO_HOOKEAN,
        J2
    }

    static Constants of(AssembledBody body) {
        Solid solid = body.solid();
        Constitutive material = solid.material();
        return new Constants(
                solid.dim(),
                solid.dx(),
                solid.smoothing().h(),
                solid.smoothing().cutoff(),
                solid.density(),
                Law.valueOf(material.name().toUpperCase(Locale.ROOT).replace('-', '_')),
                material.longitudinalModulus() - 2 * material.shearModulus(),
                material.shearModulus(),
                material.parameters().getOrDefault("yieldstress", Double.POSITIVE_INFINITY),
                material.parameters().getOrDefault("hardening", 0.0),
                body.card());
    }

    double waveSpeed() {
        return Math.sqrt((lambda + 2 * mu) / density);
    }
}
