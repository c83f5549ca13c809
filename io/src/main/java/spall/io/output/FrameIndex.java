package spall.io.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The file that gives ParaView the times of a series of frames: a {@code .pvd} or a {@code .vtk.series}. */
final class FrameIndex {
    private record Entry(String file, double time) {}

    private final OutputFolder folder;
    private final FrameFormat format;
    private final String name;
    private final List<Entry> entries = new ArrayList<>();

    FrameIndex(OutputFolder folder, String series, FrameFormat format) {
        this.folder = folder;
        this.format = format;
        this.name = FrameFile.FOLDER + series + format.indexEnding;
    }

    void requireFree() {
        folder.manifest.requireFree(name);
    }

    /** Lists a frame of an earlier run. Its time is read from the frame, because a crash may have lost the index. */
    void keep(Path frame) throws IOException {
        try (StoredFrame stored = StoredFrame.open(frame)) {
            entries.add(new Entry(String.valueOf(frame.getFileName()), stored.time()));
        }
    }

    /** Writes a frame, and then lists it. */
    void add(String file, double time, Disk.Content content) {
        folder.write(FrameFile.FOLDER + file, content);
        entries.add(new Entry(file, time));
        write();
    }

    /** Replaces the file, or removes it if there is nothing to list. */
    void write() {
        if (entries.isEmpty()) {
            folder.remove(name);
            return;
        }
        String text =
                switch (format) {
                    case VTP ->
                        entries.stream()
                                .map(e -> "    <DataSet timestep=\"" + e.time + "\" file=\"" + e.file + "\"/>\n")
                                .collect(Collectors.joining(
                                        "",
                                        Vtp.opening("Collection") + "  <Collection>\n",
                                        "  </Collection>\n</VTKFile>\n"));
                    case LEGACY ->
                        entries.stream()
                                .map(e -> "  {\"name\": \"" + e.file + "\", \"time\": " + e.time + "}")
                                .collect(Collectors.joining(
                                        ",\n", "{\"file-series-version\": \"1.0\", \"files\": [\n", "\n]}\n"));
                };
        folder.write(name, Disk.text(text));
    }
}
