package io.tsadc.kura.record.store;

import io.tsadc.telemetry.Waveform;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * The data of a COMTRADE file. A row is a sample number from 1, a time, and a signed 16-bit code for each channel.
 *
 * @param timeUnitUs what the times are counted in
 */
public record Rows(int channels, double rateHz, long timeUnitUs) {
    // Readers take the one code below this for a missing sample.
    private static final int LOWEST_CODE = -Short.MAX_VALUE;

    /** Returns the size of one row. */
    public static int bytes(int channels) {
        return 2 * Integer.BYTES + channels * Short.BYTES;
    }

    static Rows of(Layout layout) {
        long unitUs = 1;
        while ((double) layout.maxFrames() * 1e6 / layout.rateHz() > (double) unitUs * Integer.MAX_VALUE) {
            unitUs *= 10;
        }
        return new Rows(layout.channels().size(), layout.rateHz(), unitUs);
    }

    /** Returns what is taken off a channel's codes to make them fit a signed word. */
    static int shift(Waveform.Channel channel) {
        return channel.signed() || channel.bits() < Short.SIZE ? 0 : -Short.MIN_VALUE;
    }

    static int lowestCode(Waveform.Channel channel) {
        return Math.max(LOWEST_CODE, channel.signed() ? -(1 << (channel.bits() - 1)) : -shift(channel));
    }

    static int highestCode(Waveform.Channel channel) {
        return (1 << (channel.bits() - (channel.signed() ? 1 : 0))) - 1 - shift(channel);
    }

    int bytes() {
        return bytes(channels);
    }

    long micros(long frames) {
        return Math.round((double) frames * 1e6 / rateHz);
    }

    /** Adds the rows of some frames, of which the first is frame {@code number} of the record, counted from 0. */
    void put(ByteBuffer out, long number, Draft.Chunk chunk, List<Waveform.Channel> described) {
        int[] shifts = described.stream().mapToInt(Rows::shift).toArray();
        out.order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < chunk.count(); i++) {
            out.putInt((int) (number + i + 1)).putInt(time(number + i));
            for (int column = 0; column < channels; column++) {
                out.putShort((short) Math.max(LOWEST_CODE, (short) (chunk.code(column, i) - shifts[column])));
            }
        }
    }

    /** Returns for how many rows the numbers and times run on from frame {@code number}. */
    int runningOn(byte[] data, long number) {
        ByteBuffer in = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        int rows = 0;
        while (rows < data.length / bytes()
                && in.getInt(rows * bytes()) == number + rows + 1
                && in.getInt(rows * bytes() + Integer.BYTES) == time(number + rows)) {
            rows++;
        }
        return rows;
    }

    private int time(long frame) {
        return (int) Math.round((double) frame * 1e6 / rateHz / (double) timeUnitUs);
    }
}
