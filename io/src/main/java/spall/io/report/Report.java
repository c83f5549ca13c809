package spall.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spall.io.output.Disk;
import spall.io.output.OutputFolder;

/** Writes {@code report.html}. The run may have finished, have failed, or be writing at this moment. */
public final class Report {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    /** A line of the page that stands for the data, or for a resource by its name. */
    private static final Pattern INCLUDE = Pattern.compile("@include (uplot:)?(\\S+)");

    private Report() {}

    /** Returns the file written. */
    public static Path write(Path dir) {
        if (!Files.isRegularFile(dir.resolve(OutputFolder.SUMMARY))
                && Plots.tables(dir).isEmpty()) {
            throw Disk.refusal(dir, "holds no results; give the output folder of a run");
        }
        return OutputFolder.writeReport(dir, channel -> {
            Writer page =
                    new OutputStreamWriter(new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16), UTF_8);
            for (String line : resource("page.html").lines().toList()) {
                Matcher include = INCLUDE.matcher(line);
                if (!include.matches()) {
                    page.write(line);
                } else if (include.group(2).equals("data")) {
                    page.flush();
                    writeData(dir, Channels.newOutputStream(channel));
                } else {
                    page.write(resource((include.group(1) == null ? "" : UPLOT) + include.group(2)));
                }
                page.write('\n');
            }
            page.flush();
        });
    }

    private static void writeData(Path dir, OutputStream page) throws IOException {
        try (JsonGenerator json = new JsonFactory().createGenerator(new BufferedOutputStream(page, 1 << 16))) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).setCharacterEscapes(new ScriptEscapes());
            List<String> notes = new ArrayList<>();
            json.writeStartObject();
            int dim = SummaryCopy.write(dir.resolve(OutputFolder.SUMMARY), json, notes);
            Plots.write(dir, json, notes);
            BodyFrames.write(dir, dim, json, notes);
            json.writeFieldName("notes");
            json.writeArray(notes.toArray(String[]::new), 0, notes.size());
            json.writeEndObject();
        }
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
