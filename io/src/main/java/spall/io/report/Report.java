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
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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

    private static final byte[] SET_UP_START = "<!-- A set-up, written by spall check. -->\n".getBytes(UTF_8);

    /** What the page's scripts read. The notes come last, because reading the frames may add to them. */
    private record Data(
            Map<?, ?> summary,
            boolean setUp,
            Map<?, ?> conditions,
            List<Plots.Table> tables,
            @Nullable LargestFragments fragments,
            BodyFrames.@Nullable Scene scene,
            List<String> notes) {}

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
        return OutputFolder.writeReport(dir, channel -> writePage(dir, false, channel));
    }

    /** Refuses a file that {@link #writeSetUp} would destroy. An earlier page of a set-up may be replaced. */
    public static void requireFreeForSetUp(Path file) {
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try {
            if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                try (InputStream in = Files.newInputStream(file)) {
                    if (Arrays.equals(in.readNBytes(SET_UP_START.length), SET_UP_START)) {
                        return;
                    }
                }
            }
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
        throw Disk.refusal(file, "is not a page that spall check wrote, so it will not be replaced; give another name");
    }

    /** Writes the page of a case that has not run, from a folder that holds its first frame and its summary. */
    public static void writeSetUp(Path dir, Path file) {
        requireFreeForSetUp(file);
        Disk.replace(file, channel -> writePage(dir, true, channel));
    }

    private static void writePage(Path dir, boolean setUp, FileChannel channel) throws IOException {
        OutputStream page = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        if (setUp) {
            page.write(SET_UP_START);
        }
        for (String line : new String(resource("page.html"), UTF_8).lines().toList()) {
            Matcher include = INCLUDE.matcher(line);
            if (!include.matches()) {
                page.write(line.getBytes(UTF_8));
            } else if (include.group(2).equals("data")) {
                try (JsonGenerator json = new JsonFactory().createGenerator(page)) {
                    json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).setCharacterEscapes(new ScriptEscapes());
                    Json.write(json, read(dir, setUp));
                }
            } else {
                page.write(resource((include.group(1) == null ? "" : UPLOT) + include.group(2)));
            }
            page.write('\n');
        }
        page.flush();
    }

    private static Data read(Path dir, boolean setUp) {
        List<String> notes = new ArrayList<>();
        Map<?, ?> summary =
                JsonFile.read(dir.resolve(OutputFolder.SUMMARY), notes).orElse(Map.of());
        if (summary.isEmpty()) {
            notes.add("summary.json is missing or damaged, so the set-up is not shown and units are those of 3D.");
        }
        Space space = new Space(
                Integer.valueOf(2).equals(summary.get("dim")) ? 2 : 3, "axisymmetric".equals(summary.get("section")));
        // A static run that fails ends with its last equilibrium.
        boolean statics = summary.get("iterations") instanceof Number iterations && iterations.longValue() > 0;
        return new Data(
                summary,
                setUp,
                JsonFile.read(dir.resolve(OutputFolder.MARKS), notes).orElse(Map.of()),
                Plots.read(dir, notes),
                LargestFragments.read(dir, notes),
                BodyFrames.read(dir, space, "failed".equals(summary.get("status")) && !statics, notes),
                notes);
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        }
    }
}
