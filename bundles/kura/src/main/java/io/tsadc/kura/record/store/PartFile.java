package io.tsadc.kura.record.store;

import io.tsadc.kura.state.Disk;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;

/** The file of a record that is not finished. For one thread. */
final class PartFile implements Closeable {
    static final String ENDING = ".part";
    private static final int MAX_WRITE_BYTES = 1 << 20;

    private final Disk disk;
    private final Path path;
    private final Draft draft;
    private final Header header;
    private final Disk.Output file;
    private long frames;
    private int writtenMarks;

    PartFile(Disk disk, Path path, Draft draft) throws IOException {
        this.disk = disk;
        this.path = path;
        this.draft = draft;
        this.header = Header.of(draft.layout(), draft.firstMark());
        this.file = disk.open(path);
    }

    Path path() {
        return path;
    }

    long frames() {
        return frames;
    }

    /** Takes frames that wait, and returns the bytes that they add to the file. */
    byte[] takeBytes() {
        Rows rows = header.rows();
        List<Draft.Chunk> chunks = draft.take(MAX_WRITE_BYTES / rows.bytes());
        int count = chunks.stream().mapToInt(Draft.Chunk::count).sum();
        ByteBuffer out = ByteBuffer.allocate((frames == 0 ? header.bytes() : 0) + count * rows.bytes());
        if (frames == 0) {
            out.put(header.fixedPart()).put(header.tail(0, false, List.of()));
        }
        long number = frames;
        for (Draft.Chunk chunk : chunks) {
            rows.put(out, number, chunk, draft.layout().channels());
            number += chunk.count();
        }
        return out.array();
    }

    /** Appends what {@link #takeBytes} gave. With one such write between two syncs, a cut leaves no hole. */
    void append(byte[] bytes) throws IOException {
        long offset = frames == 0 ? 0 : header.fileBytes(frames);
        file.write(offset, bytes);
        List<String> marks = furtherMarks(Long.MAX_VALUE);
        if (marks.size() > writtenMarks) {
            header.writeTail(file, 0, false, marks);
            writtenMarks = marks.size();
        }
        file.sync();
        if (frames == 0) {
            disk.syncFolder(Objects.requireNonNull(path.getParent()));
        }
        frames = (offset + bytes.length - header.bytes()) / header.rows().bytes();
    }

    /** Makes the file whole, and returns its description for any id. */
    LongFunction<RecordInfo> finish(boolean complete) throws IOException {
        header.finish(file, frames, complete, furtherMarks(frames));
        return id -> header.describe(id, frames, complete);
    }

    private List<String> furtherMarks(long beforeFrame) {
        return draft.furtherMarks().stream()
                .filter(mark -> mark.frame() < beforeFrame)
                .map(HeaderText::mark)
                .toList();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** Makes a file whole that was left unfinished, as {@link #finish} does, unless no sample of it is left. */
    static Optional<LongFunction<RecordInfo>> repair(Disk disk, Path path) throws IOException {
        Optional<Header> read = Header.read(disk, path);
        if (read.isEmpty()) {
            return Optional.empty();
        }
        Header header = read.get();
        long found = countRows(disk, path, header);
        // The count is filled in only once all rows are synced. Without it, the last row may end in zeros.
        boolean counted = found > 0 && header.frames() == found;
        long frames = counted ? found : found - 1;
        if (frames <= 0) {
            return Optional.empty();
        }
        boolean complete = counted && header.complete();
        try (Disk.Output file = disk.open(path)) {
            file.truncate(header.fileBytes(frames));
            file.sync();
            header.finish(file, frames, complete, header.furtherMarks(frames));
        }
        return Optional.of(id -> header.describe(id, frames, complete));
    }

    private static long countRows(Disk disk, Path path, Header header) throws IOException {
        Rows rows = header.rows();
        int atOnce = MAX_WRITE_BYTES / rows.bytes();
        long count = 0;
        int more;
        do {
            more = rows.runningOn(disk.read(path, header.fileBytes(count), atOnce * rows.bytes()), count);
            count += more;
        } while (more == atOnce);
        return count;
    }
}
