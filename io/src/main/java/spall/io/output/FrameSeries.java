package spall.io.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The frames of one body, numbered from 0, and the index that gives ParaView their times. */
public final class FrameSeries {

    /** A frame whose pieces other ranks may still be writing. Only the names and types of its cloud are used. */
    private record Pending(String stem, double time, PointCloud cloud) {}

    private final OutputFolder folder;
    private final int mk;
    private final FrameFormat format;
    private final FrameIndex index;
    private final List<Pending> pending = new ArrayList<>();
    private int count;

    FrameSeries(OutputFolder folder, int mk, FrameFormat format, int framesKept) {
        this.folder = folder;
        this.mk = mk;
        this.format = format;
        this.index = new FrameIndex(folder, format.series(mk), format);
        this.count = framesKept;
    }

    /** The frames written, kept ones included. */
    public synchronized int count() {
        return count;
    }

    /** Writes the next frame, or with several ranks this rank's piece of it, which may be empty. */
    public synchronized void write(double time, PointCloud cloud) {
        String stem = format.stem(mk, count);
        if (folder.ranks > 1) {
            folder.write(Vtp.piece(FrameFile.FOLDER + stem, folder.rank), Vtp.points(cloud, OptionalDouble.of(time)));
            if (folder.rank == 0) {
                pending.add(new Pending(stem, time, cloud));
            }
        } else if (format == FrameFormat.LEGACY) {
            index.add(stem + ".vtk", time, LegacyVtk.frame(cloud, time));
        } else {
            index.add(stem + ".vtp", time, Vtp.points(cloud, OptionalDouble.of(time)));
        }
        count++;
    }

    /**
     * Makes frames of the pieces written so far: a {@code .pvtp} over them, or one legacy file in their place. Call
     * it once every rank has finished those pieces, and before a checkpoint. It does nothing except on rank 0 of
     * several.
     */
    public synchronized void publish() {
        while (!pending.isEmpty()) {
            Pending frame = pending.getFirst();
            if (format == FrameFormat.LEGACY) {
                merge(frame);
            } else {
                index.add(
                        frame.stem + ".pvtp",
                        frame.time,
                        Vtp.pieces(frame.stem, folder.ranks, frame.cloud, OptionalDouble.of(frame.time)));
            }
            pending.removeFirst();
        }
    }

    private void merge(Pending frame) {
        List<String> pieces = IntStream.range(0, folder.ranks)
                .mapToObj(rank -> Vtp.piece(FrameFile.FOLDER + frame.stem, rank))
                .toList();
        index.add(frame.stem + ".vtk", frame.time, channel -> {
            try (StoredFrame whole =
                    StoredFrame.of(pieces.stream().map(folder.path()::resolve).toList())) {
                LegacyVtk.frame(whole.cloud(), frame.time).writeTo(channel);
            } catch (UncheckedIOException e) {
                throw new IOException(e.getMessage(), e);
            }
        });
        // The folder of all pieces stays, because another rank may be starting its next piece in it.
        Path shared = folder.path().resolve(FrameFile.FOLDER + "pieces");
        pieces.forEach(piece -> folder.manifest.remove(folder.path().resolve(piece), shared));
    }

    /**
     * Checks that the frames to keep are there and that the names to come are free, and returns what will remove
     * the later frames.
     *
     * @param earlier the files that Spall wrote in the folder
     */
    Runnable planRollback(List<String> earlier, long framesExpected) {
        Set<String> ours = Set.copyOf(earlier);
        Map<Integer, FrameFile> kept = new HashMap<>();
        for (FrameFile frame : FrameFile.list(folder.path())) {
            String name = FrameFile.FOLDER + frame.name();
            if (frame.mk() == mk && ours.contains(name)) {
                kept.put(frame.number(), frame);
            } else if (frame.mk() == mk && frame.format() == format && frame.number() < framesExpected) {
                folder.manifest.requireFree(name);
            }
        }
        index.requireFree();
        for (int number = 0; number < count; number++) {
            keep(number, kept.get(number));
        }
        return () -> removeLater(earlier);
    }

    private void keep(int number, @Nullable FrameFile frame) {
        String advice = ", but the checkpoint counts on the first " + count
                + " frames; restore it, or start again with --overwrite";
        if (frame == null) {
            throw Disk.refusal(
                    folder.path().resolve(FrameFile.FOLDER + format.stem(mk, number)),
                    "this frame is missing" + advice);
        }
        if (frame.format() != format) {
            throw Disk.refusal(
                    frame.path(),
                    "was written in another format; resume with --frames "
                            + frame.format().name().toLowerCase(Locale.ROOT));
        }
        try {
            index.keep(frame.path());
        } catch (IOException _) {
            throw Disk.refusal(frame.path(), "this frame is damaged or lacks a piece" + advice);
        }
    }

    private void removeLater(List<String> earlier) {
        index.write();
        Pattern frameOrPiece = Pattern.compile("DeformStruc/(?:pieces/)?(?:Body|DefStrucBody_)" + mk + "_(\\d+)[./].*");
        for (String name : earlier) {
            Matcher match = frameOrPiece.matcher(name);
            if (match.matches() && Integer.parseInt(match.group(1)) >= count) {
                folder.remove(name);
            }
        }
    }
}
