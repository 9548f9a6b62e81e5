package io.tsadc.kura.state;

import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** A state file on the disk. It is replaced only while it holds what we last read or wrote. For one thread. */
final class StoredFile {
    private static final int MAX_BYTES = 4 << 20;
    private static final String TEMPORARY = ".tmp";

    private final Disk disk;
    private final Path folder;
    private final String name;
    // A name of our own, so that no leftover on a disk that is mounted meanwhile can be renamed in its place.
    private final Path temporary;
    private Version known = Version.UNREAD;
    private boolean doubted = true;
    private String damage = "";

    private record Version(long bytes, long crc32) {
        static final Version MISSING = new Version(-1, 0);
        static final Version UNREAD = new Version(-2, 0);

        static Version of(byte[] text) {
            return new Version(text.length, StateFormat.crc32(text));
        }
    }

    /** The file, or the whole folder, is no longer the one that was read. */
    static final class ChangedException extends IOException {
        private static final long serialVersionUID = 1;
    }

    StoredFile(Disk disk, Path folder, String name) {
        this.disk = disk;
        this.folder = folder;
        this.name = name;
        this.temporary = folder.resolve(name + "." + UUID.randomUUID() + TEMPORARY);
    }

    Path path() {
        return folder.resolve(name);
    }

    boolean isRead() {
        return !doubted;
    }

    /** Has the file read again, and taken up if it differs. */
    void doubt() {
        doubted = true;
    }

    /** Returns what is wrong with the text that was read, or an empty string. */
    String damage() {
        return damage;
    }

    /**
     * Hands over the entries, unless the file is as we know it, and returns whether it did. A missing or damaged file
     * has none. The file counts as read only once they have been taken.
     *
     * @param sizes the list of its folder
     */
    <V> boolean readIfChanged(Map<String, Long> sizes, Type valueType, Consumer<Map<String, Map<String, V>>> taker)
            throws IOException {
        if (!doubted && Math.min(MAX_BYTES, sizes.getOrDefault(name, Version.MISSING.bytes)) == known.bytes) {
            return false;
        }
        doubt();
        Optional<byte[]> text = read();
        Version found = text.map(Version::of).orElse(Version.MISSING);
        boolean changed = !found.equals(known);
        if (changed) {
            Map<String, Map<String, V>> entries = Map.of();
            damage = "";
            try {
                entries = text.isPresent() ? StateFormat.read(text.get(), valueType) : entries;
            } catch (IOException e) {
                damage = String.valueOf(e.getMessage());
            }
            taker.accept(entries);
            known = found;
        }
        doubted = false;
        return changed;
    }

    private Optional<byte[]> read() throws IOException {
        try {
            return Optional.of(disk.read(path(), 0, MAX_BYTES));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** A power cut at any moment leaves either the old file or the new one. */
    void replace(byte[] text, Disk.Lock lock) throws IOException {
        if (text.length > MAX_BYTES) {
            throw new IOException("it would have " + text.length + " bytes, and may have " + MAX_BYTES);
        }
        disk.makeFolders(folder);
        Set<String> names = disk.list(folder).keySet();
        try {
            try (Disk.Output out = disk.open(temporary)) {
                out.truncate(0);
                out.write(0, text);
                out.sync();
            }
            requireUnchanged(lock);
            if (!damage.isEmpty()) {
                keepAside(names);
            }
            disk.rename(temporary, path());
        } catch (IOException e) {
            disk.delete(temporary);
            throw e;
        }
        known = Version.of(text);
        for (String leftover : names) {
            if (leftover.startsWith(name + ".") && leftover.endsWith(TEMPORARY)) {
                disk.delete(folder.resolve(leftover));
            }
        }
        disk.syncFolder(folder);
        if (!lock.valid()) {
            throw new ChangedException();
        }
    }

    /** Deletes the file if its entries have been read. */
    void delete(Disk.Lock lock) throws IOException {
        if (known.bytes >= 0 && damage.isEmpty()) {
            requireUnchanged(lock);
            disk.delete(path());
            known = Version.MISSING;
            disk.syncFolder(folder);
        }
    }

    private void requireUnchanged(Disk.Lock lock) throws IOException {
        if (!read().map(Version::of).orElse(Version.MISSING).equals(known) || !lock.valid()) {
            doubt();
            throw new ChangedException();
        }
    }

    private void keepAside(Set<String> taken) throws IOException {
        String kept = name + ".unreadable";
        for (int number = 2; taken.contains(kept); number++) {
            kept = name + ".unreadable." + number;
        }
        disk.rename(path(), folder.resolve(kept));
        known = Version.MISSING;
        damage = "";
        disk.syncFolder(folder);
    }
}
