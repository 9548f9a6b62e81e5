package io.tsadc.cli.records;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;

/**
 * The content of a record's file.
 *
 * @param cfg the lines of the CFG section, as they stand in the file
 * @param lineHz the frequency of the power line, or 0 if the job measures none
 * @param startUs when the first sample was taken, in microseconds since 1970
 * @param notes the keys of the INF section's {@code [tsadc Record]}
 * @param causes at least one; the first is the file's trigger
 * @param rows the DAT section, little-endian
 */
public record Comtrade(
        List<String> cfg,
        String job,
        List<Channel> channels,
        double lineHz,
        double rateHz,
        long startUs,
        Map<String, String> notes,
        List<Cause> causes,
        ByteBuffer rows) {

    /** The code that stands for a sample without a value. */
    static final short MISSING = Short.MIN_VALUE;
    /** A row starts with its number and its time. */
    private static final int ROW_HEAD_BYTES = 2 * Integer.BYTES;

    /** A channel whose value is code x scale + offset, and which is sampled this long after the row's time. */
    public record Channel(String name, String unit, double scale, double offset, double delayUs) {}

    /** Why the record was made or extended, and when, in microseconds since 1970. */
    public record Cause(long timeUs, String name, String detail) {}

    static int rowBytes(int channels) {
        return ROW_HEAD_BYTES + channels * Short.BYTES;
    }

    public int samples() {
        return rows.limit() / rowBytes(channels.size());
    }

    public short code(int sample, int channel) {
        return rows.getShort(sample * rowBytes(channels.size()) + ROW_HEAD_BYTES + channel * Short.BYTES);
    }

    public long triggerUs() {
        return causes.get(0).timeUs();
    }

    /** Returns {@code hardware} or {@code simulator}, or an empty text if the file does not say. */
    public String source() {
        return notes.getOrDefault("source", "");
    }

    /** Returns false if a gap, a power cut or the end of the run cut the record short. */
    public boolean complete() {
        return !"false".equals(notes.get("complete"));
    }
}
