package io.tsadc.cli.mqtt;

import io.tsadc.telemetry.Telemetry;
import io.tsadc.telemetry.TelemetryException;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.WaveformJoiner;
import io.tsadc.wire.GatewayTopics;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Decodes payloads, drops repeats, joins waveforms, and tells a listener. For one thread at a time. */
public final class Intake {
    /** Kura sends one message a second by default, and summaries go first, so pieces can be far apart. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private static final long MAX_WAITING_BYTES =
            Math.min(128L << 20, Runtime.getRuntime().maxMemory() / 4);
    private static final int MAX_GATEWAY_CHARS = 300;

    private final Listener listener;
    private final Sequences sequences = new Sequences();
    private final WaveformJoiner joiner;

    public Intake(Listener listener) {
        this.listener = listener;
        this.joiner = new WaveformJoiner(
                MAX_WAITING_BYTES, () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()), listener::onIncomplete);
    }

    /** Takes one MQTT message. Only the listener's failures are thrown. */
    public void accept(String topic, byte[] payload) throws IOException {
        String gateway = gatewayOf(topic);
        Telemetry telemetry;
        Optional<Waveform> waveform;
        try {
            telemetry = Telemetry.read(Decoder.decode(payload));
            waveform = joiner.add(gateway, telemetry);
        } catch (IOException | TelemetryException e) {
            listener.onSkipped(topic, String.valueOf(e.getMessage()));
            return;
        }
        long missing = sequences.add(gateway, telemetry.header());
        Arrival arrival = new Arrival(gateway, topic, telemetry, Math.max(missing, 0));
        if (missing != Sequences.REPEATED) {
            listener.onTelemetry(arrival);
        }
        if (waveform.isPresent()) {
            listener.onWaveform(arrival, waveform.get());
        }
    }

    /** The raw publisher's topics are free, so one that is too short to name a gateway stands for itself. */
    private static String gatewayOf(String topic) {
        String gateway =
                GatewayTopics.ofTopic(topic).map(GatewayTopics::toString).orElse(topic);
        return gateway.substring(0, Math.min(gateway.length(), MAX_GATEWAY_CHARS));
    }

    void giveUpStale() {
        joiner.giveUpSilent(PATIENCE);
    }

    /** Reports the waveforms that are still incomplete. */
    public void finish() {
        joiner.giveUpSilent(Duration.ZERO);
    }
}
