package spall.io.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Text files that grow by whole lines. None is held open, so a case may have any number of them. */
final class Lines {
    private Lines() {}

    /** Appends a line in one write, and takes back the part that fitted if the disk fills. */
    static void append(Path file, String line) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            long size = channel.size();
            try {
                Disk.text(line + "\n").writeTo(channel);
            } catch (IOException e) {
                channel.truncate(size);
                throw e;
            }
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }

    static void truncate(Path file, long size) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.truncate(size);
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }
}
