package io.tsadc.cli.mqtt;

import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.Telemetry;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.Payload;
import io.tsadc.wire.WireException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Turns an MQTT payload in any of Kura's encodings into a message of bounded size. */
final class Decoder {
    /** Longer text is cut, so that what clients remember of a message stays small. */
    private static final int MAX_TEXT_CHARS = 16_384;

    /** These would lose items if they were cut. */
    private static final Set<String> LISTS = Set.of("alarms", "measurements");

    private static final int MAX_METRIC_BYTES = 1 << 20;

    private Decoder() {}

    /** Throws an IOException that says why, if the payload is foreign, damaged or too large. */
    static Message decode(byte[] bytes) throws IOException {
        if (PacketLimit.wasOversized(bytes)) {
            throw new IOException("the message is larger than the limit of " + Payload.MAX_BYTES + " bytes");
        }
        try {
            Payload payload = Encoding.decodeAny(bytes);
            Message message = toMessage(payload);
            if (!Telemetry.recognizes(message) && Encoding.of(payload.body()) == Encoding.JSON) {
                // A job that is set up for Kura's raw publisher, behind an ordinary one.
                message = toMessage(Encoding.JSON.decode(payload.body()));
            }
            if (!Telemetry.recognizes(message)) {
                throw new IOException("the message is not a job's telemetry");
            }
            if (new Message(0, message.metrics(), null).sizeBytes() > MAX_METRIC_BYTES) {
                throw new IOException("the message's metrics exceed the limit of " + MAX_METRIC_BYTES + " bytes");
            }
            return message;
        } catch (WireException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static Message toMessage(Payload payload) {
        Map<String, Object> metrics = new LinkedHashMap<>(payload.metrics());
        metrics.replaceAll(
                (name, value) -> value instanceof String text && !LISTS.contains(name) ? shortened(text) : value);
        long timestampMs = Objects.requireNonNullElseGet(payload.timestampMs(), System::currentTimeMillis);
        return new Message(timestampMs, metrics, payload.body().length == 0 ? null : payload.body());
    }

    private static String shortened(String text) {
        return text.length() <= MAX_TEXT_CHARS ? text : text.substring(0, MAX_TEXT_CHARS) + "...";
    }
}
