package spall.io.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file in an output folder that has the name of a frame. */
public record FrameFile(Path path, FrameFormat format, int mk, int number) {
    static final String FOLDER = "DeformStruc/";
    private static final Pattern NAME =
            Pattern.compile("(?:Body(?=.*vtp$)|DefStrucBody_(?=.*vtk$))(\\d{1,9})_(\\d{4,9})\\.(p?vtp|vtk)");

    /** The frames of all bodies. */
    public static List<FrameFile> list(Path root) {
        List<FrameFile> frames = new ArrayList<>();
        for (Path path : Disk.list(root.resolve(FOLDER))) {
            Matcher name = NAME.matcher(String.valueOf(path.getFileName()));
            if (name.matches()) {
                FrameFormat format = name.group(3).equals("vtk") ? FrameFormat.LEGACY : FrameFormat.VTP;
                frames.add(
                        new FrameFile(path, format, Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2))));
            }
        }
        return frames;
    }

    String name() {
        return String.valueOf(path.getFileName());
    }
}
