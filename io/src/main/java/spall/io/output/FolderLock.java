package spall.io.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Keeps two runs out of one folder. The operating system releases it however the process ends. */
record FolderLock(FileChannel channel, Optional<String> warning) implements AutoCloseable {
    static FolderLock take(Path root) {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw Disk.refusal(root, "is a file; give --out a folder");
        }
        FileChannel channel;
        try {
            Path folder = Files.createDirectories(root.resolve(Manifest.FOLDER));
            channel = Disk.create(folder.resolve("lock"));
        } catch (IOException e) {
            throw Disk.cannotWrite(root, e);
        }
        FolderLock lock = new FolderLock(channel, Optional.empty());
        try {
            if (channel.tryLock() != null) {
                return lock;
            }
        } catch (OverlappingFileLockException _) {
            // The other run is in this very process.
        } catch (IOException _) {
            // Cluster file systems are often mounted without locks; that must not stop a run.
            return new FolderLock(
                    channel, Optional.of(root + ": this file system has no locks; start no second run in this folder"));
        }
        lock.close();
        throw Disk.refusal(root, "another run is writing to this folder; wait for it, or give another --out");
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException _) {
            // No data can be lost, and the lock is released anyway when the process ends.
        }
    }
}
