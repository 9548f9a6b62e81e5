package io.tsadc.kura.state;

import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.kura.supervision.SupervisedWorker;
import java.nio.file.Path;
import java.util.List;

/**
 * The gateway's state files. A thread of its own writes what has changed, at most once a minute to spare the flash, so
 * no job ever waits for the disk. Safe for any thread.
 */
public final class StateFolder implements AutoCloseable {
    private static final long SAVE_NANOS = 60_000_000_000L;
    private static final long CLOSE_NANOS = 1_000_000_000;

    private final Disk disk;
    private final Path folder;
    private final Clock clock;
    private final StateFile losses;
    private final StateFile energy;
    private final List<StateFile> files;
    private final SupervisedWorker worker;
    private long savedNanos;

    /** Reads the files. The folder is made when there is something to write. */
    public StateFolder(Disk disk, Path folder, Clock clock) {
        this.disk = disk;
        this.folder = folder;
        this.clock = clock;
        this.savedNanos = clock.nanos() - SAVE_NANOS;
        this.worker = new SupervisedWorker(clock, "tsadc-state", this::step, this::save);
        this.losses = new StateFile(folder, "losses.json", worker::wake);
        this.energy = new StateFile(folder, "energy.json", worker::wake);
        this.files = List.of(losses, energy);
        worker.start();
    }

    public Disk disk() {
        return disk;
    }

    /** Returns the folder, which may not exist yet. */
    public Path folder() {
        return folder;
    }

    /** Returns the losses that a job could not report, by job. */
    public StateFile losses() {
        return losses;
    }

    /** Returns the totals of power measurements. */
    public StateFile energy() {
        return energy;
    }

    /** Returns what has gone wrong with the files. */
    public List<String> warnings() {
        return files.stream().flatMap(file -> file.warnings().stream()).toList();
    }

    private long step() {
        if (files.stream().noneMatch(StateFile::changed)) {
            return Task.IDLE;
        }
        long waitNanos = SAVE_NANOS - (clock.nanos() - savedNanos);
        if (waitNanos > 0) {
            return waitNanos;
        }
        savedNanos = clock.nanos();
        save();
        return SAVE_NANOS;
    }

    /** Writes what has changed, now and on the caller's thread. */
    public synchronized void save() {
        files.forEach(StateFile::save);
    }

    /** Writes what has changed, and waits up to a second for that. Closing twice is safe. */
    @Override
    public void close() {
        worker.stop(CLOSE_NANOS);
    }
}
