package spall.io.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code summary.json}. Maps are written in their own order.
 *
 * @param failure why the run stopped, if it failed
 */
public record Summary(
        Status status,
        @Nullable String failure,
        String version,
        String caseName,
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
        List<Body> bodies) {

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

    /** Streams the JSON: an object mapper would load more classes than the rest of a small run's start. */
    void writeTo(OutputStream out) throws IOException {
        try (JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeStringField("status", status.name().toLowerCase(Locale.ROOT));
            if (failure != null) {
                json.writeStringField("failure", failure);
            }
            json.writeStringField("version", version);
            json.writeStringField("case", caseName);
            json.writeNumberField("dim", dim);
            json.writeNumberField("particles", particles);
            json.writeNumberField("steps", steps);
            number(json, "time", time);
            number(json, "timeMax", timeMax);
            json.writeStringField("backend", backend);
            json.writeStringField("precision", precision);
            json.writeNumberField("threads", threads);
            json.writeNumberField("ranks", ranks);
            json.writeStringField("formulation", formulation);
            number(json, "wallSeconds", wallSeconds);
            numbers(json, "secondsPerSystem", secondsPerSystem);
            json.writeFieldName("warnings");
            json.writeArray(warnings.toArray(String[]::new), 0, warnings.size());
            json.writeArrayFieldStart("bodies");
            for (Body body : bodies) {
                write(json, body);
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void write(JsonGenerator json, Body body) throws IOException {
        json.writeStartObject();
        json.writeNumberField("mk", body.mk);
        json.writeNumberField("particles", body.particles);
        number(json, "spacing", body.spacing);
        json.writeStringField("material", body.material);
        numbers(json, "parameters", body.parameters);
        number(json, "density", body.density);
        number(json, "bondsPerParticle", body.bondsPerParticle);
        json.writeBooleanField("fracture", body.fracture);
        json.writeEndObject();
    }

    private static void numbers(JsonGenerator json, String name, Map<String, Double> values) throws IOException {
        json.writeObjectFieldStart(name);
        for (Map.Entry<String, Double> entry : values.entrySet()) {
            number(json, entry.getKey(), entry.getValue());
        }
        json.writeEndObject();
    }

    private static void number(JsonGenerator json, String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(name, value);
        } else {
            json.writeNullField(name);
        }
    }
}
