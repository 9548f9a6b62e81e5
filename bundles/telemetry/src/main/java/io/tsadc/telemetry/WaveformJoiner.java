package io.tsadc.telemetry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * Joins pieces that may come repeated, out of order and mixed with those of other waveforms. Each waveform is either
 * returned whole and checked, or reported as incomplete. For one thread at a time.
 */
public final class WaveformJoiner {
    private static final int FINISHED_REMEMBERED = 16_384;

    /**
     * A waveform that was given up.
     *
     * @param header that of the first piece to arrive
     * @param reason names the missing pieces, or says what was wrong with them
     */
    public record Incomplete(String origin, Header header, Window window, Waveform.Channel channel, String reason) {}

    private final long maxBytes;
    private final LongSupplier clockMs;
    private final Consumer<Incomplete> onIncomplete;
    /** In the order in which they were last heard of. */
    private final Map<UUID, PartialWaveform> waiting = new LinkedHashMap<>(16, 0.75f, true);

    private final Set<UUID> finished = new LinkedHashSet<>();
    private long heldBytes;

    /**
     * Makes an empty joiner.
     *
     * @param maxBytes the most memory for waiting pieces; beyond it the waveform that was silent longest is given up
     * @param clockMs a clock that never steps, in milliseconds
     * @param onIncomplete hears of each waveform that is given up, on the caller's thread
     */
    public WaveformJoiner(long maxBytes, LongSupplier clockMs, Consumer<Incomplete> onIncomplete) {
        this.maxBytes = maxBytes;
        this.clockMs = clockMs;
        this.onIncomplete = onIncomplete;
    }

    /**
     * Takes a message, and returns the waveform if this was its last missing piece. Other kinds are ignored.
     *
     * @param origin keeps the jobs of different gateways apart
     * @throws TelemetryException if the piece contradicts those before it, which stay
     */
    public Optional<Waveform> add(String origin, Telemetry telemetry) throws TelemetryException {
        if (!(telemetry.content() instanceof Piece piece)) {
            return Optional.empty();
        }
        UUID key = key(origin, telemetry.header(), piece);
        if (finished.contains(key)) {
            return Optional.empty();
        }
        PartialWaveform partial = waiting.get(key);
        long bytesBefore = partial == null ? 0 : partial.sizeBytes();
        if (partial == null) {
            partial = new PartialWaveform(origin, telemetry, piece.whole());
            waiting.put(key, partial);
        }
        partial.add(piece, clockMs.getAsLong());
        heldBytes += partial.sizeBytes() - bytesBefore;
        if (partial.isComplete()) {
            return finish(key, partial);
        }
        giveUp(oldest -> heldBytes > maxBytes, ", and no memory is left to wait for them");
        return Optional.empty();
    }

    /** Gives up the waveforms of which no piece has come for this long. Zero gives up all. */
    public void giveUpSilent(Duration silence) {
        long nowMs = clockMs.getAsLong();
        giveUp(oldest -> nowMs - oldest.lastHeardMs() >= silence.toMillis(), "");
    }

    /** A digest, so that remembering a waveform costs the same however long its names are. */
    private static UUID key(String origin, Header header, Piece piece) {
        String names = origin.length() + " " + header.job().length() + " " + origin + header.job() + header.run();
        String numbers = piece.window().number() + " " + piece.channel().number();
        return UUID.nameUUIDFromBytes((numbers + " " + names).getBytes(UTF_8));
    }

    private Optional<Waveform> finish(UUID key, PartialWaveform partial) {
        waiting.remove(key);
        heldBytes -= partial.sizeBytes();
        try {
            Waveform waveform = partial.join();
            finished.add(key);
            if (finished.size() > FINISHED_REMEMBERED) {
                finished.remove(finished.iterator().next());
            }
            return Optional.of(waveform);
        } catch (TelemetryException e) {
            onIncomplete.accept(partial.givenUp(String.valueOf(e.getMessage())));
            return Optional.empty();
        }
    }

    private void giveUp(Predicate<PartialWaveform> shouldGo, String remark) {
        Iterator<PartialWaveform> oldestFirst = waiting.values().iterator();
        while (oldestFirst.hasNext()) {
            PartialWaveform oldest = oldestFirst.next();
            if (!shouldGo.test(oldest)) {
                return;
            }
            oldestFirst.remove();
            heldBytes -= oldest.sizeBytes();
            onIncomplete.accept(oldest.givenUp(oldest.missing() + remark));
        }
    }
}
