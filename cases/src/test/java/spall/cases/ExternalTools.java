package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import spall.engine.ranks.ChildProcess;

/** Other programs that the tests run, and options that keep a second Spall cheap. */
final class ExternalTools {
    /** With {@link #SCALAR}, the least work for a JVM that runs one tiny case. */
    static final Map<String, String> BRIEF_JVM = Map.of("SPALL_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");

    static final List<String> SCALAR = List.of("--backend", "scalar", "--threads", "1");

    private static final String PYTHON = "/usr/bin/python3";

    private ExternalTools() {}

    /** Builds a copy of a plugin's Maven project against an installation, and returns the copy. */
    static Path buildPlugin(Path project, Path installation, Path scratch) throws Exception {
        Child.run(scratch, "cp", "-R", project, scratch).succeeds();
        Path copy = scratch.resolve(project.getFileName());
        Map<String, String> maven =
                Map.of("JAVA_HOME", System.getProperty("java.home"), "MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
        List<String> properties =
                List.of("-Dspall.home=" + installation, "-Dspall.version=" + System.getProperty("spall.version"));
        Child.run(copy, maven, "mvn", "--batch-mode", "--quiet", "package", properties)
                .succeeds();
        return copy;
    }

    static void signal(Path scratch, String name, ProcessHandle process) throws Exception {
        Child.run(scratch, "bash", "-c", "kill -" + name + " " + process.pid()).succeeds();
    }

    /** What VTK itself finds in each of some files: {@code points}, and the arrays by name, all flattened. */
    static JsonNode readWithVtk(Path scratch, List<Path> files) throws Exception {
        Outcome read = python(scratch, Specimen.RESOURCES.resolve("vtk_to_json.py"), files);
        return new ObjectMapper().readTree(read.out());
    }

    /** Runs a script that may use NumPy and VTK, and must not complain. */
    static Outcome python(Path scratch, Object... arguments) throws Exception {
        Outcome probe = Child.run(scratch, "bash", "-c", PYTHON + " -c 'import numpy, vtkmodules'");
        ChildProcess.require(probe.status() == 0, "python3-vtk9");
        Outcome outcome = Child.run(scratch, PYTHON, List.of(arguments));
        assertThat(outcome.succeeds().err()).isEmpty();
        return outcome;
    }

    static double[] numbers(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }
}
