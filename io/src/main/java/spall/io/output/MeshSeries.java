package spall.io.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * The frames of a mesh, such as a body's surface or a tool, which rank 0 writes whole. They have the numbers of the
 * bodies' frames. A resume does not count on them, so the series may have gaps or begin late.
 */
public final class MeshSeries {
    private final OutputFolder folder;
    private final String stem;
    private final FrameFormat format;
    private final FrameIndex index;
    private int next;

    MeshSeries(OutputFolder folder, String stem, FrameFormat format, int framesKept) {
        this.folder = folder;
        this.stem = stem;
        this.format = format;
        this.index = new FrameIndex(folder, stem, format);
        this.next = framesKept;
    }

    public synchronized void write(double time, MeshFrame mesh) {
        index.add(file(next), time, format == FrameFormat.LEGACY ? LegacyVtk.mesh(mesh, time) : Vtp.mesh(mesh, time));
        next++;
    }

    private String file(int number) {
        return FrameFormat.numbered(stem, number) + (format == FrameFormat.LEGACY ? ".vtk" : ".vtp");
    }

    /**
     * Checks that the names to come are free, and returns what will remove the later frames.
     *
     * @param earlier the files that Spall wrote in the folder
     */
    synchronized Runnable planRollback(List<String> earlier, long framesExpected) {
        Set<String> ours = Set.copyOf(earlier);
        List<String> later = new ArrayList<>();
        List<MeshFrameFile> found = MeshFrameFile.list(folder.path()).stream()
                .filter(file -> file.stem().equals(stem))
                .sorted(Comparator.comparingInt(MeshFrameFile::number))
                .toList();
        for (MeshFrameFile file : found) {
            String name = FrameFile.FOLDER + file.name();
            if (ours.contains(name) && file.number() < next) {
                keep(file);
            } else if (ours.contains(name)) {
                later.add(name);
            } else if (file.number() >= next
                    && file.number() < framesExpected
                    && file.name().equals(file(file.number()))) {
                folder.manifest.requireFree(name);
            }
        }
        index.requireFree();
        return () -> {
            index.write();
            later.forEach(folder::remove);
        };
    }

    private void keep(MeshFrameFile file) {
        try {
            index.keep(file.path());
        } catch (IOException _) {
            // A damaged frame is left out of the index, and the run goes on.
        }
    }
}
