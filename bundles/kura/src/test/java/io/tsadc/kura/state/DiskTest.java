package io.tsadc.kura.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.kura.Jvm;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The real disk and its model behave alike, and the model loses what a real disk may. */
class DiskTest {
    @TempDir
    Path folder;

    static Stream<Disk> disks() {
        return Stream.of(Disk.system(), new CrashDisk());
    }

    @ParameterizedTest
    @MethodSource("disks")
    void shouldWriteListRenameReadAndDelete(Disk disk) throws IOException {
        Path inner = folder.resolve("a/b");
        assertThat(disk.list(inner)).isEmpty();
        disk.makeFolders(inner.resolve("c"));
        try (Disk.Output out = disk.open(inner.resolve("x"))) {
            out.write(0, "0123456789".getBytes(UTF_8));
            out.write(2, "ab".getBytes(UTF_8));
            out.truncate(6);
            out.sync();
        }
        disk.open(inner.resolve("y")).close();
        disk.rename(inner.resolve("x"), inner.resolve("y"));
        disk.syncFolder(inner);

        assertThat(disk.list(inner)).isEqualTo(Map.of("y", 6L));
        assertThat(disk.read(inner.resolve("y"), 1, 100)).asString().isEqualTo("1ab45");
        assertThat(disk.read(inner.resolve("y"), 7, 100)).isEmpty();
        assertThat(disk.usableBytes(inner)).isBetween(1L, disk.totalBytes(inner) - 6);
        disk.delete(inner.resolve("y"));
        disk.delete(inner.resolve("y"));
        assertThatThrownBy(() -> disk.read(inner.resolve("y"), 0, 1)).isInstanceOf(NoSuchFileException.class);
    }

    @ParameterizedTest
    @MethodSource("disks")
    void shouldGiveALockToOneAtATimeAndTellWhenItsFileIsGone(Disk disk) throws IOException {
        Path file = folder.resolve("lock");
        disk.makeFolders(folder);
        Disk.Lock first = disk.tryLock(file).orElseThrow();
        assertThat(disk.tryLock(file)).isEmpty();
        first.close();

        try (Disk.Lock second = disk.tryLock(file).orElseThrow()) {
            first.close();
            assertThat(disk.tryLock(file)).isEmpty();
            assertThat(second.valid()).isTrue();
            disk.delete(file);
            assertThat(second.valid()).isFalse();
        }
    }

    @Test
    void shouldKeepAnotherProcessOutEvenAfterARivalInThisOneHasTried() throws Exception {
        Path file = folder.resolve("lock");
        try (Disk.Lock lock = Disk.system().tryLock(file).orElseThrow()) {
            assertThat(Disk.system().tryLock(file)).isEmpty();

            assertThat(Jvm.of(Rival.class, file.toString()).start().waitFor()).isEqualTo(Rival.REFUSED);
            assertThat(lock.valid()).isTrue();
        }
    }

    static final class Rival {
        static final int REFUSED = 7;

        public static void main(String[] arguments) throws IOException {
            System.exit(Disk.system().tryLock(Path.of(arguments[0])).isPresent() ? 0 : REFUSED);
        }
    }

    @Test
    void shouldLoseOrKeepOnlyWhatWasNotSynced() throws IOException {
        Set<String> found = new HashSet<>();
        for (int seed = 0; seed < 200; seed++) {
            CrashDisk disk = new CrashDisk();
            disk.makeFolders(folder);
            Disk.Output out = disk.open(folder.resolve("x"));
            out.write(0, "a".getBytes(UTF_8));
            out.sync();
            out.write(1, "bc".getBytes(UTF_8));
            CrashDisk next = disk.afterPowerCut(seed);
            assertThatThrownBy(out::sync).isInstanceOf(IOException.class);
            found.add(next.list(folder).isEmpty() ? "none" : new String(next.read(folder.resolve("x"), 0, 9), UTF_8));
        }

        assertThat(found).containsExactlyInAnyOrder("none", "a", "ab", "abc", "ab\0", "a\0\0");
    }
}
