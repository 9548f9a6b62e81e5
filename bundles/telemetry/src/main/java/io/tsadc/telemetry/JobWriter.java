package io.tsadc.telemetry;

import java.security.SecureRandom;
import java.util.AbstractList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Writes and numbers one job's messages. A message that is dropped afterwards leaves a hole in the numbers, which is
 * how readers learn of it. Any thread may call; to publish in order, write and queue under one lock.
 */
public final class JobWriter {
    /** The source of a job that has no bus. */
    public static final String NO_SOURCE = "none";

    public static final int DEFAULT_PIECE_BYTES = 64 * 1024;
    /** Below this the metrics would far outweigh the samples. */
    public static final int MIN_PIECE_BYTES = 256;

    private static final SecureRandom RANDOM = new SecureRandom();

    private final String job;
    private final LongSupplier clockMs;
    private final Map<Kind, Long> written = new HashMap<>();
    private String run = randomRun();
    private String source = NO_SOURCE;

    /**
     * Starts a first run, with no source.
     *
     * @param clockMs gives the messages' timestamps, in milliseconds since 1970
     */
    public JobWriter(String job, LongSupplier clockMs) {
        this.job = job;
        this.clockMs = clockMs;
    }

    private static String randomRun() {
        // The letter keeps spreadsheets and databases from taking a run such as 1234e5 for a number.
        return "r" + HexFormat.of().toHexDigits(RANDOM.nextLong(), 11);
    }

    /** Starts a new run, whose messages name this source and are numbered from 0 again. */
    public synchronized void startRun(String newSource) {
        run = randomRun();
        source = newSource;
        written.clear();
    }

    public synchronized String run() {
        return run;
    }

    public synchronized String source() {
        return source;
    }

    /** Writes a summary. Throws IllegalArgumentException if two of its values would get the same metric name. */
    public Message summary(Summary summary) {
        return write(Kind.SUMMARY, summary::addTo);
    }

    public Message event(Event event) {
        return write(Kind.EVENT, event::addTo);
    }

    public Message status(Status status) {
        return write(Kind.STATUS, status::addTo);
    }

    /**
     * Splits a waveform. All pieces are numbered now, but each is made only when it is taken from the list, so those
     * that a full queue has no room for cost no memory. The codes must stay unchanged while the list is in use.
     *
     * @param pieceBytes the most that a piece's body may hold
     * @throws IllegalArgumentException if that is less than {@link #MIN_PIECE_BYTES}
     */
    public List<Message> waveform(Waveform waveform, int pieceBytes) {
        if (pieceBytes < MIN_PIECE_BYTES) {
            throw new IllegalArgumentException(
                    "pieces of " + pieceBytes + " bytes are too small; use at least " + MIN_PIECE_BYTES);
        }
        short[] codes = waveform.codes();
        int pieceSamples = pieceBytes / Short.BYTES;
        int pieces = (codes.length - 1) / pieceSamples + 1;
        Piece.Whole whole = new Piece.Whole(waveform.window(), waveform.channel(), pieces, Words.crc32(codes));
        Header first = reserve(Kind.WAVEFORM, pieces);
        long timestampMs = clockMs.getAsLong();
        return new AbstractList<>() {
            @Override
            public Message get(int number) {
                int from = Objects.checkIndex(number, pieces) * pieceSamples;
                byte[] words = Words.toBytes(codes, from, Math.min(pieceSamples, codes.length - from));
                Header header = new Header(Kind.WAVEFORM, job, first.run(), first.seq() + number, first.source());
                return new Piece(whole, number, from, words).toMessage(header, timestampMs);
            }

            @Override
            public int size() {
                return pieces;
            }
        };
    }

    private Message write(Kind kind, Consumer<Map<String, Object>> content) {
        Map<String, Object> metrics = reserve(kind, 1).toMetrics();
        content.accept(metrics);
        return new Message(clockMs.getAsLong(), metrics, null);
    }

    private synchronized Header reserve(Kind kind, int count) {
        long next = written.merge(kind, (long) count, Long::sum);
        return new Header(kind, job, run, next - count, source);
    }
}
