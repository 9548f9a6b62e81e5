package io.tsadc.telemetry;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A numbered part of a waveform, whose checksum is right. {@link WaveformJoiner} puts the parts together. */
public final class Piece implements Content {
    /** What all pieces of one waveform must agree on. */
    record Whole(Window window, Waveform.Channel channel, int pieces, long crc32) {}

    private final Whole whole;
    private final int number;
    private final int firstSample;
    private final byte[] words;

    Piece(Whole whole, int number, int firstSample, byte[] words) {
        this.whole = whole;
        this.number = number;
        this.firstSample = firstSample;
        this.words = words;
    }

    public Window window() {
        return whole.window();
    }

    public Waveform.Channel channel() {
        return whole.channel();
    }

    /** Returns which piece this is, from 0. */
    public int number() {
        return number;
    }

    /** Returns how many pieces the waveform has. */
    public int count() {
        return whole.pieces();
    }

    Whole whole() {
        return whole;
    }

    int firstSample() {
        return firstSample;
    }

    byte[] words() {
        return words;
    }

    Message toMessage(Header header, long timestampMs) {
        Map<String, Object> metrics = header.toMetrics();
        window().addTo(metrics);
        channel().addTo(metrics);
        metrics.put("crc32", whole.crc32());
        metrics.put("pieces", whole.pieces());
        metrics.put("piece", number);
        metrics.put("piece.start", firstSample);
        metrics.put("piece.crc32", Words.crc32(words));
        return new Message(timestampMs, metrics, words);
    }

    static Piece read(Metrics metrics, byte @Nullable [] body) throws TelemetryException {
        Window window = Window.read(metrics, Waveform.MAX_SAMPLES);
        if (body == null || body.length == 0 || body.length % Short.BYTES != 0) {
            throw new TelemetryException("the body of a waveform piece must be one or more 16-bit words");
        }
        if (Words.crc32(body) != metrics.whole("piece.crc32")) {
            throw new TelemetryException("the body of a waveform piece does not match its checksum");
        }
        if (body.length / Short.BYTES > window.samples()) {
            throw metrics.wrong("samples", "at least the " + body.length / Short.BYTES + " in the body");
        }
        int pieces = metrics.between("pieces", 1, window.samples());
        return new Piece(
                new Whole(window, Waveform.Channel.read(metrics), pieces, metrics.whole("crc32")),
                metrics.between("piece", 0, pieces - 1),
                metrics.between("piece.start", 0, window.samples() - body.length / Short.BYTES),
                body);
    }
}
