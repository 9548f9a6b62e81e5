package io.tsadc.cli.mqtt;

import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.WaveformJoiner;
import java.io.IOException;

/** Hears what a {@link Subscription} receives, one call at a time. An IOException ends the feed. */
public interface Listener {
    /** Gets each message once, pieces of waveforms included. */
    void onTelemetry(Arrival arrival) throws IOException;

    /** Gets each waveform that is whole, after its last piece. */
    void onWaveform(Arrival lastPiece, Waveform waveform) throws IOException;

    void onIncomplete(WaveformJoiner.Incomplete waveform);

    /** Hears of a message that could not be read. */
    void onSkipped(String topic, String reason);

    /** Hears that the connection is up or down, with a line for the user. */
    void onConnection(boolean connected, String detail);

    /** Hears, once, that not even a status has come in the time in which a job must have sent one. */
    default void onSilence() {}

    /** Returns true once no more is wanted. */
    default boolean isDone() {
        return false;
    }
}
