package io.tsadc.hardware.internal;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import io.tsadc.hal.Board;
import io.tsadc.hal.OpenBus;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.drain.Scan;
import io.tsadc.hardware.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The hardware bus on the boards of src/test/c/model.c: an ADC24, an ADC16, and the same again without JP3. */
final class FifoModel implements AutoCloseable {
    static final String PROPERTY = "tsadc.test.model";
    static final Path MODULE = Path.of(System.getProperty("tsadc.root"), "bundles/hardware");
    static final Path LIBRARY =
            MODULE.resolve("target/model").resolve(System.getProperty(PROPERTY, "libtsadc-model.so"));

    enum Fault {
        HEALTHY,
        /** The board stops itself, as in an overrun. */
        HALT,
        /** It also forgets its divider. */
        POWER_DIP,
        /** One word is missing. */
        SLIP,
        SILENCE,
        WRONG_TAGS,
        /** Reading removes no word. */
        BOTTOMLESS,
        VANISH,
        BUS_ERROR
    }

    /** What the run bit does under the external trigger. */
    enum RunBit {
        ARMS,
        ARMS_AND_READS_ZERO,
        STARTS
    }

    private final OpenBus bus;
    private final NativeLibrary library;

    FifoModel(Path folder) throws IOException {
        require(Files.exists(LIBRARY), "the FIFO model needs a C compiler");
        DeviceRoot root = DeviceRoot.in(folder);
        String[] stack = {"3f45", "3e55", "3f25", "3e35"};
        for (int slot = 0; slot < stack.length; slot++) {
            root.put(DeviceRoot.IO8, 0x100 + 0x20 * slot, stack[slot]);
        }
        bus = withLibrary(LIBRARY.toString(), () -> root.open(Host.TS_7250_V3));
        library = NativeLibrary.getInstance(LIBRARY.toString());
    }

    /** Skips a test that lacks a tool, except in CI. */
    static void require(boolean present, String otherwise) {
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError(otherwise);
        }
        assumeTrue(present, otherwise);
    }

    static <T> T withLibrary(String library, Supplier<T> action) {
        System.setProperty(NativeCode.PROPERTY, library);
        try {
            return action.get();
        } finally {
            System.clearProperty(NativeCode.PROPERTY);
        }
    }

    /** Returns the word that a channel gives in the scan of a number. */
    static short word(int channel, long scanNumber) {
        return (short) (channel << 7 | scanNumber >> 7 * (channel % 4) & 0x7F);
    }

    OpenBus bus() {
        return bus;
    }

    /** Configures a board, and returns the scan to start on it. */
    Scan configure(int slot, int channels, double rateHz, boolean restart) {
        Board board = Board.at(bus, slot);
        Pacing pacing = Pacing.of(board.info().model().defaultRange(), channels - 1, rateHz);
        board.configure(pacing);
        return new Scan(
                board.info(), pacing, IntStream.range(0, channels).boxed().toList(), restart, false);
    }

    void setTiming(boolean overruns, int cycleNanos) {
        function("set_timing").invokeVoid(new Object[] {overruns ? 1 : 0, cycleNanos});
    }

    void plan(int slot, Fault fault, int afterWords) {
        function("plan").invokeVoid(new Object[] {slot, fault.ordinal(), afterWords});
    }

    /** Returns the scan of an ADC16 that is to wait for its external trigger. */
    Scan configureTriggered(int slot, RunBit runBit) {
        function("set_run_bit").invokeVoid(new Object[] {runBit.ordinal()});
        Scan plain = configure(slot, 4, 1000, false);
        return new Scan(plain.board(), plain.pacing(), plain.channelOrder(), false, true);
    }

    void trigger(int slot) {
        function("trigger").invokeVoid(new Object[] {slot});
    }

    boolean running(int slot) {
        return function("running").invokeInt(new Object[] {slot}) != 0;
    }

    long startNanos(int slot) {
        return function("start_nanos").invokeLong(new Object[] {slot});
    }

    long reads(int slot) {
        return function("reads").invokeLong(new Object[] {slot});
    }

    long wordsRead(int slot) {
        return function("words_read").invokeLong(new Object[] {slot});
    }

    long emptyReads(int slot) {
        return function("empty_reads").invokeLong(new Object[] {slot});
    }

    private Function function(String name) {
        return library.getFunction("model_" + name);
    }

    @Override
    public void close() {
        bus.close();
        library.close();
    }
}
