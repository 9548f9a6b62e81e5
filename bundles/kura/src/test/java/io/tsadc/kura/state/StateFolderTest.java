package io.tsadc.kura.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.time.Clock;
import io.tsadc.kura.Jvm;
import io.tsadc.simulator.VirtualClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateFolderTest {
    private static final Map<String, Double> TOTALS = Map.of("wh.import", 1234.5678901234, "until.us", 1.8e15 + 1);

    private final VirtualClock clock = new VirtualClock();

    @TempDir
    Path folder;

    private void run(double seconds) {
        clock.sleepNanos((long) (seconds * 1e9));
    }

    private Map<String, Double> onDisk(String key) {
        try (StateFolder reader = new StateFolder(Disk.system(), folder, clock)) {
            return reader.energy().get(key);
        }
    }

    private Path store(String key) {
        try (StateFolder state = new StateFolder(Disk.system(), folder, clock)) {
            state.energy().put(key, TOTALS);
        }
        return folder.resolve("energy.json");
    }

    @Test
    void shouldKeepAnyKeyAndEveryDigit() {
        String key = "hardware давление <a/../\"b\">\n\u2028=";
        store(key);

        assertThat(onDisk(key)).isEqualTo(TOTALS);
    }

    @Test
    void shouldWriteAtMostOnceAMinuteAndAtTheEnd() {
        StateFolder state = new StateFolder(Disk.system(), folder, clock);
        Set<Double> written = new TreeSet<>();
        for (int second = 0; second < 150; second++) {
            state.energy().put("a", Map.of("n", (double) second));
            run(1.001);
            written.add(onDisk("a").get("n"));
        }
        state.close();

        assertThat(written).containsExactly(0.0, 59.0, 119.0);
        assertThat(onDisk("a")).containsEntry("n", 149.0);
    }

    @Test
    void shouldMakeNoFolderWhileThereIsNothingToKeep() {
        try (StateFolder state = new StateFolder(Disk.system(), folder.resolve("new"), clock)) {
            state.losses().put("a", Map.of());
            run(100);
        }
        assertThat(folder).isEmptyDirectory();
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
        Path file = store("a");
        String damaged = Files.readString(file).replace(good, bad);
        Files.writeString(file, damaged);

        try (StateFolder state = new StateFolder(Disk.system(), folder, clock)) {
            assertThat(state.energy().get("a")).isEmpty();
            state.energy().put("b", TOTALS);
            run(1);
            assertThat(state.warnings()).singleElement().asString().contains("energy.json", warning, "from zero");
        }
        assertThat(folder.resolve("energy.json.unreadable")).hasContent(damaged);
        assertThat(onDisk("b")).isEqualTo(TOTALS);
    }

    @Test
    void shouldKeepAFileThatAppearsAfterTheStart() throws IOException {
        try (StateFolder early = new StateFolder(Disk.system(), folder, clock)) {
            String late = Files.readString(store("a"));
            early.energy().put("a", Map.of("n", 1.0));
            run(1);

            assertThat(folder.resolve("energy.json.unreadable")).hasContent(late);
            assertThat(early.warnings()).singleElement().asString().contains("mounted late");
        }
    }

    @Test
    void shouldReadOrRefuseEveryCutAndEveryChangedByte() throws IOException {
        Path file = store("a");
        byte[] good = Files.readAllBytes(file);
        for (int at = 0; at < good.length; at++) {
            byte[] flipped = good.clone();
            flipped[at] ^= (byte) (1 << at % 8);
            for (byte[] damaged : List.of(Arrays.copyOf(good, at), flipped)) {
                Files.write(file, damaged);
                try (StateFolder state = new StateFolder(Disk.system(), folder, clock)) {
                    assertThat(state.energy().get("a"))
                            .isEqualTo(state.warnings().isEmpty() ? TOTALS : Map.of());
                }
            }
        }
    }

    @Test
    void shouldWarnWhileItCannotWriteAndCatchUpAfterwards() throws IOException {
        store("a");
        // Root may write anywhere, so a folder in the way stands for a full or read-only disk.
        Path obstacle = Files.createDirectory(folder.resolve("energy.json.new"));
        StateFolder state = new StateFolder(Disk.system(), folder, clock);
        state.energy().put("a", Map.of("n", 1.0));
        run(1);
        assertThat(state.warnings()).singleElement().asString().contains("cannot be written", "tsadc.state.dir");
        assertThat(onDisk("a")).isEqualTo(TOTALS);

        Files.delete(obstacle);
        run(60);
        assertThat(state.warnings()).isEmpty();
        assertThat(onDisk("a")).containsEntry("n", 1.0);
    }

    @Test
    void shouldNeverBeUnreadableAfterAKill() throws Exception {
        Random random = new Random(1);
        double last = 0;
        for (int kill = 0; kill < Integer.getInteger("state.kills", 6); kill++) {
            Process writer = Jvm.of(Writer.class, folder.toString()).start();
            assertThat(writer.getInputStream().read())
                    .as("the writer's sign of life")
                    .isEqualTo('!');
            Clock.system().sleepNanos(random.nextInt(30_000_000));
            writer.destroyForcibly().waitFor();

            assertThat(onDisk("a").get("n")).isGreaterThan(last);
            last = onDisk("a").get("n");
        }
    }

    /** Does nothing but write, so that a kill at any moment comes in the middle of it. */
    static final class Writer {
        public static void main(String[] arguments) {
            VirtualClock minutes = new VirtualClock();
            StateFile file = new StateFolder(Disk.system(), Path.of(arguments[0]), minutes).energy();
            for (int i = 0; i < 1_000_000; i++) {
                file.put("a", Map.of("n", file.get("a").getOrDefault("n", 0.0) + 1));
                minutes.sleepNanos(61_000_000_000L);
                if (i == 0) {
                    System.out.print('!');
                    System.out.flush();
                }
            }
        }
    }
}
