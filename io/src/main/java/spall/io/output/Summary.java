package spall.io.output;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code summary.json}: each component is a key there. Maps are written in their own order.
 *
 * @param failure why the run stopped, if it failed
 * @param command the words of the command line
 * @param overrides what that changed in the case
 * @param section as a case names it, if the case is 2D
 * @param symmetry where each symmetry plane lies, by its axis
 * @param iterations those of a static solver, whose increments are the steps; 0 in a dynamic run
 */
public record Summary(
        Status status,
        @Nullable String failure,
        String version,
        @JsonProperty("case") String caseName,
        int dim,
        long particles,
        long steps,
        double time,
        double timeMax,
        String backend,
        String precision,
        int threads,
        int ranks,
        String formulation,
        double wallSeconds,
        Map<String, Double> secondsPerSystem,
        List<String> warnings,
        List<Body> bodies,
        List<String> command,
        Map<String, ?> overrides,
        @Nullable String section,
        Map<String, Double> symmetry,
        long iterations) {

    /** How far a run has come. */
    public enum Status {
        RUNNING,
        FINISHED,
        INTERRUPTED,
        FAILED
    }

    /** One deformable body. */
    public record Body(
            int mk,
            long particles,
            double spacing,
            String material,
            Map<String, Double> parameters,
            double density,
            double bondsPerParticle,
            boolean fracture) {
        public Body {
            parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        }
    }

    /** Takes copies, because a summary is written on another thread while the run goes on. */
    public Summary {
        secondsPerSystem = Collections.unmodifiableMap(new LinkedHashMap<>(secondsPerSystem));
        warnings = List.copyOf(warnings);
        bodies = List.copyOf(bodies);
    }
}
