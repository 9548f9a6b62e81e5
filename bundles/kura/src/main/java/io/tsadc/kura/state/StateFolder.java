package io.tsadc.kura.state;

import com.google.gson.reflect.TypeToken;
import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.kura.state.StateFile.Kind;
import io.tsadc.kura.supervision.SupervisedWorker;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The gateway's state files. Only a thread of its own touches the disk, so no job ever waits for it. That thread writes
 * only while it has the folder's lock, and keeps looking for files that come late. Safe for any thread.
 */
public final class StateFolder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StateFolder.class);
    private static final long SECOND_NANOS = 1_000_000_000;
    private static final long SHUTDOWN_NANOS = 10 * SECOND_NANOS;
    private static final long SLOW_NANOS = 10 * SECOND_NANOS;
    // Disks and locks come late around a start, so that is when to look often.
    private static final long START_NANOS = 180 * SECOND_NANOS;
    private static final long EARLY_LOOK_NANOS = SECOND_NANOS / 2;
    private static final long LATE_LOOK_NANOS = 15 * SECOND_NANOS;
    // Kura starts all of its jobs well within this time, so any other was deleted while we were not running.
    private static final long JOBS_START_NANOS = 120 * SECOND_NANOS;
    private static final Type TEXTS =
            TypeToken.getParameterized(Map.class, String.class, String.class).getType();

    private final Disk disk;
    private final StateLocation location;
    private final Clock clock;
    private final Runnable onRead;
    private final Meters energy;
    private final Entries<Map<String, String>> settings;
    private final Entries<Map<String, String>> alarms;
    private final Entries<Double> losses;
    private final List<StateFile<?>> files;
    private final SupervisedWorker worker;
    private final CompletableFuture<Boolean> firstLook = new CompletableFuture<>();
    private final CompletableFuture<Boolean> savedForShutdown = new CompletableFuture<>();
    private final long startNanos;
    private Disk.@Nullable Lock lock;
    private long lookAtNanos;
    private long readNanos;
    private volatile boolean shuttingDown;
    private volatile OptionalLong busySinceNanos = OptionalLong.empty();
    private volatile String problem = "";

    /**
     * Waits up to a second for the files to be read.
     *
     * @param onRead is called on the folder's thread whenever a file has been taken up
     */
    public StateFolder(Disk disk, StateLocation location, Clock clock, Runnable onRead) {
        this.disk = disk;
        this.location = location;
        this.clock = clock;
        this.onRead = onRead;
        this.startNanos = clock.nanos();
        this.lookAtNanos = startNanos;
        this.readNanos = startNanos;
        this.worker = new SupervisedWorker(clock, "tsadc-state", this::step, this::finish);
        WriteBudget energyBudget = Kind.ENERGY.newBudget(clock);
        this.energy = new Meters(clock, location, energyBudget, worker::wake);
        this.settings = new Entries<>(TEXTS, worker::wake);
        this.alarms = new Entries<>(TEXTS, worker::wake);
        this.losses = new Entries<>(Double.class, worker::wake);
        this.files = List.of(
                new StateFile<>(disk, location, clock, Kind.ENERGY, energyBudget, energy),
                new StateFile<>(disk, location, clock, Kind.SETTINGS, Kind.SETTINGS.newBudget(clock), settings),
                new StateFile<>(disk, location, clock, Kind.ALARMS, Kind.ALARMS.newBudget(clock), alarms),
                new StateFile<>(disk, location, clock, Kind.LOSSES, Kind.LOSSES.newBudget(clock), losses));
        worker.start();
        SupervisedWorker.await(clock, firstLook, SECOND_NANOS);
    }

    public Disk disk() {
        return disk;
    }

    /** Returns the folder, which may not exist yet. */
    public Path folder() {
        return location.folder();
    }

    /** Returns the totals of power measurements. */
    public Meters energy() {
        return energy;
    }

    /** Returns the last good settings, by job. */
    public Entries<Map<String, String>> settings() {
        return settings;
    }

    /** Returns the raised alarms, by job. */
    public Entries<Map<String, String>> alarms() {
        return alarms;
    }

    /** Returns the losses that a job could not report, by job. */
    public Entries<Double> losses() {
        return losses;
    }

    /** Keeps a deleted job's settings and alarms from passing to a new job of its name. */
    public void forget(String job) {
        settings.put(job, Map.of());
        alarms.put(job, Map.of());
    }

    /** Returns what has gone wrong with the files. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(List.of(problem));
        if (busySinceNanos.stream().anyMatch(since -> clock.nanos() - since > SLOW_NANOS)) {
            warnings.add("the disk of the state folder " + folder() + " does not answer, so nothing is saved: look"
                    + " for its errors in the system's log");
        }
        files.forEach(file -> warnings.addAll(file.warnings()));
        warnings.removeIf(String::isEmpty);
        return warnings;
    }

    private long step() {
        boolean last = shuttingDown && !savedForShutdown.isDone();
        long waitNanos = work(last);
        if (last) {
            savedForShutdown.complete(true);
        }
        return waitNanos;
    }

    private long work(boolean last) {
        busySinceNanos = OptionalLong.of(clock.nanos());
        try {
            if (last || clock.nanos() - lookAtNanos >= 0) {
                look();
                firstLook.complete(true);
            }
            try {
                return save(last);
            } catch (StoredFile.ChangedException e) {
                look();
                return save(last);
            }
        } catch (StoredFile.ChangedException again) {
            lookAtNanos = clock.nanos();
            return EARLY_LOOK_NANOS;
        } finally {
            busySinceNanos = OptionalLong.empty();
        }
    }

    private long save(boolean last) throws StoredFile.ChangedException {
        long waitNanos = Task.IDLE;
        Disk.Lock held = lock;
        if (held != null) {
            for (StateFile<?> file : files) {
                waitNanos = Math.min(waitNanos, file.saveIfDue(held, last));
            }
        }
        return Math.max(0, Math.min(waitNanos, lookAtNanos - clock.nanos()));
    }

    /** Sees to the lock, and takes up what others have written. */
    private void look() {
        long nanos = clock.nanos();
        lookAtNanos = nanos + (nanos - startNanos < START_NANOS ? EARLY_LOOK_NANOS : LATE_LOOK_NANOS);
        try {
            if (holdLock()) {
                read();
                problem = "";
            } else if (nanos - startNanos > SLOW_NANOS) {
                report("is in use by another process, or by a bundle that is still writing, so nothing is saved:"
                        + " end that, or give each gateway its own tsadc.state.dir");
            }
        } catch (IOException e) {
            report("cannot be written (" + StateFile.reason(e) + "), so nothing is saved: " + StateFile.REMEDY);
            releaseLock();
            try {
                // What a read-only disk holds is still of use.
                read();
            } catch (IOException unreadable) {
                LOG.debug("The state folder cannot be read either", unreadable);
            }
        }
    }

    private void report(String trouble) {
        problem = StateFile.logIfNew(problem, "the state folder " + folder() + " " + trouble);
    }

    private boolean holdLock() throws IOException {
        if (lock != null && lock.valid()) {
            return true;
        }
        releaseLock();
        disk.makeFolders(folder());
        lock = disk.tryLock(folder().resolve("lock")).orElse(null);
        if (lock != null) {
            files.forEach(StateFile::doubt);
            // A writer that was killed may have left a file that can be read, but would not outlast a power cut.
            disk.syncFolder(folder());
        }
        return lock != null;
    }

    private void read() throws IOException {
        Map<String, Long> sizes = disk.list(folder());
        Map<String, Long> formerSizes = Map.of();
        try {
            formerSizes =
                    location.former().isPresent() ? disk.list(location.former().get()) : formerSizes;
        } catch (IOException e) {
            LOG.debug("The former state folder cannot be listed", e);
        }
        boolean found = false;
        for (StateFile<?> file : files) {
            found |= file.read(sizes, formerSizes);
        }
        if (found) {
            readNanos = clock.nanos();
            onRead.run();
        } else if (clock.nanos() - readNanos > JOBS_START_NANOS) {
            settings.dropUnused();
            alarms.dropUnused();
        }
    }

    private void releaseLock() {
        Disk.Lock held = lock;
        lock = null;
        try {
            if (held != null) {
                held.close();
            }
        } catch (IOException e) {
            LOG.warn("Cannot free the lock of {}", folder(), e);
        }
    }

    private void finish() {
        work(true);
        releaseLock();
        savedForShutdown.complete(true);
    }

    /** Writes what has changed while the jobs go on, since the JVM is about to end, and waits up to 10 s for that. */
    public void saveForShutdown() {
        energy.stopReserving();
        shuttingDown = true;
        worker.wake();
        SupervisedWorker.await(clock, savedForShutdown, SHUTDOWN_NANOS);
    }

    /**
     * Writes what has changed, and waits up to a second for that. A slower disk keeps the lock until it is done.
     * Closing twice is safe.
     */
    @Override
    public void close() {
        energy.stopReserving();
        worker.stop(SECOND_NANOS);
    }
}
