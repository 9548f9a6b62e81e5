package io.tsadc.hardware.internal;

import static io.tsadc.hardware.internal.HardwareBusTest.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.drain.Scan;
import io.tsadc.hardware.Finding;
import io.tsadc.hardware.Hardware;
import io.tsadc.hardware.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What we say must agree with what the kernel did. Under root, {@link NativeLibraryTest} repeats it unprivileged. */
class PermissionsTest {
    private static final String DROP_IN = "kura-config/kura.service.d/tsadc.conf";
    private static final String SCHED_FIFO = "1";
    private static final int POLICY_FIELD = 40;

    @TempDir
    Path folder;

    @Test
    void theDrainSaysWhetherItHasRealTimePriority() throws IOException {
        try (FifoModel model = new FifoModel(folder);
                Drain drain = model.bus().openDrain();
                Stream<Path> threads = Files.list(Path.of("/proc/self/task"))) {
            String policy = threads.map(thread -> Machine.textOf(thread.resolve("stat")))
                    .filter(stat -> stat.contains("(tsadc-drain)"))
                    .map(stat -> stat.split(" ")[POLICY_FIELD])
                    .findFirst()
                    .orElseThrow();
            if (policy.equals(SCHED_FIFO)) {
                assertThat(drain.description()).isEqualTo("native drain at real-time priority");
            } else {
                assertThat(drain.description()).contains("without real-time priority", "CAP_SYS_NICE", DROP_IN);
            }
            Scan scan = model.configure(0, 4, 1000, true);
            new Recording(scan, drain.start(scan)).awaitFrames(0, 20).assertTrue(0, model.startNanos(0));
        }
    }

    @Test
    void theReportForeseesWhetherAForbiddenFileOpens() throws IOException {
        DeviceRoot root = DeviceRoot.in(folder);
        Files.setPosixFilePermissions(folder.resolve(DeviceRoot.IO8), Set.of());
        List<Finding> faults = Hardware.inspect(Host.TS_7250_V3, folder).stream()
                .filter(finding -> finding.verdict() == Finding.Verdict.FAULT)
                .toList();
        if (faults.isEmpty()) {
            root.open(Host.TS_7250_V3).close();
        } else {
            TsadcException failure = failureOf(() -> root.open(Host.TS_7250_V3));
            assertThat(failure.code()).isEqualTo(ErrorCode.CANNOT_OPEN);
            assertThat(List.of(failure.getMessage(), faults.get(0).detail()))
                    .allSatisfy(text -> assertThat(text).contains("io8", "CAP_DAC_OVERRIDE", DROP_IN));
        }
    }
}
