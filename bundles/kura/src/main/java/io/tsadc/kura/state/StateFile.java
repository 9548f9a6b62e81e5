package io.tsadc.kura.state;

import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides when a content is read from its file and written to it. No trouble with the file is thrown: it becomes a
 * warning, and the content stays in memory. For the state folder's thread, but for {@link #warnings}.
 */
final class StateFile<V> {
    static final String REMEDY = "make room, or set the system property tsadc.state.dir to a writable folder";

    private static final Logger LOG = LoggerFactory.getLogger(StateFile.class);
    private static final long FIRST_RETRY_NANOS = 1_000_000_000;
    private static final long LAST_RETRY_NANOS = 30_000_000_000L;
    private static final long COPY_NANOS = 600_000_000_000L;

    private final Clock clock;
    private final Content<V> content;
    private final Kind kind;
    private final WriteBudget budget;
    private final StoredFile file;
    private final Optional<StoredFile> former;
    private long triedNanos;
    private long retryNanos;
    private long copiedNanos;
    private boolean formerOutdated;
    private volatile String damage = "";
    private volatile String readProblem = "";
    private volatile String writeProblem = "";

    /** The files. Their bytes a day, their bursts and one write of the largest size come to less than 100 MB. */
    enum Kind {
        ENERGY("energy.json", "totals", 60, 42e6, 1e6),
        SETTINGS("settings.json", "last good settings", 0.5, 5e6, 3e6),
        ALARMS("alarms.json", "raised alarms", 0.5, 18e6, 1e6),
        LOSSES("losses.json", "totals of losses", 60, 18e6, 1e6);

        private final String fileName;
        private final String holds;
        private final long paceNanos;
        private final double bytesPerDay;
        private final double burstBytes;

        Kind(String fileName, String holds, double paceSeconds, double bytesPerDay, double burstBytes) {
            this.fileName = fileName;
            this.holds = holds;
            this.paceNanos = (long) (paceSeconds * 1e9);
            this.bytesPerDay = bytesPerDay;
            this.burstBytes = burstBytes;
        }

        WriteBudget newBudget(Clock clock) {
            return new WriteBudget(clock, bytesPerDay, burstBytes);
        }
    }

    StateFile(Disk disk, StateLocation location, Clock clock, Kind kind, WriteBudget budget, Content<V> content) {
        this.clock = clock;
        this.content = content;
        this.kind = kind;
        this.budget = budget;
        this.file = new StoredFile(disk, location.folder(), kind.fileName);
        this.former = location.former().map(folder -> new StoredFile(disk, folder, kind.fileName));
        this.triedNanos = clock.nanos() - kind.paceNanos;
        this.copiedNanos = clock.nanos() - COPY_NANOS;
    }

    /** Has the next {@link #read} look at every byte, since the folder may be another. */
    void doubt() {
        file.doubt();
        retryNanos = 0;
    }

    /** Takes up what others have written, given the lists of the two folders, and returns whether there was any. */
    boolean read(Map<String, Long> sizes, Map<String, Long> formerSizes) {
        boolean found = false;
        StoredFile reading = file;
        try {
            found = read(file, sizes, content::takeUp);
            if (former.isPresent()) {
                reading = former.get();
                found |= read(reading, formerSizes, content::takeUpFormer);
            }
            content.ready();
            readProblem = "";
        } catch (IOException e) {
            readProblem = logIfNew(
                    readProblem,
                    "the state file " + reading.path() + " cannot be read (" + reason(e) + "), so it is left alone and"
                            + " its " + kind.holds + " are not known: let Kura read it, or move it away");
        }
        return found;
    }

    private boolean read(StoredFile stored, Map<String, Long> sizes, Consumer<Map<String, Map<String, V>>> taker)
            throws IOException {
        boolean changed = stored.readIfChanged(sizes, content.valueType(), taker);
        if (changed && !stored.damage().isEmpty()) {
            damage = logIfNew(
                    "",
                    "the state file " + stored.path() + " could not be read (" + stored.damage() + "), so its "
                            + kind.holds + " are lost; the file is kept, and gets the ending .unreadable when a new"
                            + " one is written");
        }
        return changed;
    }

    /**
     * Writes the file if that is due, and returns the time until it may next be.
     *
     * @param last true to write what has changed whatever the pace, since there may be no other chance
     * @throws StoredFile.ChangedException if the file must be read first
     */
    long saveIfDue(Disk.Lock lock, boolean last) throws StoredFile.ChangedException {
        if (file.isRead() && (last ? content.need() != Content.Need.NONE : waitNanos() <= 0)) {
            save(lock);
        }
        if (formerOutdated && retryNanos == 0 && (last || clock.nanos() - copiedNanos >= COPY_NANOS)) {
            updateFormer(lock);
        }
        return file.isRead() ? Math.max(0, waitNanos()) : Task.IDLE;
    }

    private long waitNanos() {
        Content.Need need = content.need();
        if (need == Content.Need.NONE) {
            return Task.IDLE;
        }
        long pauseNanos =
                need == Content.Need.NOW ? 0 : Math.max(retryNanos, need == Content.Need.USUAL ? kind.paceNanos : 0);
        return Math.max(budget.waitNanos(), pauseNanos - (clock.nanos() - triedNanos));
    }

    private void save(Disk.Lock lock) throws StoredFile.ChangedException {
        boolean saved = false;
        try {
            write(file, content.beginSave(), lock);
            saved = true;
            triedNanos = clock.nanos();
            retryNanos = 0;
            writeProblem = "";
            formerOutdated = former.isPresent();
        } catch (StoredFile.ChangedException e) {
            throw e;
        } catch (IOException e) {
            triedNanos = clock.nanos();
            retryNanos = Math.min(LAST_RETRY_NANOS, Math.max(FIRST_RETRY_NANOS, 2 * retryNanos));
            writeProblem = logIfNew(
                    writeProblem,
                    "the state file " + file.path() + " cannot be written (" + reason(e) + "), so a restart would"
                            + " lose its latest " + kind.holds + ": " + REMEDY);
        } finally {
            content.endSave(saved);
        }
    }

    private void write(StoredFile to, Map<String, Map<String, V>> entries, Disk.Lock lock) throws IOException {
        byte[] text = StateFormat.write(entries);
        budget.spend(text.length);
        to.replace(text, lock);
    }

    /** Ends the move from the former folder, where only a copy for a rollback stays. */
    private void updateFormer(Disk.Lock lock) {
        StoredFile old = former.orElseThrow();
        copiedNanos = clock.nanos();
        try {
            Optional<Map<String, Map<String, V>>> copy = content.copy();
            if (copy.isPresent()) {
                write(old, copy.get(), lock);
            } else {
                old.delete(lock);
            }
            formerOutdated = false;
        } catch (IOException e) {
            LOG.warn("{} stays as it is ({}), so release 1.1 would find it out of date", old.path(), reason(e));
        }
    }

    List<String> warnings() {
        return Stream.of(readProblem, damage, writeProblem)
                .filter(problem -> !problem.isEmpty())
                .toList();
    }

    static String logIfNew(String before, String problem) {
        if (before.isEmpty()) {
            LOG.warn("{}", problem);
        }
        return problem;
    }

    // The message of a file system's exception may be no more than the path.
    static String reason(IOException failure) {
        return failure instanceof FileSystemException || failure.getMessage() == null
                ? failure.toString()
                : failure.getMessage();
    }
}
