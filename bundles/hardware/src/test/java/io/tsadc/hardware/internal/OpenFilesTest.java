package io.tsadc.hardware.internal;

import static io.tsadc.hardware.internal.DeviceRoot.IO16;
import static io.tsadc.hardware.internal.DeviceRoot.IO8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLibrary;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.OpenBus;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.Range;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.drain.Scan;
import io.tsadc.hardware.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The TS-7250-V3's kernel locks an open file during each cycle, without priority inheritance. */
class OpenFilesTest {
    @Test
    void theNativeDrainSharesNoOpenFileWithJava(@TempDir Path folder) throws IOException {
        FifoModel.require(NativeCode.absence().isEmpty(), "the native drain needs a C compiler");
        DeviceRoot root = DeviceRoot.in(folder.toRealPath());
        root.put(IO16, 0x128, "40001111");
        root.put(IO8, 0x128, "40002222");
        BoardInfo board = new BoardInfo(1, BoardModel.ADC16, 0, List.of(3), true);
        Scan scan = new Scan(board, Pacing.of(Range.ADC16_05S, 0, 10_000), List.of(0), true, false);
        List<List<Integer>> seenByJavaAndDrain = new ArrayList<>();
        for (int swapped = 0; swapped < 2; swapped++) {
            try (OpenBus bus = root.open(Host.TS_7250_V3);
                    Drain drain = bus.openDrain()) {
                // One descriptor now leads to the other file, which shows who uses it.
                Object[] fds = {
                    descriptorsOf(root, IO8).get(0), descriptorsOf(root, IO16).get(swapped)
                };
                NativeLibrary.getInstance("c").getFunction("dup2").invokeInt(fds);
                Recording recording = new Recording(scan, drain.start(scan)).awaitFrames(0, 1);
                seenByJavaAndDrain.add(List.of(
                        bus.read16(0x12A), (int) recording.bursts().get(0).words()[0]));
            }
        }
        assertThat(seenByJavaAndDrain).containsExactlyInAnyOrder(List.of(0x2222, 0x1111), List.of(0x1111, 0x2222));
    }

    private static List<Integer> descriptorsOf(DeviceRoot root, String file) throws IOException {
        try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
            return open.filter(link ->
                            HardwareBusTest.targetOf(link).equals(root.path().resolve(file)))
                    .map(link -> Integer.valueOf(link.getFileName().toString()))
                    .sorted()
                    .toList();
        }
    }
}
