package io.tsadc.kura.record.store;

import io.tsadc.hal.time.Clock;
import io.tsadc.kura.state.Disk;
import io.tsadc.kura.supervision.SupervisedWorker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The gateway's records. A thread of its own writes them, so no job waits for the disk. Safe for any thread. */
public final class RecordStore implements AutoCloseable {
    public static final long DEFAULT_QUOTA_BYTES = 256 << 20;
    public static final long LEAST_QUOTA_BYTES = 1 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(RecordStore.class);
    // A disk may be mounted a little after the start, while later only people change the folder.
    private static final long FIRST_LOOK_NANOS = 2_000_000_000;
    private static final long LONGEST_LOOK_NANOS = 120_000_000_000L;
    private static final long LIST_NANOS = 2_000_000_000;
    private static final long CLOSE_NANOS = 400_000_000;
    private static final int MAX_UNANNOUNCED = 256;

    private final Clock clock;
    private final RecordIndex index = new RecordIndex();
    private final RecordFolder folder;
    private final RecordWriter writer;
    private final RecordReader reader;
    private final Allowance allowance;
    private final SupervisedWorker worker;
    private final List<JobRecords> jobs = new CopyOnWriteArrayList<>();
    private final Queue<RecordInfo> unannounced = new ArrayBlockingQueue<>(MAX_UNANNOUNCED);
    private final CompletableFuture<Boolean> scanned = new CompletableFuture<>();
    private final AtomicBoolean lookNow = new AtomicBoolean(true);
    private volatile OptionalLong quotaBytes = OptionalLong.empty();
    private volatile boolean wanted;
    private boolean recalled;
    private long lookNanos;
    private long lookPauseNanos;

    /** Some bytes of a record, with the size and the checksum of the whole file. */
    @SuppressWarnings("ArrayRecordComponent") // The bytes go straight into a reply.
    public record Piece(byte[] bytes, long fileBytes, long crc32) {}

    /** Starts by repairing what was cut short. The folder is made only once a job records. */
    public RecordStore(Disk disk, Path path, Clock clock) {
        this.clock = clock;
        this.allowance = new Allowance(clock.nanos());
        this.folder = new RecordFolder(disk, path, index, this::finished);
        this.writer = new RecordWriter(disk, path, clock, folder, () -> quotaBytes);
        this.reader = new RecordReader(disk, path, clock);
        this.worker = new SupervisedWorker(clock, "tsadc-records", this::step, this::cleanUp);
        worker.start();
    }

    /** Sets the room for all records. Until then none is deleted to meet the default, since the room may be larger. */
    public void setQuota(long bytes) {
        quotaBytes = OptionalLong.of(bytes);
        lookSoon();
    }

    /** Returns a job's way to the store, which it must close. */
    public JobRecords open(String job) {
        JobRecords records = new JobRecords(this, clock, job);
        jobs.add(records);
        return records;
    }

    /** Returns the records with a higher id, oldest first. */
    public Stream<RecordInfo> after(long id) throws IOException {
        requireScanned();
        return index.after(id);
    }

    /** Returns bytes of a record, or nothing if there is no such record. It waits for the disk at most two seconds. */
    public Optional<Piece> read(long id, long offset, int length) throws IOException {
        requireScanned();
        Optional<RecordIndex.Entry> entry =
                index.get(id).filter(one -> one.info().isPresent());
        Optional<Piece> piece = entry.isEmpty() ? Optional.empty() : reader.read(entry.get(), offset, length);
        if (entry.isPresent() && piece.isEmpty()) {
            lookSoon();
        }
        return piece;
    }

    private void requireScanned() throws IOException {
        if (!SupervisedWorker.await(clock, scanned, LIST_NANOS)) {
            throw new IOException(problem().orElse("the disk is slow"));
        }
    }

    private long step() {
        long waitNanos = Long.MAX_VALUE;
        for (JobRecords job : jobs) {
            for (Draft draft : job.drafts()) {
                waitNanos = Math.min(waitNanos, writer.serve(draft));
            }
        }
        if (jobs.removeIf(job -> job.closed() && job.drafts().isEmpty())) {
            pauseLooks(FIRST_LOOK_NANOS);
        }
        if (lookNow.getAndSet(false)) {
            pauseLooks(FIRST_LOOK_NANOS);
            look();
        } else if (clock.nanos() - lookNanos >= 0) {
            pauseLooks(Math.min(LONGEST_LOOK_NANOS, 2 * lookPauseNanos));
            look();
        }
        return Math.min(waitNanos, Math.max(0, lookNanos - clock.nanos()));
    }

    private void pauseLooks(long nanos) {
        lookPauseNanos = Math.max(FIRST_LOOK_NANOS, nanos);
        lookNanos = clock.nanos() + lookPauseNanos;
    }

    private void look() {
        try {
            // Records can be listed and read without the lock, as on a disk that has become read-only.
            boolean found = folder.locked() || folder.scan();
            try {
                if ((found || wanted) && !writer.tidy()) {
                    pauseLooks(FIRST_LOOK_NANOS);
                }
            } finally {
                scanned.complete(true);
            }
            if (!recalled && index.size() > 0 && quotaBytes.isPresent()) {
                allowance.recall(index.after(0).toList(), quotaBytes.getAsLong(), clock.epochMicros());
                recalled = true;
            }
        } catch (IOException e) {
            LOG.debug("The records could not be looked after: {}", writer.noteFailure(e), e);
        }
    }

    private void finished(RecordInfo record) {
        while (!unannounced.offer(record)) {
            unannounced.poll();
        }
    }

    void announce(String job, Consumer<RecordInfo> consumer) {
        for (RecordInfo record : List.copyOf(unannounced)) {
            if (record.job().equals(job)) {
                consumer.accept(record);
                unannounced.remove(record);
            }
        }
    }

    Optional<RecordInfo> latest(String job) {
        return index.latest(job);
    }

    Optional<String> problem() {
        return writer.problem();
    }

    boolean allow(Allowance.Account account, long bytes) {
        return allowance.take(account, bytes, quotaBytes.orElse(DEFAULT_QUOTA_BYTES), clock.nanos());
    }

    void prepare() {
        if (!wanted) {
            wanted = true;
            lookSoon();
        }
    }

    private void lookSoon() {
        lookNow.set(true);
        wake();
    }

    void wake() {
        worker.wake();
    }

    private void cleanUp() {
        for (JobRecords job : jobs) {
            job.close();
            for (Draft draft : job.drafts()) {
                long waitNanos = 0;
                while (waitNanos == 0) {
                    waitNanos = writer.serve(draft);
                }
            }
        }
        try {
            folder.unlock();
        } catch (IOException e) {
            LOG.debug("The lock on the records could not be closed", e);
        }
    }

    /** Writes the frames that wait, if the disk takes them soon enough. The next start announces their records. */
    @Override
    public void close() {
        reader.close();
        worker.stop(CLOSE_NANOS);
    }
}
