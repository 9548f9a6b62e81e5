package io.tsadc.kura.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.simulator.VirtualClock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StateFolderTest {
    private static final Path FOLDER = Path.of("state");
    private static final Path FILE = FOLDER.resolve("losses.json");
    private static final Map<String, Double> NUMBERS = Map.of("board", 1234.5678901234, "host", 1.8e15 + 1);

    private final VirtualClock clock = new VirtualClock();
    private final CrashDisk disk = new CrashDisk();

    private StateFolder open(Disk on) {
        return new StateFolder(on, StateLocation.of(FOLDER), clock, () -> {});
    }

    private void run(double seconds) {
        clock.sleepNanos((long) (seconds * 1e9));
    }

    private StateFolder afterPowerCut() {
        return new StateFolder(disk.ifPowerWereCut(0), StateLocation.of(FOLDER), new VirtualClock(), () -> {});
    }

    private byte[] store(Disk on, String key) throws IOException {
        try (StateFolder state = open(on)) {
            state.losses().put(key, NUMBERS);
        }
        return on.read(FILE, 0, 1000);
    }

    static void write(Disk on, Path file, byte[] bytes) throws IOException {
        on.makeFolders(file.getParent());
        try (Disk.Output out = on.open(file)) {
            out.truncate(0);
            out.write(0, bytes);
        }
    }

    @Test
    void shouldKeepAnyKeyAndEveryDigit() throws IOException {
        String key = "hardware давление <a/../\"b\">\n\u2028=";
        store(disk, key);

        assertThat(afterPowerCut().losses().get(key)).isEqualTo(NUMBERS);
    }

    @ParameterizedTest
    @CsvSource({
        "1234,1334,checksum",
        "'\"version\":1','\"version\":2',version 2",
        "'}}}','',not JSON",
        "'{',\\0,not JSON",
        "entries,x,no entries"
    })
    void shouldWarnOfADamagedFileKeepItAndGoOn(String good, String bad, String warning) throws IOException {
        byte[] damaged = new String(store(disk, "a"), UTF_8).replace(good, bad).getBytes(UTF_8);
        write(disk, FILE, damaged);

        try (StateFolder state = open(disk)) {
            assertThat(state.losses().get("a")).isEmpty();
            state.losses().put("b", NUMBERS);
            run(1);
            assertThat(state.warnings()).singleElement().asString().contains("losses.json", warning, "are lost");
        }

        assertThat(disk.read(FOLDER.resolve("losses.json.unreadable"), 0, 1000)).isEqualTo(damaged);
        assertThat(afterPowerCut().losses().get("b")).isEqualTo(NUMBERS);
    }

    @Test
    void shouldNeverOverwriteAKeptCopy() throws IOException {
        for (String damaged : List.of("x", "xx", "xxx")) {
            write(disk, FILE, damaged.getBytes(UTF_8));
            store(disk, "a");
        }

        assertThat(disk.list(FOLDER))
                .containsEntry("losses.json.unreadable", 1L)
                .containsEntry("losses.json.unreadable.2", 2L)
                .containsEntry("losses.json.unreadable.3", 3L);
    }

    @Test
    void shouldReadOrRefuseEveryCutAndEveryChangedByte() throws IOException {
        byte[] good = store(disk, "a");
        for (int at = 0; at < good.length; at++) {
            byte[] flipped = good.clone();
            flipped[at] ^= (byte) (1 << at % 8);
            for (byte[] damaged : List.of(Arrays.copyOf(good, at), flipped)) {
                write(disk, FILE, damaged);
                try (StateFolder state = open(disk)) {
                    assertThat(state.losses().get("a"))
                            .isEqualTo(state.warnings().isEmpty() ? NUMBERS : Map.of());
                }
            }
        }
    }

    @Test
    void shouldTakeUpADiskThatIsMountedBeforeAnyOperation() throws IOException {
        for (int before = 0; before < 40; before++) {
            CrashDisk data = new CrashDisk();
            store(data, "old");
            CrashDisk root = new CrashDisk();
            long at = before;
            root.observe((operation, path) -> {
                if (root.operations() == at) {
                    root.mount(data);
                }
            });
            try (StateFolder state = open(root)) {
                state.losses().put("new", NUMBERS);
                run(10);
            }

            try (StateFolder state = open(data)) {
                assertThat(List.of(state.losses().get("old"), state.losses().get("new")))
                        .as("mounted before operation %d", at)
                        .containsOnly(NUMBERS);
            }
        }
    }

    @Test
    void shouldTakeUpAFileOfTheSameSizeThatIsPutInPlaceOfOurs() throws IOException {
        StateFolder state = open(disk);
        state.losses().put("a", NUMBERS);
        run(1);
        byte[] other = store(new CrashDisk(), "b");
        assertThat(disk.list(FOLDER)).containsEntry("losses.json", (long) other.length);
        write(disk, FILE, other);
        state.losses().put("c", NUMBERS);
        state.close();

        assertThat(List.of("a", "b", "c")).map(afterPowerCut().losses()::get).containsOnly(NUMBERS);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldReadAndWarnWhileItCannotWriteAndCatchUpAfterwards(boolean readOnly) throws IOException {
        store(disk, "a");
        disk.setReadOnly(readOnly);
        disk.setCapacityBytes(150);
        StateFolder state = open(disk);
        assertThat(state.losses().takeInherited("a")).isEqualTo(NUMBERS);
        state.losses().put("a", Map.of("n", 1.0));
        run(3600);

        assertThat(state.warnings()).singleElement().asString().contains("cannot be written", "tsadc.state.dir");
        assertThat(disk.list(FOLDER)).containsOnlyKeys("lock", "losses.json");
        assertThat(afterPowerCut().losses().get("a")).isEqualTo(NUMBERS);

        disk.setReadOnly(false);
        disk.setCapacityBytes(1000);
        run(60);
        assertThat(state.losses().takeInherited("a")).as("inherited again").isEmpty();
        assertThat(state.warnings()).isEmpty();
        assertThat(afterPowerCut().losses().get("a")).containsEntry("n", 1.0);
    }

    @Test
    void shouldLeaveTheFolderToItsWriterUntilThatIsGone() {
        StateFolder first = open(disk);
        StateFolder second = open(disk);
        first.losses().put("first", NUMBERS);
        second.losses().put("second", NUMBERS);
        run(20);
        assertThat(second.warnings()).singleElement().asString().contains("in use by another process");
        assertThat(afterPowerCut().losses().get("second")).isEmpty();

        first.close();
        run(1);

        assertThat(second.warnings()).isEmpty();
        assertThat(List.of("first", "second"))
                .map(afterPowerCut().losses()::get)
                .containsOnly(NUMBERS);
    }

    @Test
    void shouldMoveAFileOutOfTheFormerFolderWhereverThePowerIsCut() throws IOException {
        Path own = Path.of("own");
        StateLocation moved = new StateLocation(own, Optional.of(FOLDER), false, 0);
        store(disk, "a");
        disk.observe((operation, path) -> {
            for (int seed = 0; seed < 4; seed++) {
                StateFolder next = new StateFolder(disk.ifPowerWereCut(seed), moved, new VirtualClock(), () -> {});
                assertThat(next.losses().get("a")).isEqualTo(NUMBERS);
            }
        });
        StateFolder state = new StateFolder(disk, moved, clock, () -> {});
        run(1);

        assertThat(state.warnings()).isEmpty();
        assertThat(disk.list(FOLDER)).doesNotContainKey("losses.json");
        assertThat(disk.list(own)).containsKey("losses.json");
    }

    /** Each write counts in whole blocks of 4 KiB, and each sync as one more. */
    @ParameterizedTest
    @CsvSource({"1,100", "300,65000"})
    void shouldWriteLessThan100MegabytesADayWhateverChanges(int meters, int textChars) {
        AtomicLong bytes = new AtomicLong();
        AtomicLong seen = new AtomicLong();
        disk.observe((operation, path) -> {
            if (operation.startsWith("sync")) {
                long written = disk.writtenBytes() - seen.getAndSet(disk.writtenBytes());
                bytes.addAndGet((written + 4095) / 4096 * 4096 + 4096);
            }
        });
        StateFolder state = new StateFolder(
                disk, new StateLocation(FOLDER, Optional.of(Path.of("former")), false, 0), clock, () -> {});
        for (int meter = 0; meter < meters; meter++) {
            state.energy().of("job" + meter, "hardware", "feeder").set(Map.of(Meter.IMPORT, 1.0));
        }
        String text = "x".repeat(textChars);
        long firstBytes = 0;
        for (int second = 0; second < 4 * 3600; second += 10) {
            firstBytes = second == 2 * 3600 ? bytes.get() : firstBytes;
            Map<String, Map<String, String>> entry = Map.of("good", Map.of("text", text, "n", "" + second));
            state.settings().put("a", entry);
            state.alarms().put("a", entry);
            state.losses().put("a", Map.of("n", (double) second));
            state.energy().of("job0", "hardware", "feeder").set(Map.of(Meter.IMPORT, (double) second));
            run(10);
        }

        // The first two hours hold the bursts, and the rest of the day is like the next two.
        assertThat(firstBytes + 11 * (bytes.get() - firstBytes)).isBetween(80_000_000L, 100_000_000L);
    }

    @ParameterizedTest
    @CsvSource({
        ",'',/kura/data/tsadc,,true",
        ",/var/lib/tsadc,/var/lib/tsadc,/kura/data/tsadc,false",
        ",/var/lib/kura:/var/lib/tsadc,/var/lib/tsadc,/kura/data/tsadc,false",
        "/mnt/state,/var/lib/tsadc,/mnt/state,,false",
        "/mnt/../kura/x,'',/mnt/../kura/x,,true"
    })
    void shouldChooseTheFolder(Path chosen, String ofSystemd, Path folder, Path former, boolean insideKura) {
        assertThat(StateLocation.choose(
                        Optional.ofNullable(chosen), ofSystemd, Optional.of(Path.of("/kura")), FOLDER, 170))
                .isEqualTo(new StateLocation(folder, Optional.ofNullable(former), insideKura, 10_000_000_000L));
    }
}
