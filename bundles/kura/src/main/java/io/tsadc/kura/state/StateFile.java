package io.tsadc.kura.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Named sets of numbers that live in memory and are saved to one file. No trouble with the file is ever thrown: it
 * becomes a warning, and the numbers stay in memory. Safe for any thread.
 */
public final class StateFile {
    private static final Logger LOG = LoggerFactory.getLogger(StateFile.class);
    // Nothing tells that a job is gone for good, so the entry that was used longest ago makes room.
    private static final int MAX_ENTRIES = 2000;
    private static final int MAX_BYTES = 4 << 20;

    private final Path folder;
    private final Path file;
    private final Runnable onChange;
    private final Map<String, Map<String, Double>> entries = new LinkedHashMap<>(16, 0.75f, true);
    // True once the file has been read or written. No other file is ever overwritten.
    private boolean ownsFile;
    private volatile String readProblem = "";
    private volatile String writeProblem = "";
    private volatile boolean changed;

    StateFile(Path folder, String name, Runnable onChange) {
        this.folder = folder;
        this.file = folder.resolve(name);
        this.onChange = onChange;
        load();
    }

    private void load() {
        if (!Files.exists(file)) {
            return;
        }
        try (InputStream in = Files.newInputStream(file)) {
            entries.putAll(StateFormat.read(new String(in.readNBytes(MAX_BYTES), UTF_8)));
            ownsFile = true;
        } catch (IOException e) {
            noteUnread(reason(e));
        }
    }

    private void noteUnread(String why) {
        if (readProblem.isEmpty()) {
            readProblem = "the state file " + file + " could not be read (" + why + "), so its totals start"
                    + " from zero; the file is kept, and gets the ending .unreadable when a new one is written";
            LOG.warn("{}", readProblem);
        }
    }

    /** Returns an entry, which is empty if there is none. */
    public synchronized Map<String, Double> get(String key) {
        return entries.getOrDefault(key, Map.of());
    }

    /** Replaces an entry, whose numbers must be finite. An empty one is removed. */
    public synchronized void put(String key, Map<String, Double> numbers) {
        if (get(key).equals(numbers)) {
            return;
        }
        Map<String, Double> copy = Map.copyOf(numbers);
        if (copy.isEmpty()) {
            entries.remove(key);
        } else {
            entries.put(key, copy);
        }
        if (entries.size() > MAX_ENTRIES) {
            entries.remove(entries.keySet().iterator().next());
        }
        if (!changed) {
            changed = true;
            onChange.run();
        }
    }

    /** Replaces an entry with what a function makes of it, with no other change in between. */
    public synchronized void update(String key, UnaryOperator<Map<String, Double>> change) {
        put(key, change.apply(get(key)));
    }

    boolean changed() {
        return changed;
    }

    List<String> warnings() {
        return Stream.of(readProblem, writeProblem)
                .filter(problem -> !problem.isEmpty())
                .toList();
    }

    /** Writes the file if it has changed. For one thread. */
    void save() {
        if (!changed) {
            return;
        }
        boolean saved = false;
        try {
            replaceWith(takeText());
            saved = true;
            writeProblem = "";
        } catch (IOException e) {
            String problem = "the state file " + file + " cannot be written (" + reason(e) + "), so a restart would"
                    + " lose its totals: make room, or set the system property tsadc.state.dir to a writable folder";
            if (writeProblem.isEmpty()) {
                LOG.warn("{}", problem);
            }
            writeProblem = problem;
        } finally {
            if (!saved) {
                changed = true;
            }
        }
    }

    private synchronized String takeText() {
        changed = false;
        return StateFormat.write(entries);
    }

    /** A power cut at any moment leaves either the old file or the new one. */
    private void replaceWith(String text) throws IOException {
        Files.createDirectories(folder);
        Path next = folder.resolve(file.getFileName() + ".new");
        try (FileOutputStream out = new FileOutputStream(next.toFile())) {
            out.write(text.getBytes(UTF_8));
            out.getFD().sync();
        }
        if (!ownsFile && Files.exists(file)) {
            noteUnread("it was out of reach at the start, as on a disk that is mounted late");
            Files.move(file, folder.resolve(file.getFileName() + ".unreadable"), StandardCopyOption.REPLACE_EXISTING);
        }
        ownsFile = true;
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel directory = FileChannel.open(folder)) {
            directory.force(true);
        }
    }

    // The message of a file system's exception may be no more than the path.
    private static String reason(IOException failure) {
        return failure instanceof FileSystemException ? failure.toString() : String.valueOf(failure.getMessage());
    }
}
