package io.tsadc.hardware.internal;

import static io.tsadc.hardware.internal.DeviceRoot.IO16;
import static io.tsadc.hardware.internal.DeviceRoot.IO8;
import static io.tsadc.hardware.internal.DeviceRoot.MEM;
import static io.tsadc.hardware.internal.DeviceRoot.RESOURCE2;
import static io.tsadc.hardware.internal.DeviceRoot.RESOURCE3;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.tsadc.hal.Board;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.BusCost;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.OpenBus;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.Range;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.drain.Scan;
import io.tsadc.hardware.Finding.Verdict;
import io.tsadc.hardware.Hardware;
import io.tsadc.hardware.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The bus on plain files, at the addresses in the vendor's library and manuals. */
class HardwareBusTest {
    DeviceRoot root;

    @BeforeEach
    void makeRoot(@TempDir Path folder) throws IOException {
        root = DeviceRoot.in(folder);
    }

    static TsadcException failureOf(Runnable action) {
        TsadcException failure = catchThrowableOfType(TsadcException.class, action::run);
        assertThat(failure).isNotNull();
        return failure;
    }

    static Stream<Arguments> windows() {
        return Stream.of(
                arguments(Host.TS_7200, MEM, 0x11E00000L, MEM, 0x21E00000L),
                arguments(Host.TS_7350, MEM, 0x600FF800L, MEM, 0x600FF800L),
                arguments(Host.TS_7370, MEM, 0x600FF800L, MEM, 0x600FF800L),
                arguments(Host.TS_7800, MEM, 0xEE000000L, MEM, 0xEF000000L),
                arguments(Host.TS_7800_V2, RESOURCE3, 0x2000000L, RESOURCE3, 0x3000000L),
                arguments(Host.TS_7250_V2, MEM, 0x81008000L, MEM, 0x80008000L),
                arguments(Host.TS_7250_V3, IO8, 0L, IO16, 0L));
    }

    @ParameterizedTest
    @MethodSource("windows")
    void eachCycleReachesItsOwnBytesInItsOwnWindow(Host host, String file8, long at8, String file16, long at16)
            throws IOException {
        root.put(file8, at8 + 0x120, "1181c3");
        root.put(file16, at16 + 0x17A, "2222f4e53333");
        try (OpenBus bus = root.open(host)) {
            assertThat(bus.read8(0x121)).isEqualTo(0x81);
            assertThat(bus.read16(0x17C)).isEqualTo(0xE5F4);
            bus.write8(0x121, 0x7FA5);
            bus.write16(0x17C, 0x7FBEEF);
        }
        assertThat(root.hex(file8, at8 + 0x120, 3)).isEqualTo("11a5c3");
        assertThat(root.hex(file16, at16 + 0x17A, 6)).isEqualTo("2222efbe3333");
    }

    @Test
    void enablesTheBusAndKeepsTheControllersOtherBits() throws IOException {
        root.put(MEM, 0x600FF0D4L, "0110");
        root.put(MEM, 0xE800000CL, "01000080");
        root.put(MEM, 0x80004035L, "ffffffff");
        root.put(RESOURCE2, 0x0C, "02000040");
        List.of(Host.TS_7350, Host.TS_7800, Host.TS_7250_V2, Host.TS_7800_V2)
                .forEach(host -> root.open(host).close());

        assertThat(root.hex(MEM, 0x600FF096L, 12)).isEqualTo("000055555555555555550000");
        assertThat(root.hex(MEM, 0x600FF0D4L, 2)).isEqualTo("0118");
        assertThat(root.hex(MEM, 0xE8000030L, 10)).isEqualTo("55555555555555550000");
        assertThat(root.hex(MEM, 0xE800000CL, 4)).isEqualTo("01080080");
        assertThat(root.hex(MEM, 0xEF000000L, 0x40))
                .as("where the vendor writes by mistake")
                .matches("0+");
        assertThat(root.hex(MEM, 0x80004035L, 4)).isEqualTo("ff0700ff");
        assertThat(root.hex(RESOURCE2, 0x30, 16)).isEqualTo("55555555555555555555050055550500");
        assertThat(root.hex(RESOURCE2, 0x0C, 4)).isEqualTo("02080040");
    }

    private void putPciDevice(String address, String vendor) throws IOException {
        String folder = "sys/bus/pci/devices/" + address;
        root.putText(folder + "/vendor", vendor + "\n");
        root.putText(folder + "/device", "0x0001\n");
        root.resize(folder + "/resource2", 0x100);
        root.resize(folder + "/resource3", 0x400_0000);
    }

    @Test
    void findsTheFpgaByItsIdsAndLeavesAnotherCardAlone() throws IOException {
        putPciDevice("0000:02:00.0", "0x168c");
        assertThat(failureOf(() -> root.open(Host.TS_7800_V2))).hasMessageContainingAll("no device", "0x1204:0x0001");
        assertThat(Hardware.inspect(Host.TS_7800_V2, root.path()))
                .anyMatch(finding -> finding.verdict() == Verdict.FAULT);

        putPciDevice("0000:03:00.0", "0x1204");
        try (OpenBus bus = root.open(Host.TS_7800_V2)) {
            bus.write8(0x100, 0xA5);
        }
        assertThat(root.hex(RESOURCE2.replace(":02:", ":03:"), 0x30, 4)).isEqualTo("55555555");
        assertThat(root.hex(RESOURCE3.replace(":02:", ":03:"), 0x200_0100, 1)).isEqualTo("a5");

        putPciDevice("0000:02:00.0", "0x1204");
        assertThat(failureOf(() -> root.open(Host.TS_7800_V2))).hasMessageContaining("0000:02:00.0 and 0000:03:00.0");
        assertThat(root.hex(RESOURCE2, 0, 0x100) + root.hex(RESOURCE3, 0x200_0100, 1))
                .matches("0+");
    }

    @ParameterizedTest
    @EnumSource(names = {"TS_7800", "TS_7250_V3"})
    void theDrainReadsAWordAsTwoBytesWithTheLowOneFirst(Host host) throws IOException {
        try (OpenBus bus = root.open(host);
                Drain drain = bus.openDrain()) {
            bus.write8(0x128, 1 << 6);
            bus.write8(0x13A, 0xEF);
            bus.write8(0x13B, 0xBE);
            BoardInfo board = new BoardInfo(1, BoardModel.ADC16, 0, List.of(), false);
            Scan scan = new Scan(board, Pacing.of(Range.ADC16_05S, 0, 10_000), List.of(0), true, false);
            Recording recording = new Recording(scan, drain.start(scan)).awaitFrames(0, 1);
            assertThat(recording.bursts().get(0).words()[0]).isEqualTo((short) 0xBEEF);
        }
    }

    @Test
    void measuresItsCostOnlyOnABoardAndWritesNothing() throws IOException {
        try (OpenBus bus = root.open(Host.TS_7250_V3)) {
            assertThat(bus.cost()).isEqualTo(BusCost.NONE);
        }
        root.put(IO8, 0x140, "3e45");
        root.put(IO16, 0x140, "3e45");
        try (OpenBus bus = root.open(Host.TS_7250_V3)) {
            assertThat(List.of(bus.cost().cycleNanos(), bus.cost().narrowWordNanos()))
                    .allMatch(nanos -> nanos > 0);
        }
        assertThat(root.hex(IO8, 0, 0x400) + root.hex(IO16, 0, 0x400)).matches("(0+3e450+){2}");
    }

    @Test
    void usesWideCyclesOnlyWhereTheyAgreeWithNarrowOnes() throws IOException {
        root.put(IO8, 0x100, "3e45");
        root.put(IO16, 0x100, "3e45");
        root.put(IO8, 0x120, "3f55");
        root.put(IO16, 0x120, "3fff");
        try (OpenBus bus = root.open(Host.TS_7250_V3)) {
            assertThat(Board.probeAll(bus))
                    .map(board -> board.info().wideCycles())
                    .containsExactly(true, false);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TS_7800", "TS_7250_V3"})
    void refusesOddAndForeignAddresses(Host host) {
        try (OpenBus bus = root.open(host)) {
            assertThat(List.<Runnable>of(
                            () -> bus.write16(0x101, 1),
                            () -> bus.read16(0x17F),
                            () -> bus.write8(0xFF, 1),
                            () -> bus.read8(0x180),
                            () -> bus.read16(-2)))
                    .allSatisfy(cycle -> assertThat(failureOf(cycle)).hasMessageContaining("0x100 to 0x17f"));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TS_7800", "TS_7250_V3"})
    void anInterruptClosesNothing(Host host) {
        Thread.currentThread().interrupt();
        try (OpenBus bus = root.open(host)) {
            bus.write16(0x102, 0x1234);
            assertThat(bus.read16(0x102)).isEqualTo(0x1234);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void cyclesThatRaceWithClosingFailCleanly() throws Exception {
        for (int round = 0; round < 20; round++) {
            OpenBus bus = root.open(Host.TS_7800);
            CountDownLatch cycling = new CountDownLatch(1);
            CompletableFuture<TsadcException> end = CompletableFuture.supplyAsync(() -> failureOf(() -> {
                while (true) {
                    bus.write16(0x102, bus.read8(0x100));
                    cycling.countDown();
                }
            }));
            cycling.await();
            bus.close();
            bus.close();
            assertThat(end.get().code()).isEqualTo(ErrorCode.NO_BUS);
        }
    }

    @Test
    void aRefusedSecondOpenLeavesTheLockInPlace() throws Exception {
        try (OpenBus first = root.open(Host.TS_7200)) {
            assertThat(failureOf(() -> root.open(Host.TS_7200)).code()).isEqualTo(ErrorCode.BUSY);
            assertThat(anotherProcessGetsTheLock()).isFalse();
        }
        assertThat(anotherProcessGetsTheLock()).isTrue();
    }

    private boolean anotherProcessGetsTheLock() throws Exception {
        String lock = root.path().resolve("run/lock/tsadc.lock").toString();
        // As docs/hosts.md has other programs take it.
        return new ProcessBuilder("sh", "-c", "(flock -n 9 && exec true) 9<\"$0\"", lock)
                        .start()
                        .waitFor()
                == 0;
    }

    @Test
    void namesTheWindowThatAFileIsTooShortForAndLetsGo() throws IOException {
        root.resize(MEM, 0x80009000L);
        assertThat(failureOf(() -> root.open(Host.TS_7250_V2)).code()).isEqualTo(ErrorCode.CANNOT_MAP_8);
        assertThat(failureOf(() -> root.open(Host.TS_7800)).code()).isEqualTo(ErrorCode.CANNOT_MAP_16);
        assertThat(root.hex(MEM, 0x80004036L, 1)).as("not enabled").isEqualTo("00");
        assertThat(Files.readString(Path.of("/proc/self/maps")))
                .doesNotContain(root.path().toString());
        root.open(Host.TS_7200).close();
    }

    @Test
    void aMissingDeviceIsNamedAndNothingIsCreated() throws IOException {
        Files.delete(root.path().resolve(RESOURCE2));
        TsadcException failure = failureOf(() -> root.open(Host.TS_7800_V2));
        assertThat(failure.code()).isEqualTo(ErrorCode.CANNOT_OPEN);
        assertThat(failure).hasMessageContaining("resource2 does not exist");
        assertThat(root.path().resolve("run")).doesNotExist();
    }

    @Test
    void aShortReadIsAnErrorAndNotData() throws IOException {
        try (OpenBus bus = root.open(Host.TS_7250_V3)) {
            root.resize(IO16, 0x101);
            assertThat(failureOf(() -> bus.read16(0x100)).code()).isEqualTo(ErrorCode.BAD_HARDWARE);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TS_7800", "TS_7800_V2", "TS_7250_V3"})
    void theDrainReadsTheSameWindowsAndNothingIsLeftBehind(Host host) throws IOException {
        try (OpenBus bus = root.open(host);
                Drain drain = bus.openDrain()) {
            boolean inC = NativeCode.absence().isEmpty();
            assertThat(drain.description()).startsWith(inC ? "native" : "Java");
            // Plain files never change, so this board always has one word of channel 5 waiting.
            bus.write16(0x128, 1 << 6 | 5 << 1);
            bus.write16(0x12A, 0xBEEF);
            BoardInfo board = new BoardInfo(1, BoardModel.ADC16, 0, List.of(3), true);
            Scan scan = new Scan(board, Pacing.of(Range.ADC16_05S, 0, 10_000), List.of(5), true, false);
            Recording recording = new Recording(scan, drain.start(scan)).awaitFrames(0, 2);
            assertThat(recording.bursts().get(1).words()[0]).isEqualTo((short) 0xBEEF);
            assertThat(bus.read16(0x122)).isEqualTo(0x0161);
            recording.feed().close();
            assertThat(bus.read16(0x122)).isEqualTo(0x0160);
        }
        assertThat(NativeDrainTest.drainThreads()).isEmpty();
        assertThat(Files.readString(Path.of("/proc/self/maps")))
                .doesNotContain(root.path().toString(), "libtsadc", "/tmp/ffi");
        try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
            assertThat(open.map(HardwareBusTest::targetOf)).noneMatch(file -> file.startsWith(root.path()));
        }
    }

    static Path targetOf(Path link) {
        try {
            return Files.readSymbolicLink(link);
        } catch (IOException closedMeanwhile) {
            return link;
        }
    }
}
