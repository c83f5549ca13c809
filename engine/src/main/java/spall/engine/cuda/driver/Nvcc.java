package spall.engine.cuda.driver;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spall.engine.MachineException;
import spall.engine.TemporaryFolder;

/** The nvcc program. Its fingerprint is all that {@code nvcc --version} prints. */
record Nvcc(Path program, CudaVersion version, String fingerprint) implements Toolchain {
    private static final Pattern RELEASE = Pattern.compile("release (\\d+)\\.(\\d+)");

    private record Outcome(int status, String log) {}

    static Optional<Toolchain> at(Path program) {
        if (!Files.isRegularFile(program) || !Files.isExecutable(program)) {
            return Optional.empty();
        }
        Outcome banner = run(List.of(program.toString(), "--version"));
        Matcher release = RELEASE.matcher(banner.log());
        if (banner.status() != 0 || !release.find()) {
            throw new MachineException(program + " does not answer --version as nvcc does. Repair it, or set "
                    + KernelCompiler.COMPILER_VARIABLE + " to another CUDA compiler.");
        }
        CudaVersion version = new CudaVersion(Integer.parseInt(release.group(1)), Integer.parseInt(release.group(2)));
        return Optional.of(new Nvcc(program, version, banner.log()));
    }

    @Override
    public String description() {
        return "nvcc " + version + " (" + program + ")";
    }

    @Override
    public Cubin compile(String source, List<String> options) {
        try (TemporaryFolder folder = TemporaryFolder.create("spall-cuda")) {
            Path input = Files.writeString(folder.path().resolve("kernels.cu"), source);
            Path output = folder.path().resolve("kernels.cubin");
            List<String> command = new ArrayList<>(List.of(program.toString(), "--cubin", "-o", output.toString()));
            command.addAll(options);
            command.add(input.toString());
            Outcome outcome = run(command);
            if (outcome.status() != 0) {
                throw rejection(options, outcome.log());
            }
            return new Cubin(Files.readAllBytes(output), outcome.log());
        } catch (IOException e) {
            throw new MachineException("nvcc needs room for its files in the temporary folder: " + e, e);
        }
    }

    private static Outcome run(List<String> command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            process.getOutputStream().close();
            String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Outcome(process.onExit().join().exitValue(), log);
        } catch (IOException e) {
            throw new MachineException("the CUDA compiler cannot be run: " + e.getMessage(), e);
        }
    }
}
