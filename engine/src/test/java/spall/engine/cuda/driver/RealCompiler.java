package spall.engine.cuda.driver;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import spall.engine.ranks.ChildProcess;

/** NVIDIA's two compilers. A test that asks for one that is not installed is skipped. */
public enum RealCompiler {
    NVCC,
    /** Distributions seldom package it, so even CI may lack it. */
    NVRTC;

    static final CudaVersion ANY_DRIVER = new CudaVersion(Integer.MAX_VALUE, 0);

    public KernelCompiler find() {
        return KernelCompiler.choose(places(), ANY_DRIVER, 89, CubinCache.ofUser(System.getenv()));
    }

    List<String> places() {
        String name = this == NVCC ? "nvcc" : "libnvrtc";
        List<String> places = KernelCompiler.places(System.getenv()).stream()
                .filter(place -> Path.of(place).getFileName().toString().startsWith(name))
                .toList();
        if (this == NVCC) {
            ChildProcess.require(places.stream().anyMatch(place -> Files.exists(Path.of(place))), "nvcc");
            // nvcc preprocesses with the host's compiler.
            ChildProcess.require(
                    Stream.of(System.getenv("PATH").split(":", -1))
                            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "g++"))),
                    "g++");
        } else {
            Assumptions.assumeTrue(
                    places.stream().anyMatch(place -> Nvrtc.at(place).isPresent()), "NVRTC is not installed");
        }
        return places;
    }
}
