package spall.geometry.meshes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.zip.InflaterInputStream;
import spall.geometry.meshes.VtpReader.Element;

/** Decodes the data arrays of a VTP file: text, base64 or raw, inline or appended, plain or compressed. */
final class VtpArrays {
    record Values(MeshInput in, Encoding encoding) {}

    private final MeshInput file;
    private final NavigableSet<Integer> offsets = new TreeSet<>();
    private String appended = "";
    private boolean raw;
    private String compressor = "";
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private Encoding header = Encoding.UINT32;

    VtpArrays(MeshInput file) {
        this.file = file;
    }

    /** Takes the appended data, one character for each byte. */
    void append(String data) {
        appended = data;
    }

    /** Learns what an element says about the encoding. */
    void note(String name, Element element) {
        if (name.equals("VTKFile")) {
            compressor = element.get("compressor");
            order = element.get("byte_order").equals("BigEndian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            header = element.get("header_type").equals("UInt64") ? Encoding.INT64 : Encoding.UINT32;
        } else if (name.equals("AppendedData")) {
            raw = element.get("encoding").equals("raw");
        } else if (element.get("format").equals("appended")) {
            offsets.add(whole(element, "offset", appended.length()));
        }
    }

    int whole(Element element, String attribute, int limit) {
        try {
            int value = Integer.parseInt(element.get(attribute));
            if (value >= 0 && value <= limit) {
                return value;
            }
        } catch (NumberFormatException e) {
            // Reported below, like a number out of range.
        }
        throw file.errorAt("line " + element.line(), attribute + " must be a whole number from 0 to " + limit);
    }

    /** The first {@code count} numbers of an array. No more than those are inflated. */
    Values open(Element array, long count) {
        String part = "array at line " + array.line();
        if (array.get("format").equals("ascii")) {
            return new Values(file.over(array.text().toString().getBytes(ISO_8859_1), part), Encoding.TEXT);
        }
        MeshInput in = binary(stored(array, part), part);
        Encoding encoding = Encoding.named(array.get("type"), in);
        int size = in.whole((double) (count * encoding.size), MeshFile.MAX_BYTES, "the size in bytes");
        if (compressor.isEmpty()) {
            in.require(in.whole(header, MeshFile.MAX_BYTES, "the size in bytes"), Encoding.INT8);
        } else if (compressor.equals("vtkZLibDataCompressor")) {
            in = binary(inflate(in, size), part);
        } else {
            throw in.unexpected("zlib compression or none", compressor);
        }
        in.require(count, encoding);
        return new Values(in, encoding);
    }

    private MeshInput binary(byte[] bytes, String part) {
        MeshInput in = file.over(bytes, part);
        in.binary(order);
        return in;
    }

    private byte[] stored(Element array, String part) {
        if (!array.get("format").equals("appended")) {
            return base64(array.text().toString(), part);
        }
        int start = whole(array, "offset", appended.length());
        Integer next = offsets.higher(start);
        String data = appended.substring(start, next == null ? appended.length() : next);
        return raw ? data.getBytes(ISO_8859_1) : base64(data.split("<", 2)[0], part);
    }

    /** An array's header may be encoded apart from its data, so padding can occur in the middle. */
    private byte[] base64(String text, String part) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String stretch : text.split("=", -1)) {
            try {
                bytes.writeBytes(Base64.getMimeDecoder().decode(stretch.strip()));
            } catch (IllegalArgumentException e) {
                throw file.errorAt(part, "the base64 data is damaged");
            }
        }
        return bytes.toByteArray();
    }

    private byte[] inflate(MeshInput in, int size) {
        int blocks = in.whole(header, in.remaining(), "the number of compressed blocks");
        in.skip(2 * header.size);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int length : in.indices(blocks, header)) {
            try (InputStream block = new InflaterInputStream(new ByteArrayInputStream(in.take(length)))) {
                bytes.writeBytes(block.readNBytes(size - bytes.size()));
            } catch (IOException e) {
                throw in.error("the compressed data is damaged");
            }
        }
        return bytes.toByteArray();
    }
}
