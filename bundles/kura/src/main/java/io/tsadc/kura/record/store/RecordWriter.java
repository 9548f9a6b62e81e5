package io.tsadc.kura.record.store;

import io.tsadc.hal.Source;
import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.kura.state.Disk;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes drafts to the folder, within the quota and the disk's room. For the store's thread, but for its getter. */
final class RecordWriter {
    private static final Logger LOG = LoggerFactory.getLogger(RecordWriter.class);
    private static final long SYNC_NANOS = 250_000_000;
    // Left free for Kura, whose message store and snapshots are often on the same disk.
    private static final int RESERVE_PERCENT = 10;
    private static final long MOST_RESERVE_BYTES = 256 << 20;
    private static final String FULL_OF_OTHERS = "records.bytes leaves no room for them, and a simulated record"
            + " never pushes out a real one: raise records.bytes";

    private final Disk disk;
    private final Path path;
    private final Clock clock;
    private final RecordFolder folder;
    private final Supplier<OptionalLong> quotaBytes;
    private final Map<Draft, Open> open = new HashMap<>();
    private long roomBytes;
    private volatile Optional<String> problem = Optional.empty();

    private static final class Open {
        final PartFile file;
        long dueNanos;

        Open(PartFile file, long dueNanos) {
            this.file = file;
            this.dueNanos = dueNanos;
        }
    }

    /** The quota is empty until the settings have come. */
    RecordWriter(Disk disk, Path path, Clock clock, RecordFolder folder, Supplier<OptionalLong> quotaBytes) {
        this.disk = disk;
        this.path = path;
        this.clock = clock;
        this.folder = folder;
        this.quotaBytes = quotaBytes;
    }

    /** Returns what was wrong with the disk at the last look. Any thread may call it. */
    Optional<String> problem() {
        return problem;
    }

    /**
     * Repairs what was left unfinished, and deletes what the quota has no room for.
     *
     * @return false if another process or version of this bundle has the folder
     */
    boolean tidy() throws IOException {
        if (!folder.locked() && !folder.lock()) {
            return false;
        }
        folder.scan();
        folder.repair(open.values().stream().map(one -> one.file.path()).collect(Collectors.toSet()));
        folder.trim(Source.HARDWARE.label(), quotaBytes.get().orElse(Long.MAX_VALUE));
        measureRoom();
        return true;
    }

    private void measureRoom() throws IOException {
        long used = folder.usedBytes();
        long quota = quotaBytes.get().orElse(Math.max(used, RecordStore.DEFAULT_QUOTA_BYTES));
        long reserve = Math.min(MOST_RESERVE_BYTES, disk.totalBytes(path) / 100 * RESERVE_PERCENT);
        long usable = disk.usableBytes(path);
        // When others fill the disk, deleting records would only feed them. So records are replaced, or not written.
        roomBytes = usable < reserve / 2 ? 0 : Math.min(quota, used + Math.max(0, usable - reserve));
        problem = roomBytes < quota && usable < 2 * reserve
                ? Optional.of("the disk of " + path + " is nearly full, and what is left is kept for Kura: make room,"
                        + " or lower records.bytes")
                : Optional.empty();
    }

    /** Does what is due for a draft, and returns the nanoseconds until more is. It leaves its job once it is done. */
    long serve(Draft draft) {
        JobRecords owner = draft.owner();
        try {
            // Read first, since no frame comes after the end.
            boolean ended = draft.state() != Draft.State.OPEN;
            if (!open.containsKey(draft) && draft.hasFrames() && !begin(draft)) {
                return SYNC_NANOS;
            }
            Open one = open.get(draft);
            if (one != null && draft.hasFrames() && (ended || clock.nanos() - one.dueNanos >= 0)) {
                write(draft, one);
            }
            owner.served();
            if (draft.hasFrames()) {
                return one == null || ended ? 0 : Math.max(0, one.dueNanos - clock.nanos());
            }
            if (ended) {
                finish(draft);
                return Task.IDLE;
            }
            return SYNC_NANOS;
        } catch (IOException e) {
            drop(draft, noteFailure(e));
        } catch (RuntimeException | Error e) {
            // Frames may have been taken and not written, and later ones must not follow them as if nothing were
            // missing.
            draft.cutOff();
            throw e;
        }
        return Task.IDLE;
    }

    private boolean begin(Draft draft) throws IOException {
        if (folder.writable()) {
            measureRoom();
        } else if (!tidy()) {
            return false;
        }
        open.put(draft, new Open(new PartFile(disk, folder.newPart(draft.layout()), draft), clock.nanos()));
        return true;
    }

    private void write(Draft draft, Open one) throws IOException {
        long startNanos = clock.nanos();
        byte[] bytes = one.file.takeBytes();
        boolean more = draft.hasFrames();
        long room = Math.min(roomBytes, quotaBytes.get().orElse(Long.MAX_VALUE));
        if (folder.grow(one.file.path(), bytes.length, draft.layout().source(), room)) {
            one.file.append(bytes);
            one.dueNanos = more ? startNanos : startNanos + SYNC_NANOS;
        } else if (one.file.frames() > 0) {
            draft.cutOff();
            draft.owner().noteLoss(problem.orElse(FULL_OF_OTHERS));
            finish(draft);
        } else {
            drop(draft, problem.orElse(FULL_OF_OTHERS));
            folder.discard(one.file.path());
        }
    }

    private void finish(Draft draft) throws IOException {
        Open one = open.get(draft);
        if (one != null && one.file.frames() > 0) {
            LongFunction<RecordInfo> description = one.file.finish(draft.state() == Draft.State.COMPLETE);
            // A job that has stopped cannot announce it. The repair that comes next tells its successor.
            if (draft.owner().announcing()) {
                folder.publish(one.file.path(), description);
            }
            draft.owner().missBeyond(draft, one.file.frames());
        } else if (draft.owner().drafts().contains(draft)) {
            draft.owner().missEmpty(draft);
        }
        release(draft);
    }

    /** What has reached the disk may still be repaired later. */
    private void drop(Draft draft, String why) {
        draft.cutOff();
        draft.owner().missAll(draft, why);
        release(draft);
    }

    private void release(Draft draft) {
        draft.owner().drafts().remove(draft);
        Open one = open.remove(draft);
        try {
            if (one != null) {
                one.file.close();
            }
        } catch (IOException e) {
            LOG.debug("A record's file could not be closed", e);
        }
    }

    /** Returns the cause and the remedy, in words that do not name a file, so that they stay the same. */
    String noteFailure(IOException failure) {
        String reason = failure instanceof FileSystemException known && known.getReason() == null
                ? known.getClass().getSimpleName()
                : String.valueOf(failure.getMessage()).replaceAll("^.*(?:: | \\()|\\)$", "");
        String text = "the folder " + path + " cannot be written (" + reason + "): make room, or set the system"
                + " property tsadc.state.dir to a writable folder";
        problem = Optional.of(text);
        return text;
    }
}
