package io.tsadc.telemetry;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** The pieces of one waveform that have come so far. It holds what came, never what the metrics promise. */
final class PartialWaveform {
    private static final int OVERHEAD_BYTES = 160;
    private static final int RANGES_NAMED = 20;

    @SuppressWarnings("ArrayRecordComponent") // Parts are never compared.
    private record Part(int firstSample, byte[] words) {}

    private final String origin;
    private final Header header;
    private final Piece.Whole whole;
    private final NavigableMap<Integer, Part> parts = new TreeMap<>();
    private long sizeBytes;
    private long lastHeardMs;

    PartialWaveform(String origin, Telemetry first, Piece.Whole whole) {
        this.origin = origin;
        this.header = first.header();
        this.whole = whole;
        Message metricsOnly = new Message(0, first.message().metrics(), null);
        this.sizeBytes = metricsOnly.sizeBytes() + 2L * origin.length();
    }

    void add(Piece piece, long nowMs) throws TelemetryException {
        if (!piece.whole().equals(whole)) {
            throw new TelemetryException("piece " + piece.number() + " contradicts the earlier pieces of its waveform");
        }
        lastHeardMs = nowMs;
        if (parts.putIfAbsent(piece.number(), new Part(piece.firstSample(), piece.words())) == null) {
            sizeBytes += piece.words().length + OVERHEAD_BYTES;
        }
    }

    long sizeBytes() {
        return sizeBytes;
    }

    long lastHeardMs() {
        return lastHeardMs;
    }

    boolean isComplete() {
        return parts.size() == whole.pieces();
    }

    Waveform join() throws TelemetryException {
        long next = 0;
        for (Part part : parts.values()) {
            if (part.firstSample() != next) {
                throw new TelemetryException("its pieces overlap or leave a hole at sample " + next);
            }
            next += part.words().length / Short.BYTES;
        }
        int samples = whole.window().samples();
        if (next != samples) {
            throw new TelemetryException("its pieces hold " + next + " of " + samples + " samples");
        }
        short[] codes = new short[samples];
        parts.values().forEach(part -> Words.copy(part.words(), codes, part.firstSample()));
        if (Words.crc32(codes) != whole.crc32()) {
            throw new TelemetryException("the joined pieces do not match the waveform's checksum");
        }
        return new Waveform(whole.window(), whole.channel(), codes);
    }

    /** Names the missing pieces, as in "3 of 8 pieces missing (0, 4-5)". */
    String missing() {
        List<String> ranges = new ArrayList<>();
        for (int from = 0; from < whole.pieces() && ranges.size() <= RANGES_NAMED; ) {
            int present = Objects.requireNonNullElse(parts.ceilingKey(from), whole.pieces());
            if (present > from) {
                String range = present == from + 1 ? Integer.toString(from) : from + "-" + (present - 1);
                ranges.add(ranges.size() == RANGES_NAMED ? "..." : range);
            }
            from = present + 1;
        }
        int count = whole.pieces() - parts.size();
        return count + " of " + whole.pieces() + " pieces missing (" + String.join(", ", ranges) + ")";
    }

    WaveformJoiner.Incomplete givenUp(String reason) {
        return new WaveformJoiner.Incomplete(origin, header, whole.window(), whole.channel(), reason);
    }
}
