package io.tsadc.kura.state;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SortedMap;

/**
 * All that we do with files, so that tests can cut the power between any two operations. A file's content outlasts a
 * power cut only after {@link Output#sync}, and its name only after {@link #syncFolder}. Any call may hang for as long
 * as the disk does. Safe for any thread.
 */
public interface Disk {
    /** Returns the machine's own file system. */
    static Disk system() {
        return new SystemDisk();
    }

    /** Makes a folder and those above it, where they are missing, and syncs their names. */
    void makeFolders(Path folder) throws IOException;

    /** Returns the sizes of a folder's files by name, without its folders. A missing folder has none. */
    SortedMap<String, Long> list(Path folder) throws IOException;

    /**
     * Returns up to {@code length} bytes, and fewer only at the end of the file.
     *
     * @throws NoSuchFileException if there is no such file
     */
    byte[] read(Path file, long offset, int length) throws IOException;

    /** Opens a file for writing. It keeps its content, and is made if it is missing. */
    Output open(Path file) throws IOException;

    /** Gives a file another name in its folder, in one step. A file of that name is replaced. */
    void rename(Path from, Path to) throws IOException;

    /** Deletes a file, if it is there. */
    void delete(Path file) throws IOException;

    /** Makes the new, changed and deleted names in a folder outlast a power cut. */
    void syncFolder(Path folder) throws IOException;

    /** Returns the room that is left on the disk of a folder, which must exist. */
    long usableBytes(Path folder) throws IOException;

    /** Returns the size of the disk of a folder, which must exist. */
    long totalBytes(Path folder) throws IOException;

    /**
     * Takes a lock, or returns nothing if any process, or any version of this bundle, has it. The file is made if it is
     * missing. Never open or read it otherwise, since closing it would free the lock.
     */
    Optional<Lock> tryLock(Path file) throws IOException;

    /** A file that is open for writing. For one thread. */
    interface Output extends Closeable {
        /** Writes all of the bytes. If it throws, as on a full disk, some may have been written. */
        void write(long offset, byte[] bytes) throws IOException;

        void truncate(long bytes) throws IOException;

        /** Makes the content outlast a power cut. Closing does not. */
        void sync() throws IOException;
    }

    /** An exclusive lock, which ends with its process at the latest. Closing twice is safe. */
    interface Lock extends Closeable {
        /** Returns false once the path leads elsewhere, since a disk was mounted there or the folder was deleted. */
        boolean valid() throws IOException;
    }
}
