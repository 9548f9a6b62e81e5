package io.tsadc.hardware.internal;

import io.tsadc.hal.Calibration;
import io.tsadc.hal.OpenBus;
import io.tsadc.hardware.Hardware;
import io.tsadc.hardware.Host;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** Sparse plain files in place of every host's devices. */
record DeviceRoot(Path path) {
    static final String MEM = "dev/mem";
    static final String RESOURCE2 = "sys/bus/pci/devices/0000:02:00.0/resource2";
    static final String RESOURCE3 = "sys/bus/pci/devices/0000:02:00.0/resource3";
    static final String IO8 = "sys/bus/platform/devices/50004050.fpgaisa/io8";
    static final String IO16 = "sys/bus/platform/devices/50004050.fpgaisa/ioalt16";

    static DeviceRoot in(Path folder) throws IOException {
        DeviceRoot root = new DeviceRoot(folder);
        root.resize(MEM, 0xF000_0000L);
        root.resize(RESOURCE2, 0x100);
        root.resize(RESOURCE3, 0x400_0000);
        root.resize(IO8, 0x400);
        root.resize(IO16, 0x400);
        return root;
    }

    OpenBus open(Host host) {
        return Hardware.open(host, path, Calibration.DEFAULT);
    }

    void resize(String file, long bytes) throws IOException {
        try (RandomAccessFile open = open(file)) {
            open.setLength(bytes);
        }
    }

    void put(String file, long offset, String hex) throws IOException {
        try (RandomAccessFile open = open(file)) {
            open.seek(offset);
            open.write(HexFormat.of().parseHex(hex));
        }
    }

    String hex(String file, long offset, int bytes) throws IOException {
        try (RandomAccessFile open = open(file)) {
            byte[] found = new byte[bytes];
            open.seek(offset);
            open.readFully(found);
            return HexFormat.of().formatHex(found);
        }
    }

    void putText(String file, String text) throws IOException {
        Files.createDirectories(path.resolve(file).getParent());
        Files.writeString(path.resolve(file), text);
    }

    private RandomAccessFile open(String file) throws IOException {
        Files.createDirectories(path.resolve(file).getParent());
        return new RandomAccessFile(path.resolve(file).toFile(), "rw");
    }
}
