package spall.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The names of the files that Spall wrote in a folder. A name is added to a journal before its file is created, so a
 * killed run leaves no file unlisted. Each process has its own journal, because appends to a shared file are not atomic on NFS.
 */
final class Manifest {
    static final String FOLDER = ".spall";
    private static final String JOURNAL = "files-";

    /** Ends every entry, so that one left half written by a killed run is not mistaken for a shorter name. */
    private static final String END = "\t.";

    /** Whether a name stays inside the folder. */
    private static final Predicate<String> PLAIN =
            Pattern.compile("\\w[\\w.+-]*(/\\w[\\w.+-]*){0,4}").asMatchPredicate();

    final Path journal;
    private final Path root;
    private final Set<String> names = new TreeSet<>();

    Manifest(Path root, String writer) {
        this.root = root;
        this.journal = root.resolve(FOLDER).resolve(JOURNAL + writer);
    }

    /** The files that Spall wrote and that still exist. */
    synchronized List<String> load() {
        for (Path file : journals()) {
            try {
                new String(Files.readAllBytes(file), UTF_8)
                        .lines()
                        .filter(line -> line.endsWith(END))
                        .map(line -> line.substring(0, line.length() - END.length()))
                        .filter(PLAIN)
                        .forEach(names::add);
            } catch (IOException e) {
                throw Disk.cannotRead(file, e);
            }
        }
        return names.stream().filter(this::isFile).toList();
    }

    /** Refuses if a file of the user's has this name. */
    synchronized void requireFree(String name) {
        Path file = root.resolve(name);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                && !(names.contains(name) && isFile(name))
                && !load().contains(name)) {
            throw Disk.refusal(
                    file, "Spall has no record of writing this file and will not replace it; move or remove it first");
        }
    }

    /** Records that Spall is about to write this file. */
    synchronized Path claim(String name) {
        if (!PLAIN.test(name)) {
            throw new IllegalArgumentException("not a name for a result: " + name);
        }
        requireFree(name);
        if (!names.contains(name)) {
            try {
                Files.createDirectories(root.resolve(FOLDER));
            } catch (IOException e) {
                throw Disk.cannotWrite(root, e);
            }
            Lines.append(journal, name + END);
            names.add(name);
        }
        return root.resolve(name);
    }

    /** Replaces all journals by one of the files that exist, so that a removed file's name is free again. */
    synchronized void compact() {
        List<String> existing = load();
        Disk.Content entries =
                Disk.text(existing.stream().map(name -> name + END + "\n").collect(Collectors.joining()));
        Disk.replace(journal, channel -> {
            entries.writeTo(channel);
            channel.force(true);
        });
        names.retainAll(Set.copyOf(existing));
        for (Path other : journals()) {
            if (!other.equals(journal)) {
                remove(other);
            }
        }
    }

    /** Removes the temporary files that a killed run left beside any listed name. */
    synchronized void removeTemporaries() {
        Stream.concat(Stream.of(journal), names.stream().map(root::resolve))
                .map(Disk::parent)
                .distinct()
                .flatMap(folder -> Disk.list(folder).stream())
                .filter(file -> file.toString().endsWith(Disk.TEMPORARY))
                .forEach(this::remove);
    }

    /** Removes a file, and the folders that this leaves empty. */
    void remove(Path file) {
        remove(file, root);
    }

    /** Removes a file, and the folders below {@code kept} that this leaves empty. */
    void remove(Path file, Path kept) {
        try {
            Files.deleteIfExists(file);
            Path top = kept.toAbsolutePath();
            for (Path folder = Disk.parent(file);
                    !folder.equals(top) && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS);
                    folder = Disk.parent(folder)) {
                Files.delete(folder);
            }
        } catch (DirectoryNotEmptyException _) {
            // Other files are left in the folder, so it stays.
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }

    private List<Path> journals() {
        return Disk.list(root.resolve(FOLDER)).stream()
                .filter(file -> String.valueOf(file.getFileName()).startsWith(JOURNAL))
                .toList();
    }

    private boolean isFile(String name) {
        return Files.isRegularFile(root.resolve(name), LinkOption.NOFOLLOW_LINKS);
    }
}
