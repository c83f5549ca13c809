package spall.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import spall.diagnostics.BadInputException;
import spall.engine.MachineException;

/** File operations that never leave a half-written file, and the messages that the user gets when they fail. */
public final class Disk {
    static final String TEMPORARY = ".spall-tmp";

    private Disk() {}

    /** Writes a whole file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(FileChannel channel) throws IOException;
    }

    /** Content that is just this text. */
    public static Content text(String text) {
        return channel -> append(channel, ByteBuffer.wrap(text.getBytes(UTF_8)));
    }

    /** Writes beside {@code file} and renames. On any failure {@code file} is as it was. */
    public static void replace(Path file, Content content) {
        // With the process id in the name, `spall report` and a run can write the report at the same time.
        Path temporary = temporary(file, "." + ProcessHandle.current().pid());
        try {
            Files.createDirectories(parent(file));
            try (FileChannel channel = create(temporary)) {
                content.writeTo(channel);
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            discard(temporary, e);
            throw cannotWrite(file, e);
        } catch (RuntimeException e) {
            discard(temporary, e);
            throw e;
        }
    }

    /** A hidden name beside {@code file} that no pattern for results matches, and that the next run removes. */
    public static Path temporary(Path file, String tag) {
        return file.resolveSibling("." + file.getFileName() + tag + TEMPORARY);
    }

    /** Opens an empty file for writing. */
    public static FileChannel create(Path file) throws IOException {
        return FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
    }

    /** Removes a file if it is there. */
    public static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    /** Removes what a failed write left behind. */
    public static void discard(Path temporary, Exception failure) {
        try {
            Files.deleteIfExists(temporary);
        } catch (IOException e) {
            failure.addSuppressed(e);
        }
    }

    static void append(FileChannel channel, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    /** Writes all that remains of {@code bytes} at {@code position}. */
    public static void write(FileChannel channel, long position, ByteBuffer bytes) throws IOException {
        append(channel.position(position), bytes);
    }

    /** Fills {@code into} from {@code position} and flips it. */
    public static ByteBuffer read(FileChannel channel, long position, ByteBuffer into) throws IOException {
        long at = position;
        while (into.hasRemaining()) {
            int n = channel.read(into, at);
            if (n < 0) {
                throw new EOFException("it ends too early");
            }
            at += n;
        }
        return into.flip();
    }

    /** Forces a file to the disk. */
    static void force(Path file) {
        try (FileChannel channel = FileChannel.open(file)) {
            channel.force(true);
        } catch (NoSuchFileException _) {
            // Removed since it was written: nothing is left to keep.
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    /** Forces the names in the folder of {@code file} to the disk, where the file system can do that. */
    public static void forceFolderOf(Path file) {
        try (FileChannel channel = FileChannel.open(parent(file))) {
            channel.force(true);
        } catch (IOException _) {
            // Some network file systems cannot; they commit a rename before it returns.
        }
    }

    static Path parent(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }

    /** The entries of a folder in order, or none if it does not exist. */
    public static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException e) {
            throw cannotRead(folder, e);
        }
    }

    public static MachineException cannotWrite(Path file, IOException cause) {
        return new MachineException(
                file + ": cannot write (" + reason(cause)
                        + "). Check the free space and the permissions there; the files finished so far are intact",
                cause);
    }

    public static MachineException cannotRead(Path file, IOException cause) {
        return new MachineException(
                file + ": cannot read (" + reason(cause) + "). Check the disk and the permissions", cause);
    }

    /** An error in the input that concerns a whole file or folder, and so has no line number. */
    public static BadInputException refusal(Path file, String text) {
        return new BadInputException(List.of(file + ": " + text));
    }

    private static String reason(IOException cause) {
        return switch (cause) {
            case AccessDeniedException _ -> "permission denied";
            case NoSuchFileException _ -> "no such file or folder";
            case FileSystemException e -> Objects.requireNonNullElse(e.getReason(), e.getFile() + " is in the way");
            default -> Objects.requireNonNullElse(cause.getMessage(), "interrupted");
        };
    }
}
