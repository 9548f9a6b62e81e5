package io.tsadc.kura.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.simulator.VirtualClock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A meter under loads, disks and clocks that would take a whole gateway too long. Loads are in Wh a second. */
class MeterTest {
    private static final Path OWN = Path.of("own");
    private static final Path KURAS = Path.of("kura");
    private static final String KEY = "hardware feeder a";

    private final VirtualClock clock = new VirtualClock();
    private final List<Double> lagsWh = new ArrayList<>();
    private CrashDisk disk = new CrashDisk();
    private StateLocation location = StateLocation.of(OWN);
    private StateFolder state;
    private double countedWh;
    private boolean firstOfRun;

    private void start() {
        state = new StateFolder(disk, location, clock, () -> {});
        firstOfRun = true;
    }

    private void restartAfter(double seconds) {
        state.close();
        clock.sleepNanos((long) (seconds * 1e9));
        start();
    }

    private Meter meter() {
        return state.energy().of("a", "hardware", "Feeder");
    }

    private void count(double whPerSecond) {
        countedWh += whPerSecond / 10;
        meter().count(new Meter.Count(whPerSecond / 10, 0, 0.1, 0, clock.epochMicros(), firstOfRun));
        firstOfRun = false;
        lagsWh.add(countedWh - meter().publish()[0]);
    }

    /** Counts on a worker, which goes on while the disk hangs. */
    private void run(double seconds, DoubleUnaryOperator load) {
        long startNanos = clock.nanos();
        long[] blocks = {0};
        var worker = clock.start("job", () -> {
            if (blocks[0] > 0) {
                count(load.applyAsDouble(blocks[0] / 10.0));
            }
            return startNanos + ++blocks[0] * 100_000_000 - clock.nanos();
        });
        clock.sleepNanos((long) (seconds * 1e9) + 1_000_000);
        worker.close();
    }

    private double whAfterPowerCut() {
        return new StateFolder(disk.ifPowerWereCut(0), location, new VirtualClock(), () -> {})
                .energy()
                .of("a", "hardware", "feeder")
                .publish()[0];
    }

    private void writeAsRelease11(Path folder, Map<String, Double> numbers) throws IOException {
        StateFolderTest.write(disk, folder.resolve("energy.json"), StateFormat.write(Map.of(KEY, numbers)));
    }

    private Map<String, Double> countedUntilNow(double wh) {
        return Map.of(Meter.IMPORT, wh, Meter.EXPORT, 0.0, "until.us", (double) clock.epochMicros());
    }

    @Test
    void shouldLagOnlyForTheBlockInWhichALoadStepsUp() {
        start();
        run(1500, t -> t < 100 ? 0 : t < 400 ? 1 : t < 700 ? 1000 : t % 300 < 100 ? 5000 : 0);

        assertThat(lagsWh).filteredOn(lag -> !(Math.abs(lag) < 1e-3)).hasSizeLessThanOrEqualTo(10);
        assertThat(lagsWh).allSatisfy(lag -> assertThat(lag).isBetween(-1e-3, 500.001));
    }

    @Test
    void shouldNotLagInSteadyRunningOnASlowDiskAndWriteEvery50Seconds() {
        List<Path> writes = new ArrayList<>();
        disk.observe((operation, path) -> {
            if (operation.equals("sync")) {
                writes.add(path);
                clock.sleepNanos(3_000_000_000L);
            }
        });
        start();
        run(200, t -> 1);
        lagsWh.clear();
        writes.clear();
        run(1000, t -> 1);

        assertThat(lagsWh).allSatisfy(lag -> assertThat(lag).isCloseTo(0, within(1e-6)));
        assertThat(writes).hasSizeBetween(19, 21);
    }

    @Test
    void shouldNotLagWhenSoManyTotalsAreStoredThatWritesAreRare() {
        start();
        for (int job = 0; job < 400; job++) {
            state.energy().of("job" + job, "simulator", "feeder").set(Map.of(Meter.IMPORT, 1.0));
        }
        run(1, t -> 1);
        lagsWh.clear();
        run(3000, t -> 1);

        assertThat(lagsWh).allSatisfy(lag -> assertThat(lag).isCloseTo(0, within(1e-6)));
    }

    @Test
    void shouldAddAtMostAMinuteInACrashAndNothingOnceTheLoadIsOff() {
        start();
        for (int second = 0; second < 200; second++) {
            run(1, t -> 1);
            assertThat(whAfterPowerCut() - countedWh).isBetween(0.0, 60.0);
        }
        run(120, t -> 0);

        assertThat(whAfterPowerCut()).isCloseTo(200, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldLeaveOutWhatAFullOrHungDiskLacksAndThenCatchUp(boolean hung) {
        start();
        run(100, t -> 1);
        long mendedNanos = clock.nanos() + 600_000_000_000L;
        disk.observe((operation, path) -> {
            disk.setCapacityBytes(!hung && clock.nanos() < mendedNanos ? 0 : 1 << 20);
            clock.sleepNanos(hung ? mendedNanos - clock.nanos() : 0);
        });
        List<String> warnings = new ArrayList<>();
        run(640, t -> {
            if (t == 500) {
                warnings.addAll(state.warnings());
                warnings.addAll(meter().warnings());
                assertThat(meter().publish()).containsOnly(Double.NaN);
            }
            return 1;
        });

        assertThat(warnings.toString()).contains(hung ? "does not answer" : "cannot be written", "left out");
        assertThat(lagsWh).noneMatch(lag -> lag > 5.3);
        assertThat(meter().publish()[0]).isCloseTo(740, within(1e-6));
        assertThat(state.warnings()).isEmpty();
    }

    @Test
    void shouldHoldWhatIsCountedAfterTheSaveForAShutdown() {
        start();
        run(100, t -> 1);
        state.saveForShutdown();
        assertThat(whAfterPowerCut()).isCloseTo(100, within(1e-6));
        count(1);

        assertThat(meter().publish()[0]).isEqualTo(whAfterPowerCut());
    }

    @Test
    void shouldNotPublishARealTotalFromZeroWhileItsDiskMayBeMounted() {
        location = new StateLocation(OWN, Optional.empty(), false, 30_000_000_000L);
        start();
        run(29, t -> 1);
        assertThat(lagsWh).containsOnly(Double.NaN);
        assertThat(meter().warnings()).singleElement().asString().contains("may yet be mounted");

        run(2, t -> 1);

        assertThat(meter().publish()[0]).isCloseTo(31, within(1e-6));
        assertThat(meter().warnings()).singleElement().asString().contains("from zero");
    }

    @Test
    void shouldNotCountTwiceWhenItsDiskGoesAndComesBack() {
        CrashDisk data = disk;
        disk = new CrashDisk();
        disk.mount(data);
        start();
        run(100, t -> 1);
        disk.mount(new CrashDisk());
        run(100, t -> 1);
        disk.mount(data);
        run(100, t -> 1);

        assertThat(lagsWh.subList(1, 3000)).allSatisfy(lag -> assertThat(lag).isBetween(-1e-6, 0.2));
    }

    @Test
    void shouldSettleAStopOnceTheClockIsSetEvenAfterTwoBootsWithoutIt() {
        start();
        run(10, t -> 1);
        long unsetMicros = clock.epochMicros();
        state.close();
        clock.stepWallMicros(-unsetMicros);
        restartAfter(100);
        run(10, t -> 1);
        restartAfter(50);
        run(10, t -> 1);
        assertThat(meter().publish()[2]).isZero();

        clock.stepWallMicros(unsetMicros);
        run(1, t -> 1);

        assertThat(meter().publish()[2]).isCloseTo(150, within(0.01));
    }

    @Test
    void shouldCountStopsAgainAfterAClockThatWasYearsAhead() {
        clock.stepWallMicros(300_000_000_000_000L);
        start();
        run(1, t -> 1);
        state.close();
        clock.stepWallMicros(-300_000_000_000_000L);
        start();
        run(3601, t -> 1);
        restartAfter(20);
        run(1, t -> 1);

        assertThat(meter().publish()[2]).isCloseTo(20, within(0.01));
    }

    @Test
    void shouldApplyARequestThatRelease11LeftInTheFile() throws IOException {
        writeAsRelease11(OWN, Map.of(Meter.IMPORT, 900.0, Meter.EXPORT, 7.0, "requested.wh.import", 5.0));
        start();

        assertThat(meter().publish()).containsExactly(5, 7, 0);
    }

    @Test
    void shouldFollowTheTotalsOutOfKurasFolderAndThroughARollback() throws IOException {
        writeAsRelease11(KURAS, countedUntilNow(5000));
        location = new StateLocation(OWN, Optional.of(KURAS), false, 0);
        start();
        run(10, t -> 1);
        assertThat(meter().publish()[0]).isCloseTo(5010, within(1e-6));

        meter().set(Map.of(Meter.IMPORT, 100.0));
        run(10, t -> 1);
        assertThat(whAfterPowerCut()).isBetween(110.0, 170.0);
        state.close();
        Map<String, Map<String, Double>> copy =
                StateFormat.read(disk.read(KURAS.resolve("energy.json"), 0, 1000), Double.class);
        assertThat(copy.get(KEY).get(Meter.IMPORT)).isCloseTo(110, within(1e-6));

        clock.sleepNanos(90_000_000_000L);
        writeAsRelease11(KURAS, countedUntilNow(200));
        start();
        run(10, t -> 1);
        assertThat(meter().publish()).containsExactly(new double[] {210, 0, 0}, within(0.01));

        state.close();
        disk.delete(KURAS.resolve("energy.json"));
        start();
        assertThat(meter().publish()[0]).isCloseTo(210, within(1e-6));
    }

    @Test
    void shouldWarnOnlyOfRealTotalsInsideKurasFolder() {
        location = new StateLocation(KURAS, Optional.empty(), true, 0);
        start();

        assertThat(meter().warnings()).singleElement().asString().contains("inside Kura's folder", "tsadc.conf");
        assertThat(state.energy().of("a", "simulator", "feeder").warnings()).isEmpty();
    }
}
