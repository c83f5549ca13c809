package spall.io.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the arrays lie in one file that {@link Vtp} or {@link LegacyVtk} wrote.
 *
 * @param extents the positions, then the other arrays
 * @param cells the connectivity and the offsets, or a legacy file's one list
 */
record FrameLayout(Path file, ByteOrder order, double time, long count, List<Extent> extents, List<Extent> cells) {
    private static final Pattern TIME = Pattern.compile("Name=\"TimeValue\"[^>]*>([^<]+)<");
    private static final Pattern POINTS = Pattern.compile("NumberOfPoints=\"(\\d+)\"");
    private static final Pattern ARRAY = Pattern.compile(
            "type=\"(\\w+)\" Name=\"([^\"]*)\" NumberOfComponents=\"(\\d{1,3})\" format=\"appended\" offset=\"(\\d+)\"");

    record Extent(String name, int components, PointArray.Type type, long offset) {
        long end(long count) {
            return offset + count * components * type.bytes;
        }

        /** Readers count on the widths of these arrays. */
        boolean hasItsWidth() {
            return switch (name) {
                case "Points", "Displacement" -> components == 3;
                case "Cauchy" -> components == 6;
                default -> components > 0 && components < 1000;
            };
        }
    }

    static FrameLayout read(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            FrameLayout layout = file.toString().endsWith(".vtk") ? legacy(file, channel) : xml(file, channel);
            for (Extent extent : layout.extents) {
                if (layout.count < 0 || !extent.hasItsWidth()) {
                    throw new IllegalArgumentException("the size of " + extent.name);
                }
                if (layout.count > channel.size() || extent.end(layout.count) > channel.size()) {
                    throw new EOFException(file + " is cut short");
                }
            }
            return layout;
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new IOException(file + " is not a frame of Spall's", e);
        }
    }

    private static FrameLayout xml(Path file, FileChannel channel) throws IOException {
        String header = textBefore(Vtp.DATA_START, channel, 0);
        long data = (long) header.length() + Vtp.DATA_START.length() + Long.BYTES;
        List<Extent> extents = new ArrayList<>();
        List<Extent> cells = new ArrayList<>();
        int pointsEnd = header.indexOf("</Points>");
        Matcher array = ARRAY.matcher(header);
        while (array.find()) {
            (array.start() < pointsEnd ? extents : cells)
                    .add(new Extent(
                            Xml.unescape(array.group(2)),
                            Integer.parseInt(array.group(3)),
                            type(array.group(1)),
                            data + Long.parseLong(array.group(4))));
        }
        extents.addFirst(extents.remove(extents.size() - 1));
        return new FrameLayout(
                file,
                ByteOrder.LITTLE_ENDIAN,
                Double.parseDouble(first(TIME, header)),
                Long.parseLong(first(POINTS, header)),
                extents,
                cells);
    }

    private static FrameLayout legacy(Path file, FileChannel channel) throws IOException {
        String start = textBefore("POINTS ", channel, 0);
        double time = Double.parseDouble(first(Pattern.compile(LegacyVtk.TITLE + "(.+)"), start));
        Cursor cursor = new Cursor(channel, start.length());
        String[] points = cursor.words();
        long count = Long.parseLong(points[1]);
        List<Extent> extents = new ArrayList<>();
        extents.add(cursor.skip("Points", 3, type(points[2]), count));
        String[] heading = cursor.words();
        Extent cells = cursor.skip(heading[0], 1, PointArray.Type.INT32, Long.parseLong(heading[2]));
        cursor.words();
        for (int arrays = Integer.parseInt(cursor.words()[2]); arrays > 0; arrays--) {
            String[] words = cursor.words();
            String name = URLDecoder.decode(words[0], UTF_8);
            extents.add(cursor.skip(name, Integer.parseInt(words[1]), type(words[3]), count));
        }
        return new FrameLayout(file, ByteOrder.BIG_ENDIAN, time, count, extents, List.of(cells));
    }

    /** The faces of a mesh. */
    Faces readFaces() throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            Faces faces = cells.size() == 1
                    ? Faces.ofSizesAndCorners(legacyCells(channel))
                    : new Faces(xmlCells(channel, cells.get(0)), xmlCells(channel, cells.get(1)));
            for (int face = 0, start = 0; face < faces.count(); start = faces.ends()[face++]) {
                Objects.checkFromToIndex(start, faces.ends()[face], faces.corners().length);
            }
            Arrays.stream(faces.corners()).forEach(corner -> Objects.checkIndex(corner, count));
            return faces;
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new IOException(file + " is not a mesh of Spall's", e);
        }
    }

    /** The list's length is the last word of the line between it and the points. */
    private int[] legacyCells(FileChannel channel) throws IOException {
        String[] heading = new Cursor(channel, extents.getFirst().end(count) + 1).words();
        return integers(channel, cells.getFirst(), Integer.BYTES * Long.parseLong(heading[2]));
    }

    private int[] xmlCells(FileChannel channel, Extent extent) throws IOException {
        ByteBuffer length = ByteBuffer.allocate(Long.BYTES).order(order);
        return integers(
                channel,
                extent,
                Disk.read(channel, extent.offset - Long.BYTES, length).getLong());
    }

    private int[] integers(FileChannel channel, Extent extent, long bytes) throws IOException {
        Objects.checkIndex(bytes, Math.min(channel.size(), Integer.MAX_VALUE));
        int[] values = new int[(int) bytes / Integer.BYTES];
        Disk.read(channel, extent.offset, ByteBuffer.allocate((int) bytes).order(order))
                .asIntBuffer()
                .get(values);
        return values;
    }

    /** Walks through a legacy file, in which lines of text alternate with binary data. */
    private static final class Cursor {
        private final FileChannel channel;
        private long position;

        Cursor(FileChannel channel, long position) {
            this.channel = channel;
            this.position = position;
        }

        String[] words() throws IOException {
            String line = textBefore("\n", channel, position);
            position += line.length() + 1;
            return line.split(" ", -1);
        }

        Extent skip(String name, int components, PointArray.Type type, long count) {
            Extent extent = new Extent(name, components, type, position);
            position = extent.end(count) + 1;
            return extent;
        }
    }

    private static String textBefore(String mark, FileChannel channel, long position) throws IOException {
        for (int length = 1 << 11; length <= 1 << 20; length *= 8) {
            ByteBuffer bytes = ByteBuffer.allocate(Math.clamp(channel.size() - position, 0, length));
            String text = ISO_8859_1.decode(Disk.read(channel, position, bytes)).toString();
            if (text.contains(mark)) {
                return text.substring(0, text.indexOf(mark));
            }
        }
        throw new IllegalArgumentException("no " + mark);
    }

    private static String first(Pattern pattern, String text) {
        Matcher match = pattern.matcher(text);
        if (!match.find()) {
            throw new IllegalArgumentException("no " + pattern);
        }
        return match.group(1);
    }

    private static PointArray.Type type(String name) {
        return Arrays.stream(PointArray.Type.values())
                .filter(type -> name.equals(type.xmlName) || name.equals(type.legacyName))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown type " + name));
    }
}
