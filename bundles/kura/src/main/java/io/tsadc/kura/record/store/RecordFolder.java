package io.tsadc.kura.record.store;

import io.tsadc.kura.state.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The files of the folder, which are their own index: finished records are named by their id, and all else ends in
 * {@code .part}. Only the holder of the folder's lock changes it. For one thread.
 */
final class RecordFolder {
    /** Bounds the memory of the index, however small the records are. */
    static final int MAX_RECORDS = 5000;

    private static final Logger LOG = LoggerFactory.getLogger(RecordFolder.class);
    // An empty file with this ending keeps the highest id from being given again once its record is gone.
    private static final String LAST_ID = ".last";
    private static final Pattern WITH_ID = Pattern.compile("(\\d{1,18})(?:(-.*\\.cff)|\\.last)");
    private static final int LONGEST_JOB_IN_NAME = 40;

    private final Disk disk;
    private final Path folder;
    private final RecordIndex index;
    private final Consumer<RecordInfo> onFinished;
    private final Map<String, Long> partBytes = new HashMap<>();
    private final List<String> lastIdFiles = new ArrayList<>();
    private final Set<Long> unreadIds = new HashSet<>();
    private Disk.@Nullable Lock lock;
    private boolean listed;
    private long lastId;

    RecordFolder(Disk disk, Path folder, RecordIndex index, Consumer<RecordInfo> onFinished) {
        this.disk = disk;
        this.folder = folder;
        this.index = index;
        this.onFinished = onFinished;
    }

    /** Returns whether we hold the lock of the folder that is there now, which a late mount may have replaced. */
    boolean locked() throws IOException {
        if (lock != null && !lock.valid()) {
            // Another disk's record may have the name and the size of one that we know.
            index.removeIf(entry -> true);
            unlock();
        }
        return lock != null;
    }

    /** Makes the folder, and returns false if another process or version of this bundle still writes to it. */
    boolean lock() throws IOException {
        disk.makeFolders(folder);
        lock = disk.tryLock(folder.resolve("lock")).orElse(null);
        listed = false;
        return lock != null;
    }

    /** Returns whether we hold the lock and have seen the files since, so that we know which ids are free. */
    boolean writable() throws IOException {
        return locked() && listed;
    }

    void unlock() throws IOException {
        Disk.Lock held = lock;
        lock = null;
        if (held != null) {
            held.close();
        }
    }

    /** Brings the index up to date, and returns whether there are any files of records. */
    boolean scan() throws IOException {
        SortedMap<String, Long> sizes = disk.list(folder);
        index.removeIf(entry -> sizes.getOrDefault(entry.fileName(), -1L) != entry.bytes());
        partBytes.clear();
        lastIdFiles.clear();
        for (Map.Entry<String, Long> file : sizes.entrySet()) {
            Matcher name = WITH_ID.matcher(file.getKey());
            if (file.getKey().endsWith(PartFile.ENDING)) {
                partBytes.put(file.getKey(), file.getValue());
            } else if (name.matches()) {
                long id = Long.parseLong(name.group(1));
                lastId = Math.max(lastId, id);
                if (name.group(2) == null) {
                    lastIdFiles.add(file.getKey());
                } else if (index.get(id).isEmpty() || unreadIds.contains(id)) {
                    index.put(read(id, file.getKey(), file.getValue()));
                }
            }
        }
        listed = true;
        return index.size() > 0 || !partBytes.isEmpty();
    }

    private RecordIndex.Entry read(long id, String name, long bytes) {
        Optional<RecordInfo> info = Optional.empty();
        try {
            info = Header.read(disk, folder.resolve(name))
                    .filter(header -> header.fileBytes(header.frames()) == bytes)
                    .map(header -> header.describe(id, header.frames(), header.complete()));
        } catch (IOException e) {
            if (unreadIds.add(id)) {
                LOG.warn("The record {} is not listed until it can be read: {}", folder.resolve(name), e.toString());
            }
            return new RecordIndex.Entry(id, name, bytes, info);
        } catch (IllegalArgumentException e) {
            LOG.debug("{} cannot be read", name, e);
        }
        unreadIds.remove(id);
        if (info.isEmpty()) {
            LOG.warn("The record {} is damaged, or of a later version, and is not listed", folder.resolve(name));
        }
        return new RecordIndex.Entry(id, name, bytes, info);
    }

    /** Finishes the part files that nobody writes any more. */
    void repair(Set<Path> inUse) throws IOException {
        for (String name : partBytes.keySet().stream().sorted().toList()) {
            Path part = folder.resolve(name);
            if (!inUse.contains(part)) {
                Optional<LongFunction<RecordInfo>> repaired = PartFile.repair(disk, part);
                if (repaired.isPresent()) {
                    publish(part, repaired.get());
                } else {
                    discard(part);
                }
            }
        }
    }

    /** Returns a free name for a record that begins. Such names sort by age within a run. */
    Path newPart(Layout layout) {
        int number = 0;
        String name;
        do {
            name = String.format(
                    Locale.ROOT,
                    "%s-%019d-%d%s",
                    layout.run(),
                    Math.max(0, layout.startUs()),
                    number++,
                    PartFile.ENDING);
        } while (partBytes.containsKey(name));
        partBytes.put(name, 0L);
        return folder.resolve(name);
    }

    long usedBytes() {
        return index.bytes()
                + partBytes.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Makes room for a part file to grow, or returns false and deletes nothing. */
    boolean grow(Path part, long bytes, String source, long roomBytes) throws IOException {
        if (usedBytes() - index.evictableBytes(source) + bytes > roomBytes || !trim(source, roomBytes - bytes)) {
            return false;
        }
        partBytes.merge(name(part), bytes, Long::sum);
        return true;
    }

    /** Deletes records until the rest fit, and returns false if a record of this source may not delete enough. */
    boolean trim(String source, long roomBytes) throws IOException {
        boolean deleted = false;
        while (usedBytes() > roomBytes || index.size() + partBytes.size() > MAX_RECORDS) {
            Optional<RecordIndex.Entry> oldest =
                    index.nextToEvict(source, usedBytes() > roomBytes ? RecordIndex.Entry::bytes : entry -> 1);
            if (oldest.isEmpty()) {
                return false;
            }
            evict(oldest.get());
            deleted = true;
        }
        if (deleted) {
            // Otherwise a power cut could bring them back, beside what has taken their room.
            disk.syncFolder(folder);
        }
        return true;
    }

    private void evict(RecordIndex.Entry entry) throws IOException {
        if (entry.id() == lastId) {
            disk.open(folder.resolve(lastId + LAST_ID)).close();
            disk.syncFolder(folder);
            lastIdFiles.add(lastId + LAST_ID);
        }
        disk.delete(folder.resolve(entry.fileName()));
        index.removeIf(entry::equals);
    }

    /** Gives a whole file its id. Ids follow the order of finishing, so that a client can ask for those after one. */
    void publish(Path part, LongFunction<RecordInfo> description) throws IOException {
        RecordInfo record = description.apply(lastId + 1);
        String job = record.job().replaceAll("[^A-Za-z0-9-]", "_");
        String name = String.format(Locale.ROOT, "%08d-%." + LONGEST_JOB_IN_NAME + "s.cff", record.id(), job);
        disk.rename(part, folder.resolve(name));
        lastId = record.id();
        partBytes.remove(name(part));
        disk.syncFolder(folder);
        index.put(new RecordIndex.Entry(record.id(), name, record.bytes(), Optional.of(record)));
        onFinished.accept(record);
        for (String outdated : lastIdFiles) {
            disk.delete(folder.resolve(outdated));
        }
        lastIdFiles.clear();
    }

    void discard(Path part) throws IOException {
        disk.delete(part);
        partBytes.remove(name(part));
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
