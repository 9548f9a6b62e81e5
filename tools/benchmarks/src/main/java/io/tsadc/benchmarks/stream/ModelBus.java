package io.tsadc.benchmarks.stream;

import com.sun.jna.NativeLibrary;
import io.tsadc.hal.Board;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.BusCost;
import io.tsadc.hal.Calibration;
import io.tsadc.hal.OpenBus;
import io.tsadc.hal.Source;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.time.Clock;
import io.tsadc.hardware.Hardware;
import io.tsadc.hardware.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** The hardware bus on four boards of the FIFO model, with either drain. */
final class ModelBus implements OpenBus {
    static final String LIBRARY_PROPERTY = "tsadc.native.library";

    private static final NativeLibrary MODEL = NativeLibrary.getInstance(System.getProperty(LIBRARY_PROPERTY));

    private final OpenBus bus;
    private final boolean nativeDrain;

    ModelBus(Path root, BoardModel boards, boolean nativeDrain) throws IOException {
        byte[] window = new byte[0x180];
        for (int address = 0x100; address < window.length; address += 0x20) {
            window[address] = (byte) (boards == BoardModel.ADC16 ? 0x3E : 0x3F);
            window[address + 1] = 0x40;
        }
        Path files = Files.createDirectories(root.resolve("sys/bus/platform/devices/50004050.fpgaisa"));
        Files.write(files.resolve("io8"), window);
        Files.write(files.resolve("ioalt16"), window);
        this.bus = Hardware.open(Host.TS_7250_V3, root, Calibration.DEFAULT);
        this.nativeDrain = nativeDrain;
    }

    long reads() {
        return total("model_reads");
    }

    long wordsRead() {
        return total("model_words_read");
    }

    private static long total(String counter) {
        return IntStream.range(0, Board.SLOTS)
                .mapToLong(slot -> MODEL.getFunction(counter).invokeLong(new Object[] {slot}))
                .sum();
    }

    @Override
    public Drain openDrain() {
        return nativeDrain ? bus.openDrain() : Drain.inJava(bus);
    }

    @Override
    public int read8(int address) {
        return bus.read8(address);
    }

    @Override
    public int read16(int address) {
        return bus.read16(address);
    }

    @Override
    public void write8(int address, int value) {
        bus.write8(address, value);
    }

    @Override
    public void write16(int address, int value) {
        bus.write16(address, value);
    }

    @Override
    public Source source() {
        return bus.source();
    }

    @Override
    public String description() {
        return bus.description();
    }

    @Override
    public BusCost cost() {
        return bus.cost();
    }

    @Override
    public Clock clock() {
        return bus.clock();
    }

    @Override
    public void close() {
        bus.close();
    }
}
