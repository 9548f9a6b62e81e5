package io.tsadc.benchmarks.soak;

import io.tsadc.benchmarks.WavFiles;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;

/**
 * Four boards on either bus whose channels 0 and 4 give the same codes: the channel in bits 11:7, and the scan's number
 * in bits 6:0. The hardware bundle's FIFO model does so by itself, and the simulator replays a recording of it.
 */
final class Wiring {
    static final int RATE_HZ = 8000;
    static final int SCANS = 128;

    private static final long WINDOW_8_BIT = 0x11E0_0000L;
    private static final long MEMORY_BYTES = 0x2200_0000L;

    private Wiring() {}

    private static boolean isAdc16(int board) {
        return board == 1 || board == 2;
    }

    static String job(int board) {
        return "board=" + board + "|channels=0,4|range=" + (isAdc16(board) ? "05S" : "0VS") + "|rate.hz=" + RATE_HZ
                + "|waveform=always|spectrum=true";
    }

    static String simulator(Path scratch) throws IOException {
        ByteBuffer frames = ByteBuffer.allocate(SCANS * 4).order(ByteOrder.LITTLE_ENDIAN);
        for (int scan = 0; scan < SCANS; scan++) {
            frames.putShort((short) scan).putShort((short) (4 * SCANS + scan));
        }
        Path file = scratch.resolve("stamps.wav");
        WavFiles.write(file, RATE_HZ, 2, frames.array());
        StringJoiner signals = new StringJoiner(";");
        for (int board = 0; board < 4; board++) {
            String replay = " wav file=\"" + file + "\" loop=true fullscale=" + (isAdc16(board) ? 2.5 : 20);
            signals.add(board + ":0" + replay).add(board + ":4" + replay + " channel=1");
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
