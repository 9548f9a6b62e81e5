package io.tsadc.kura.record.store;

import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.kura.state.Disk;
import io.tsadc.kura.supervision.SupervisedWorker;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.WeakHashMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Reads records on a thread of its own, so that a disk that hangs holds up neither Kura's requests nor, while a large
 * file's checksum is made, the writing of new records. Safe for any thread.
 */
final class RecordReader implements AutoCloseable {
    private static final long ANSWER_NANOS = 2_000_000_000;
    private static final int MAX_WAITING = 8;
    private static final int CHECKSUM_PIECE_BYTES = 1 << 18;

    private final Disk disk;
    private final Path folder;
    private final Clock clock;
    private final SupervisedWorker worker;
    private final Queue<Read> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
    // An entry is dropped with its record.
    private final Map<RecordIndex.Entry, Long> checksums = new WeakHashMap<>();

    private static final class Read {
        final RecordIndex.Entry entry;
        final long offset;
        final int length;
        final CompletableFuture<Boolean> done = new CompletableFuture<>();
        volatile Optional<RecordStore.Piece> piece = Optional.empty();
        volatile @Nullable IOException failure;

        Read(RecordIndex.Entry entry, long offset, int length) {
            this.entry = entry;
            this.offset = offset;
            this.length = length;
        }
    }

    RecordReader(Disk disk, Path folder, Clock clock) {
        this.disk = disk;
        this.folder = folder;
        this.clock = clock;
        this.worker = new SupervisedWorker(clock, "tsadc-records-read", this::step, () -> {});
        worker.start();
    }

    /** Returns bytes of a record, or nothing if its file has gone or changed. */
    Optional<RecordStore.Piece> read(RecordIndex.Entry entry, long offset, int length) throws IOException {
        Read read = new Read(entry, offset, length);
        boolean taken = waiting.offer(read);
        worker.wake();
        if (!taken || !SupervisedWorker.await(clock, read.done, ANSWER_NANOS)) {
            waiting.remove(read);
            throw new IOException("the disk is slow");
        }
        if (read.failure != null) {
            throw new IOException(read.failure.getMessage(), read.failure);
        }
        return read.piece;
    }

    private long step() {
        Read read = waiting.poll();
        if (read == null) {
            return Task.IDLE;
        }
        try {
            Path file = folder.resolve(read.entry.fileName());
            byte[] bytes = disk.read(file, read.offset, read.length);
            read.piece = Optional.of(new RecordStore.Piece(bytes, read.entry.bytes(), crc32(read.entry, file)));
        } catch (NoSuchFileException e) {
            read.piece = Optional.empty();
        } catch (IOException e) {
            read.failure = e;
        }
        read.done.complete(true);
        return 0;
    }

    private long crc32(RecordIndex.Entry entry, Path file) throws IOException {
        Long known = checksums.get(entry);
        if (known != null) {
            return known;
        }
        CRC32 crc = new CRC32();
        long offset = 0;
        byte[] piece;
        do {
            piece = disk.read(file, offset, CHECKSUM_PIECE_BYTES);
            crc.update(piece);
            offset += piece.length;
        } while (piece.length > 0);
        if (offset != entry.bytes()) {
            throw new NoSuchFileException(file.toString());
        }
        checksums.put(entry, crc.getValue());
        return crc.getValue();
    }

    @Override
    public void close() {
        worker.stop(0);
    }
}
