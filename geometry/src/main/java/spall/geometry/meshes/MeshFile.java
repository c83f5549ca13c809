package spall.geometry.meshes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Position;

/** Reads STL, OBJ, PLY, legacy VTK and VTP files, which it tells apart by their content. */
public final class MeshFile {
    static final int MAX_BYTES = 1 << 30;

    private MeshFile() {}

    /** Reads a mesh, or throws a {@link BadInputException} located at the command that names it. */
    public static Mesh read(Path file, Position command) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(
                    command, "there is no mesh file " + file + "; give its name relative to the case file");
        }
        try (FileChannel channel = FileChannel.open(file)) {
            long size = channel.size();
            if (size > MAX_BYTES) {
                throw new BadInputException(
                        command, file + " is over the limit of 1 GiB for a mesh; save it as binary, or coarser");
            }
            return parse(new MeshBytes(channel, (int) size), String.valueOf(file.getFileName()), command);
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(command, "cannot read the mesh file " + file + "; check its permissions");
        }
    }

    static Mesh parse(MeshBytes content, String name, Position command) {
        MeshInput whole = new MeshInput(content, name, command);
        // The header of a binary STL file is free text, which may look like the start of any other format.
        if (StlReader.hasBinaryLength(whole)) {
            return StlReader.binary(whole);
        }
        MeshInput in = withoutByteOrderMark(whole, name, command);
        String head = new String(in.peek(512), ISO_8859_1);
        String start = head.strip().toLowerCase(Locale.ROOT);
        if (start.startsWith("ply")) {
            return new PlyReader(in).read();
        } else if (start.startsWith("# vtk")) {
            return new LegacyVtkReader(in).read();
        } else if (start.startsWith("<")) {
            return new VtpReader(in).read();
        } else if (head.indexOf('\0') >= 0) {
            return StlReader.binary(in);
        } else if (start.startsWith("solid")) {
            return StlReader.text(in);
        } else if (ObjReader.opensWith(start.split("\\s", 2)[0])) {
            return ObjReader.read(in);
        }
        throw in.error("this is not an STL, OBJ, PLY, VTK or VTP file");
    }

    private static MeshInput withoutByteOrderMark(MeshInput in, String name, Position command) {
        String mark = new String(in.peek(3), ISO_8859_1);
        if (mark.startsWith("\u00ff\u00fe") || mark.startsWith("\u00fe\u00ff")) {
            byte[] narrow = new String(in.take(in.remaining()), UTF_16).getBytes(ISO_8859_1);
            return new MeshInput(new MeshBytes(narrow), name, command);
        }
        in.skip(mark.equals("\u00ef\u00bb\u00bf") ? 3 : 0);
        return in;
    }
}
