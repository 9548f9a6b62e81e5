package io.tsadc.benchmarks.soak;

import io.tsadc.benchmarks.WavFiles;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * Four boards on either bus that give {@link Stamps}. The hardware bundle's FIFO model does so by itself, and numbers
 * its scans by the monotonic clock. The simulator replays a recording of them.
 */
final class Wiring {
    static final int RATE_HZ = 8000;
    static final int SCAN_US = 1_000_000 / RATE_HZ;
    /** No job's window is longer. */
    static final int MAX_SAMPLES = 600;

    private static final long WINDOW_8_BIT = 0x11E0_0000L;
    private static final long MEMORY_BYTES = 0x2200_0000L;

    private Wiring() {}

    private static boolean isAdc16(int board) {
        return board == 1 || board == 2;
    }

    static String job(int board) {
        String channels = Stamps.CHANNELS.stream().map(String::valueOf).collect(Collectors.joining(","));
        return "board=" + board + "|channels=" + channels + "|range=" + (isAdc16(board) ? "05S" : "0VS") + "|rate.hz="
                + RATE_HZ + "|waveform=always|spectrum=true";
    }

    static String simulator(Path scratch) throws IOException {
        int columns = Stamps.CHANNELS.size();
        ByteBuffer frames = ByteBuffer.allocate(Stamps.RECORDED_SCANS * columns * Short.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int scan = 0; scan < Stamps.RECORDED_SCANS; scan++) {
            for (int channel : Stamps.CHANNELS) {
                frames.putShort(Stamps.code(channel, scan));
            }
        }
        Path file = scratch.resolve("stamps.wav");
        WavFiles.write(file, RATE_HZ, columns, frames.array());
        StringJoiner signals = new StringJoiner(";");
        for (int board = 0; board < 4; board++) {
            String replay = " wav file=\"" + file + "\" loop=true fullscale=" + (isAdc16(board) ? 2.5 : 20);
            for (int column = 0; column < columns; column++) {
                signals.add(board + ":" + Stamps.CHANNELS.get(column) + replay + " channel=" + column);
            }
        }
        return "enabled=true|boards=ADC24,ADC16,ADC16,ADC24|signals=" + signals;
    }

    /** Returns a device root whose memory is a sparse file with four boards' IDs, as a TS-7200 has them. */
    static Path deviceRoot(Path scratch) throws IOException {
        Path root = scratch.resolve("root");
        try (RandomAccessFile memory = new RandomAccessFile(
                Files.createDirectories(root.resolve("dev")).resolve("mem").toFile(), "rw")) {
            memory.setLength(MEMORY_BYTES);
            for (int board = 0; board < 4; board++) {
                memory.seek(WINDOW_8_BIT + 0x100 + 0x20L * board);
                memory.write(isAdc16(board) ? 0x3E : 0x3F);
                memory.write(0x45 | board << 4);
            }
        }
        return root;
    }
}
