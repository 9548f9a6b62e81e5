package io.tsadc.kura.record.store;

import io.tsadc.hal.time.Clock;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** One job's use of the store, for all of the job's life. No method waits for the disk. Safe for any thread. */
public final class JobRecords implements AutoCloseable {
    private static final long SLOW_NANOS = 5_000_000_000L;
    private static final long WARNING_NANOS = 600_000_000_000L;
    private static final String STORM = "more causes come than can be recorded, since at most records.bytes are written"
            + " in a day: remove the cause, shorten record.before.ms and record.after.ms, or raise records.bytes";
    private static final String SLOW_DISK =
            "the disk is too slow or hangs: check it, or set the system property tsadc.state.dir to another";

    private final RecordStore store;
    private final Clock clock;
    private final String job;
    private final List<Draft> drafts = new CopyOnWriteArrayList<>();
    private final AtomicLong missed = new AtomicLong();
    private final AtomicInteger requests = new AtomicInteger();
    private volatile long bufferBytes;
    private volatile boolean recording;
    private volatile long servedNanos;
    private volatile Optional<Loss> lastLoss = Optional.empty();
    private volatile boolean announcing = true;
    private volatile boolean closed;

    private record Loss(String why, long nanos) {}

    JobRecords(RecordStore store, Clock clock, String job) {
        this.store = store;
        this.clock = clock;
        this.job = job;
    }

    /**
     * Learns a new run's settings.
     *
     * @param everyCause whether {@code record} is on, so that a faulty disk is worth a warning before any cause
     * @param mayWaitBytes the most memory that frames may take while they wait for the disk
     */
    public void prepare(boolean everyCause, long mayWaitBytes) {
        recording = everyCause;
        bufferBytes = mayWaitBytes;
        if (everyCause) {
            store.prepare();
        }
    }

    /**
     * Begins a record of so many frames, or counts its causes as missed. The first of them that is not being thinned
     * becomes the record's cause.
     */
    public Optional<Draft> begin(Layout layout, List<Mark> marks, long frames) {
        if (!hasBuffer(Draft.OVERHEAD_BYTES)) {
            return refuse(marks, SLOW_DISK);
        }
        long bytes =
                Draft.OVERHEAD_BYTES + frames * Rows.bytes(layout.channels().size());
        int first = 0;
        while (first < marks.size() && !allow(layout, marks.get(first), bytes)) {
            first++;
        }
        if (first == marks.size()) {
            return refuse(marks, STORM);
        }
        List<Mark> further = new ArrayList<>(marks);
        Draft draft = new Draft(this, layout, further.remove(first));
        further.forEach(draft::mark);
        if (drafts.isEmpty()) {
            served();
        }
        drafts.add(draft);
        return Optional.of(draft);
    }

    /** Counts a cause that has no record. */
    public void miss(String why) {
        missed.incrementAndGet();
        noteLoss(why);
    }

    private Optional<Draft> refuse(List<Mark> marks, String why) {
        missed.addAndGet(marks.stream().filter(mark -> !mark.ends()).count());
        noteLoss(why);
        return Optional.empty();
    }

    /** Asks for a record, whatever the settings say. */
    public void request() {
        requests.incrementAndGet();
    }

    /** Takes up a request, if there is one. */
    public boolean takeRequest() {
        return requests.get() > 0 && requests.getAndUpdate(count -> Math.max(0, count - 1)) > 0;
    }

    /** Cuts short what is still open, which a full heap may have left without a recorder. */
    public void endDrafts() {
        drafts.forEach(draft -> draft.end(false));
    }

    /** Returns how many causes have no record. */
    public long missed() {
        return missed.get();
    }

    /** Hands over each record that has not been announced. One stays if the consumer throws. */
    public void announce(Consumer<RecordInfo> consumer) {
        store.announce(job, consumer);
    }

    public Optional<RecordInfo> latest() {
        return store.latest(job);
    }

    /** Returns what keeps records from being made, in words that stay the same while the cause does. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        long nanos = clock.nanos();
        Optional<String> lossCause =
                lastLoss.filter(loss -> nanos - loss.nanos() < WARNING_NANOS).map(Loss::why);
        boolean waiting = !drafts.isEmpty() && nanos - servedNanos >= SLOW_NANOS;
        if (waiting || lossCause.isPresent()) {
            warnings.add(describeMissed() + ": " + lossCause.orElse(SLOW_DISK));
        } else if (recording) {
            store.problem().ifPresent(problem -> warnings.add("records are at risk: " + problem));
        }
        return warnings;
    }

    // Each new wording costs a status, so the count has one significant digit.
    private String describeMissed() {
        long count = missed.get();
        long rounded = new BigDecimal(count, new MathContext(1, RoundingMode.DOWN)).longValue();
        if (count == 0) {
            return "records are late or cut short";
        }
        return (count == 1 ? "1 cause has" : (count < 10 ? "" : "at least ") + rounded + " causes have")
                + " no record (records.missed)";
    }

    /** Leaves the records that are under way for the next job of this name to announce. */
    public void announceNoMore() {
        announcing = false;
    }

    @Override
    public void close() {
        announceNoMore();
        closed = true;
        endDrafts();
        store.wake();
    }

    boolean announcing() {
        return announcing;
    }

    boolean closed() {
        return closed;
    }

    List<Draft> drafts() {
        return drafts;
    }

    // Each sort of cause has an account of its own, so that a chattering alarm does not cost a dip its record.
    boolean allow(Layout layout, Mark first, long bytes) {
        return store.allow(new Allowance.Account(job, layout.source(), first.cause()), bytes);
    }

    boolean hasBuffer(long bytes) {
        return drafts.stream().mapToLong(Draft::waitingBytes).sum() + bytes <= bufferBytes;
    }

    void served() {
        servedNanos = clock.nanos();
    }

    void noteSlowDisk() {
        noteLoss(SLOW_DISK);
    }

    /** Counts the causes of a record of which no frame reached the store, since the buffer was full. */
    void missEmpty(Draft draft) {
        missAll(draft, SLOW_DISK);
    }

    void missAll(Draft draft, String why) {
        missBeyond(draft, 0);
        noteLoss(why);
    }

    /** Counts the causes that a record has lost, since it has only so many frames. */
    void missBeyond(Draft draft, long frames) {
        missed.addAndGet(draft.causesFrom(frames));
    }

    void noteLoss(String why) {
        lastLoss = Optional.of(new Loss(why, clock.nanos()));
    }

    void wakeStore() {
        store.wake();
    }
}
