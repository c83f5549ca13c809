package spall.io.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file in an output folder that has the name of a frame of a {@link MeshSeries}. */
public record MeshFrameFile(Path path, String stem, int number) {
    private static final String SURFACE = "Surface";
    private static final Pattern NAME = Pattern.compile("(?!(?:Body|DefStrucBody_)\\d+_)(.+)_(\\d{4,9})\\.vt[pk]");

    /** The stem of the frames of a body's true surface. */
    public static String surfaceStem(int mk) {
        return SURFACE + mk;
    }

    /** The frames of all meshes, whoever wrote them. */
    public static List<MeshFrameFile> list(Path root) {
        List<MeshFrameFile> files = new ArrayList<>();
        for (Path path : Disk.list(root.resolve(FrameFile.FOLDER))) {
            Matcher name = NAME.matcher(String.valueOf(path.getFileName()));
            if (name.matches()) {
                files.add(new MeshFrameFile(path, name.group(1), Integer.parseInt(name.group(2))));
            }
        }
        return files;
    }

    public boolean isSurfaceOfBody() {
        return stem.matches(SURFACE + "\\d+");
    }

    String name() {
        return String.valueOf(path.getFileName());
    }
}
