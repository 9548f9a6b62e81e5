package io.tsadc.kura.state;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;

/**
 * A disk in memory, as one process sees it, which promises no more than POSIX does. After a cut every call fails for
 * good, and {@link #afterPowerCut} or {@link #afterKill} gives the disk that the next process finds.
 */
public final class CrashDisk implements Disk {
    private final Set<Node> locked = new HashSet<>();
    private Node root = new Node(true);
    private BiConsumer<String, Path> observer = (operation, path) -> {};
    private Set<String> skipped = Set.of();
    private long operations;
    private long cutAt = Long.MAX_VALUE;
    private long writtenBytes;
    private long capacityBytes = 8L << 30;
    private boolean readOnly;
    private BiPredicate<String, Path> failing = (name, path) -> false;

    /** Lets this many more operations through, and fails all later ones. */
    public synchronized void cutAfter(long more) {
        cutAt = operations + more;
    }

    /** Returns whether an operation has met the cut. */
    public synchronized boolean isCut() {
        return operations > cutAt;
    }

    /** Cuts now, and returns the disk after a boot: each write and each name that was not synced is lost or kept. */
    public synchronized CrashDisk afterPowerCut(long seed) {
        cutAt = -1;
        return ifPowerWereCut(seed);
    }

    /** Returns a copy as a power cut would leave it now, while this disk goes on. */
    public synchronized CrashDisk ifPowerWereCut(long seed) {
        // Neighbouring seeds would begin with the same choice.
        return with(root.afterPowerCut(new Random(seed * 0x9E3779B97F4A7C15L)));
    }

    /** Cuts now, and returns the disk as the next process finds it: nothing is lost yet, and the locks are free. */
    public synchronized CrashDisk afterKill() {
        cutAt = -1;
        return with(root);
    }

    private CrashDisk with(Node content) {
        CrashDisk next = new CrashDisk();
        next.root = content;
        next.skipped = skipped;
        next.capacityBytes = capacityBytes;
        next.readOnly = readOnly;
        return next;
    }

    /** Shows another disk's content from now on. Files that are open, and locks, stay on the hidden one. */
    public synchronized void mount(CrashDisk other) {
        root = other.root;
    }

    /** Sets the size. A write that would make the files larger than that in all is done in part, and fails. */
    public synchronized void setCapacityBytes(long bytes) {
        capacityBytes = bytes;
    }

    public synchronized void setReadOnly(boolean now) {
        readOnly = now;
    }

    /** Tells the method's name and the path before each operation. An observer that waits makes the disk hang. */
    public synchronized void observe(BiConsumer<String, Path> before) {
        observer = before;
    }

    /** Fails each operation whose method's name and path match, as a faulty medium does. */
    public synchronized void failWhere(BiPredicate<String, Path> matches) {
        failing = matches;
    }

    /** Takes {@code sync} or {@code syncFolder} out, or with {@code rename} turns that into a copy in place. */
    public synchronized void sabotage(String... names) {
        skipped = Set.of(names);
    }

    public synchronized long operations() {
        return operations;
    }

    public synchronized long writtenBytes() {
        return writtenBytes;
    }

    private interface Action<T> {
        T run() throws IOException;
    }

    private <T> T look(String name, Path path, Action<T> action) throws IOException {
        observer.accept(name, path);
        synchronized (this) {
            if (++operations > cutAt) {
                throw new IOException("the power is cut");
            }
            if (failing.test(name, path)) {
                throw new IOException("Input/output error");
            }
            return action.run();
        }
    }

    private <T> T change(String name, Path path, Action<T> action) throws IOException {
        return look(name, path, () -> {
            if (readOnly) {
                throw new IOException("Read-only file system");
            }
            return action.run();
        });
    }

    private Node find(Path path) {
        Node node = root;
        for (Path name : path == null ? List.<Path>of() : path) {
            node = node == null ? null : node.names.get(name.toString());
        }
        return node;
    }

    private Node require(Path path) throws NoSuchFileException {
        return Optional.ofNullable(find(path)).orElseThrow(() -> new NoSuchFileException(path.toString()));
    }

    private Node findOrMake(Path file) throws NoSuchFileException {
        if (find(file) == null) {
            Node made = new Node(false);
            require(file.getParent()).rename(names -> names.put(name(file), made));
        }
        return find(file);
    }

    private static String name(Path path) {
        return path.getFileName().toString();
    }

    @Override
    public void makeFolders(Path folder) throws IOException {
        if (look("makeFolders", folder, () -> find(folder)) == null) {
            change("makeFolders", folder, () -> {
                Node node = root;
                for (Path name : folder) {
                    Node child = node.names.computeIfAbsent(name.toString(), absent -> new Node(true));
                    node.syncedNames.put(name.toString(), child);
                    node = child;
                }
                return node;
            });
        }
    }

    @Override
    public SortedMap<String, Long> list(Path folder) throws IOException {
        return look("list", folder, () -> {
            SortedMap<String, Long> sizes = new TreeMap<>();
            Optional.ofNullable(find(folder))
                    .ifPresent(found -> found.names.forEach((name, node) -> {
                        if (!node.folder) {
                            sizes.put(name, (long) node.content.size);
                        }
                    }));
            return sizes;
        });
    }

    @Override
    public byte[] read(Path file, long offset, int length) throws IOException {
        return look("read", file, () -> require(file).content.read(offset, length));
    }

    @Override
    public Output open(Path file) throws IOException {
        Node node = change("open", file, () -> findOrMake(file));
        return new Output() {
            @Override
            public void write(long offset, byte[] bytes) throws IOException {
                change("write", file, () -> {
                    long room = Math.max(0, capacityBytes - root.bytes()) + node.content.size - offset;
                    int fits = (int) Math.max(0, Math.min(bytes.length, room));
                    if (fits > 0) {
                        node.write(new Write((int) offset, Arrays.copyOf(bytes, fits)));
                    }
                    writtenBytes += fits;
                    if (fits < bytes.length) {
                        throw new IOException("No space left on device");
                    }
                    return node;
                });
            }

            @Override
            public void truncate(long bytes) throws IOException {
                change("truncate", file, () -> node.write(new Write((int) bytes, null)));
            }

            @Override
            public void sync() throws IOException {
                look("sync", file, () -> skipped.contains("sync") ? node : node.sync());
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public void rename(Path from, Path to) throws IOException {
        if (skipped.contains("rename")) {
            byte[] content = read(from, 0, Integer.MAX_VALUE);
            Output out = open(to);
            out.truncate(0);
            out.write(0, content);
            out.sync();
            delete(from);
            return;
        }
        change("rename", to, () -> {
            Node node = require(from);
            return require(to.getParent()).rename(names -> {
                names.remove(name(from));
                names.put(name(to), node);
            });
        });
    }

    @Override
    public void delete(Path file) throws IOException {
        change(
                "delete",
                file,
                () -> find(file) == null ? null : find(file.getParent()).rename(names -> names.remove(name(file))));
    }

    @Override
    public void syncFolder(Path folder) throws IOException {
        look(
                "syncFolder",
                folder,
                () -> skipped.contains("syncFolder") ? null : require(folder).sync());
    }

    @Override
    public long usableBytes(Path folder) throws IOException {
        return look("usableBytes", folder, () -> Math.max(0, capacityBytes - root.bytes()));
    }

    @Override
    public long totalBytes(Path folder) throws IOException {
        return look("totalBytes", folder, () -> capacityBytes);
    }

    @Override
    public Optional<Lock> tryLock(Path file) throws IOException {
        return change("tryLock", file, () -> {
            Node node = findOrMake(file);
            return !locked.add(node)
                    ? Optional.empty()
                    : Optional.of(new Lock() {
                        private boolean closed;

                        @Override
                        public boolean valid() throws IOException {
                            return look("valid", file, () -> !closed && node.equals(find(file)));
                        }

                        @Override
                        public void close() {
                            synchronized (CrashDisk.this) {
                                closed = closed || locked.remove(node);
                            }
                        }
                    });
        });
    }

    /** Without bytes, it sets the file's size. */
    private record Write(int offset, byte[] bytes) {}

    private static final class Content {
        byte[] bytes = {};
        int size;

        void apply(Write write) {
            if (write.bytes == null) {
                bytes = Arrays.copyOf(bytes, write.offset);
                size = write.offset;
                return;
            }
            size = Math.max(size, write.offset + write.bytes.length);
            bytes = size > bytes.length ? Arrays.copyOf(bytes, Math.max(size, 2 * bytes.length)) : bytes;
            System.arraycopy(write.bytes, 0, bytes, write.offset, write.bytes.length);
        }

        byte[] read(long offset, int length) {
            return Arrays.copyOfRange(bytes, (int) Math.min(offset, size), (int) Math.min(offset + length, size));
        }
    }

    /** A file or a folder: what is seen, what is synced, and the changes between the two. */
    private static final class Node {
        final boolean folder;
        final Map<String, Node> names = new TreeMap<>();
        final Map<String, Node> syncedNames = new TreeMap<>();
        final List<Consumer<Map<String, Node>>> renames = new ArrayList<>();
        final Content content = new Content();
        final Content syncedContent = new Content();
        final List<Write> writes = new ArrayList<>();

        Node(boolean folder) {
            this.folder = folder;
        }

        Node write(Write write) {
            content.apply(write);
            writes.add(write);
            return this;
        }

        Node rename(Consumer<Map<String, Node>> change) {
            change.accept(names);
            renames.add(change);
            return this;
        }

        Node sync() {
            writes.forEach(syncedContent::apply);
            writes.clear();
            renames.forEach(change -> change.accept(syncedNames));
            renames.clear();
            return this;
        }

        long bytes() {
            return content.size + names.values().stream().mapToLong(Node::bytes).sum();
        }

        Node afterPowerCut(Random random) {
            Node next = new Node(folder);
            next.write(new Write(0, syncedContent.read(0, syncedContent.size)));
            writes.stream()
                    .filter(write -> random.nextBoolean())
                    .forEach(write ->
                            next.write(write.bytes == null || random.nextBoolean() ? write : torn(write, random)));
            Map<String, Node> kept = new TreeMap<>(syncedNames);
            renames.stream().filter(change -> random.nextBoolean()).forEach(change -> change.accept(kept));
            kept.replaceAll((name, node) -> node.afterPowerCut(random));
            return next.rename(all -> all.putAll(kept)).sync();
        }

        /** Only the start has arrived. The size may have too, which leaves a tail of zeros. */
        private static Write torn(Write write, Random random) {
            byte[] start = Arrays.copyOf(write.bytes, random.nextInt(write.bytes.length));
            return new Write(write.offset, random.nextBoolean() ? start : Arrays.copyOf(start, write.bytes.length));
        }
    }
}
