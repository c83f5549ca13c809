package spall.geometry.meshes;

import java.nio.ByteBuffer;
import java.util.Locale;

/** The ways in which mesh files store a number. */
enum Encoding {
    TEXT(1),
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    FLOAT32(4),
    FLOAT64(8);

    /** The fewest bytes that a number takes. */
    final int size;

    Encoding(int size) {
        this.size = size;
    }

    /** The binary encoding with this name in PLY, legacy VTK or VTP. */
    static Encoding named(String name, MeshInput in) {
        return switch (name.toLowerCase(Locale.ROOT).replace("vtktype", "")) {
            case "char", "signed_char", "int8" -> INT8;
            case "uchar", "unsigned_char", "uint8" -> UINT8;
            case "short", "int16" -> INT16;
            case "ushort", "unsigned_short", "uint16" -> UINT16;
            case "int", "vtkidtype", "int32" -> INT32;
            case "uint", "unsigned_int", "uint32" -> UINT32;
            case "long", "unsigned_long", "int64", "uint64" -> INT64;
            case "float", "float32" -> FLOAT32;
            case "double", "float64" -> FLOAT64;
            default -> throw in.unexpected("a number type", name);
        };
    }

    double decode(ByteBuffer bytes, int at) {
        return switch (this) {
            case INT8 -> bytes.get(at);
            case UINT8 -> Byte.toUnsignedInt(bytes.get(at));
            case INT16 -> bytes.getShort(at);
            case UINT16 -> Short.toUnsignedInt(bytes.getShort(at));
            case INT32 -> bytes.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt(at));
            case INT64 -> (double) bytes.getLong(at);
            case FLOAT32 -> bytes.getFloat(at);
            case FLOAT64 -> bytes.getDouble(at);
            case TEXT -> throw new IllegalStateException("text has no fixed size");
        };
    }
}
