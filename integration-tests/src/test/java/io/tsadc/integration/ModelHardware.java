package io.tsadc.integration;

import io.tsadc.wire.ComponentConfig;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * The hardware bundle without hardware: plain files in place of a TS-7800-V2's PCI resources, and behind them the
 * hardware module's FIFO model, with an ADC16 in {@link #SLOT}.
 */
public final class ModelHardware {
    public static final String PID = "io.tsadc.Hardware";
    public static final int SLOT = 3;
    public static final Path LIBRARY =
            Path.of(System.getProperty("tsadc.root"), "bundles/hardware/target/model/libtsadc-model.so");
    public static final String NO_LIBRARY = "the FIFO model was not built: install a C compiler";

    private static final String PCI_DEVICE = "sys/bus/pci/devices/0000:02:00.0";
    private static final long BYTE_WINDOW = 0x200_0000;
    private static final byte[] ADC16_ID_AND_JUMPERS = {0x3E, 0x75};

    private ModelHardware() {}

    /** Has gateways in this JVM use the model, and returns false if there is none. */
    public static boolean load() {
        boolean built = Files.exists(LIBRARY);
        if (built) {
            System.setProperty("tsadc.native.library", LIBRARY.toString());
        }
        return built;
    }

    /** Makes the files in a temporary folder, and returns the settings that open them. */
    public static ComponentConfig in(Path root) throws IOException {
        Path device = Files.createDirectories(root.resolve(PCI_DEVICE));
        Files.write(device.resolve("resource2"), new byte[0x100]);
        try (var windows = new RandomAccessFile(device.resolve("resource3").toFile(), "rw")) {
            windows.setLength(2 * BYTE_WINDOW);
            windows.seek(BYTE_WINDOW + 0x100 + 0x20 * SLOT);
            windows.write(ADC16_ID_AND_JUMPERS);
        }
        return new ComponentConfig(PID, Map.of("host", "7800v2", "device.root", root.toString()));
    }

    public static ComponentConfig off() {
        return new ComponentConfig(PID, Map.of("host", "none"));
    }

    /** The model puts the channel in bits 11:7 of a word: channel 2 is at 256 to 383 codes of 5/32768 V. */
    public static boolean gaveChannel2(Heard summary) {
        return summary.number("ch2.min") >= 256 * 5.0 / 32768 && summary.number("ch2.max") <= 383 * 5.0 / 32768;
    }
}
