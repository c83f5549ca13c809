package spall.cases;

import java.util.ArrayList;
import java.util.List;

/** A tiny case, and the settings that decide which kernels it needs. */
record CudaVariant(String name, String formulation, String precision) {
    static final CudaVariant ELASTIC = new CudaVariant("elastic", "conservative", "double");
    static final CudaVariant CONTACT = new CudaVariant("contact", "conservative", "double");

    private static final List<CudaVariant> USUAL = List.of(
            ELASTIC,
            new CudaVariant("fracture", "reference", "double"),
            new CudaVariant("plastic", "reference", "single"),
            CONTACT,
            new CudaVariant("surfaces", "fitted", "single"),
            new CudaVariant("rivet", "fitted", "double"),
            new CudaVariant("spall", "fitted", "double"),
            new CudaVariant("materials", "conservative", "double"));

    /** Each case once, or with {@code -Dspall.cuda.all} in every formulation that takes it and both precisions. */
    static List<CudaVariant> chosen() {
        if (!Boolean.getBoolean("spall.cuda.all")) {
            return USUAL;
        }
        List<CudaVariant> all = new ArrayList<>();
        for (CudaVariant usual : USUAL) {
            for (String formulation : usual.formulation.equals("fitted")
                    ? List.of("fitted")
                    : List.of("fitted", "conservative", "reference")) {
                all.add(new CudaVariant(usual.name, formulation, "double"));
                all.add(new CudaVariant(usual.name, formulation, "single"));
            }
        }
        return all;
    }

    List<String> arguments() {
        return Product.words(
                Product.CASES.resolve("src/test/resources/cuda/" + name + ".xml"),
                List.of("--formulation", formulation, "--precision", precision));
    }

    /** Warming up vector code for six materials would take longer than all the rest. */
    String cpuBackend() {
        return name.equals("materials") ? "scalar" : "simd";
    }

    /** The round-off that some fifty steps may gather, relative to the largest value of a kind. */
    double tolerance() {
        return precision.equals("double") ? 1e-10 : 1e-4;
    }

    @Override
    public String toString() {
        return name + "-" + formulation + "-" + precision;
    }
}
