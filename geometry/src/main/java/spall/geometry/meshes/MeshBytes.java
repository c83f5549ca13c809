package spall.geometry.meshes;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** The bytes of a mesh. Those of a file are read through a small window, so that its size costs no memory. */
final class MeshBytes {
    private static final int WINDOW = 1 << 18;

    private final @Nullable FileChannel file;
    private final int length;
    private final byte[] window;
    private int start;
    private int filled;

    MeshBytes(byte[] content) {
        file = null;
        length = content.length;
        window = content;
        filled = length;
    }

    MeshBytes(FileChannel file, int length) {
        this.file = file;
        this.length = length;
        window = new byte[WINDOW];
    }

    int length() {
        return length;
    }

    byte get(int at) {
        if (at < start || at - start >= filled) {
            slideTo(at);
        }
        return window[at - start];
    }

    /** Fills the start of an array. */
    void copy(int from, byte[] target, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = get(from + i);
        }
    }

    byte[] copy(int from, int count) {
        byte[] part = new byte[count];
        copy(from, part, count);
        return part;
    }

    /** Keeps a little of what came before, since readers step back over a word. */
    private void slideTo(int at) {
        start = Math.max(0, at - 256);
        filled = Math.min(window.length, length - start);
        ByteBuffer target = ByteBuffer.wrap(window, 0, filled);
        try {
            while (target.hasRemaining()) {
                if (file == null || file.read(target, (long) start + target.position()) < 0) {
                    throw new IOException("the file has become shorter");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
