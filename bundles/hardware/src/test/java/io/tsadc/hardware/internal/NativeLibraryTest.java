package io.tsadc.hardware.internal;

import static io.tsadc.hardware.internal.FifoModel.MODULE;
import static io.tsadc.hardware.internal.HardwareBusTest.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tsadc.hal.Board;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.OpenBus;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hardware.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the C library is built, found and done without. */
class NativeLibraryTest {
    private static final String CC = Objects.requireNonNullElse(System.getenv("CC"), "cc");

    @TempDir
    Path folder;

    @Test
    void theContractHoldsUnderTheSanitizers() throws Exception {
        FifoModel.require(Files.exists(FifoModel.LIBRARY), "the sanitizers need a C compiler");
        String runtime = Suite.run(folder, CC, "-print-file-name=libasan.so");
        FifoModel.require(Files.exists(Path.of(runtime)), "the sanitizers need gcc's libasan");
        Suite.run(folder, "sh", MODULE.resolve("src/main/c/build").toString(), "sanitized");
        // The JVM handles its own faults, and does not free its memory when it ends.
        Suite.assertPasses(
                NativeDrainTest.class,
                "libtsadc-model-sanitized.so",
                folder,
                "env",
                "LD_PRELOAD=" + runtime,
                "ASAN_OPTIONS=handle_segv=0:handle_sigbus=0:handle_sigfpe=0:detect_leaks=0");
    }

    @Test
    void aFullHeapCostsTheDrainNothing() throws Exception {
        FifoModel.require(Files.exists(FifoModel.LIBRARY), "the FIFO model needs a C compiler");
        Suite.assertPasses(FullHeapCase.class, FifoModel.LIBRARY.toString(), folder, "env", "_JAVA_OPTIONS=-Xmx24m");
    }

    @Test
    void permissionsAreAlsoToldRightWithoutCapabilities() throws Exception {
        assumeTrue(Permission.CAP_DAC_OVERRIDE.held(), "this process has none to give up");
        FifoModel.require(Files.exists(FifoModel.LIBRARY), "the FIFO model needs a C compiler");
        String dropped = "-sys_nice,-dac_override";
        Suite.assertPasses(
                PermissionsTest.class,
                FifoModel.LIBRARY.toString(),
                folder,
                "prlimit",
                "--rtprio=0",
                "setpriv",
                "--bounding-set=" + dropped,
                "--inh-caps=" + dropped);
    }

    @ParameterizedTest
    @CsvSource({
        "linux-x86-64, X86-64",
        "linux-aarch64, AArch64",
        "linux-arm, (?s)hard-float ABI.*Tag_CPU_arch: v6\\s",
        "linux-armel, (?s)soft-float ABI.*Tag_CPU_arch: v[45]"
    })
    void eachLibrarySuitsItsOldestCpuAndGlibc217(String platform, String cpu) throws Exception {
        Path library = MODULE.resolve("target/classes/" + platform + "/libtsadc.so");
        FifoModel.require(Files.exists(library), "no compiler for " + platform + " is installed");
        String facts = Suite.run(folder, "env", "LC_ALL=C", "readelf", "-hAV", library.toString());
        assertThat(facts).containsPattern(cpu);
        assertThat(Pattern.compile("GLIBC_2\\.(\\d+)").matcher(facts).results())
                .isNotEmpty()
                .allSatisfy(version ->
                        assertThat(Integer.parseInt(version.group(1))).isLessThanOrEqualTo(17));
    }

    @Test
    void aBuildWithoutACompilerPassesAndSaysSo() throws Exception {
        assertThat(Suite.run(
                        folder,
                        "env",
                        "CC=no-such-compiler",
                        "sh",
                        MODULE.resolve("src/main/c/build").toString()))
                .contains("no C compiler", "Java drain");
    }

    @Test
    void theJavaDrainSaysWhyItServes() throws IOException {
        DeviceRoot root = DeviceRoot.in(folder);
        try (OpenBus bus = FifoModel.withLibrary("none", () -> root.open(Host.TS_7200));
                Drain drain = bus.openDrain()) {
            assertThat(drain.description())
                    .startsWith("Java drain without real-time")
                    .contains(NativeCode.PROPERTY);
        }
    }

    @Test
    void aLibraryThatCannotBeUnpackedLeavesTheJavaDrain() throws IOException {
        FifoModel.require(NativeCode.absence().isEmpty(), "the native drain needs a C compiler");
        DeviceRoot root = DeviceRoot.in(folder);
        // JNA itself must be loaded before its folder goes.
        root.open(Host.TS_7200).close();
        System.setProperty("jna.tmpdir", folder.resolve("missing").toString());
        try (OpenBus bus = root.open(Host.TS_7200);
                Drain drain = bus.openDrain()) {
            assertThat(drain.description()).contains("Java drain", "does not load", "jna.tmpdir");
        } finally {
            System.clearProperty("jna.tmpdir");
        }
    }

    @Test
    void anOverrideThatDoesNotLoadIsAnErrorAndHoldsNothing() throws IOException {
        DeviceRoot root = DeviceRoot.in(folder);
        TsadcException failure = failureOf(
                () -> FifoModel.withLibrary(folder.resolve("absent.so").toString(), () -> root.open(Host.TS_7200)));
        assertThat(failure.code()).isEqualTo(ErrorCode.CANNOT_OPEN);
        assertThat(failure).hasMessageContainingAll(NativeCode.PROPERTY, "absent.so");
        root.open(Host.TS_7200).close();
    }

    @Test
    void theModelOnEmptyFilesHasTheUsualStackAndIsNamed() throws IOException {
        FifoModel.require(Files.exists(FifoModel.LIBRARY), "the FIFO model needs a C compiler");
        DeviceRoot root = DeviceRoot.in(folder);
        try (OpenBus bus = FifoModel.withLibrary(FifoModel.LIBRARY.toString(), () -> root.open(Host.TS_7800_V2))) {
            assertThat(Board.probeAll(bus))
                    .map(board -> board.info().model())
                    .containsExactly(BoardModel.ADC24, BoardModel.ADC16);
            assertThat(bus.description()).endsWith("through " + FifoModel.LIBRARY);
        }
    }
}
