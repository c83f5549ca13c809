package spall.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonpCharacterEscapes;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import spall.io.output.Disk;
import spall.io.output.Json;
import spall.io.output.OutputFolder;

/** Writes {@code report.html}. The run may have finished, have failed, or be writing at this moment. */
public final class Report {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    /** A line of page.html that is replaced by the run's data, or by the resource that it names. */
    private static final Pattern INCLUDE = Pattern.compile("@include (uplot:)?(\\S+)");

    /** What the page's scripts read. The notes come last, because reading the frames may add to them. */
    private record Data(
            Map<?, ?> summary, List<Plots.Table> tables, BodyFrames.@Nullable Scene scene, List<String> notes) {}

    /** Keeps {@code <} out of JSON, so that no user's text can end the script element that holds it. */
    private static final class ScriptEscapes extends JsonpCharacterEscapes {
        private static final long serialVersionUID = 1;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] escapes = standardAsciiEscapesForJSON();
            escapes['<'] = ESCAPE_STANDARD;
            return escapes;
        }
    }

    private Report() {}

    /** Returns the file written. */
    public static Path write(Path dir) {
        if (!Files.isRegularFile(dir.resolve(OutputFolder.SUMMARY))
                && Plots.tables(dir).isEmpty()) {
            throw Disk.refusal(dir, "holds no results; give the output folder of a run");
        }
        return OutputFolder.writeReport(dir, channel -> {
            OutputStream page = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
            for (String line : new String(resource("page.html"), UTF_8).lines().toList()) {
                Matcher include = INCLUDE.matcher(line);
                if (!include.matches()) {
                    page.write(line.getBytes(UTF_8));
                } else if (include.group(2).equals("data")) {
                    writeData(dir, page);
                } else {
                    page.write(resource((include.group(1) == null ? "" : UPLOT) + include.group(2)));
                }
                page.write('\n');
            }
            page.flush();
        });
    }

    private static void writeData(Path dir, OutputStream page) throws IOException {
        try (JsonGenerator json = new JsonFactory().createGenerator(page)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).setCharacterEscapes(new ScriptEscapes());
            List<String> notes = new ArrayList<>();
            Map<?, ?> summary = SummaryReader.read(dir.resolve(OutputFolder.SUMMARY), notes);
            int dim = Integer.valueOf(2).equals(summary.get("dim")) ? 2 : 3;
            boolean revolved = "axisymmetric".equals(summary.get("section"));
            Json.write(
                    json, new Data(summary, Plots.read(dir, notes), BodyFrames.read(dir, dim, revolved, notes), notes));
        }
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        }
    }
}
