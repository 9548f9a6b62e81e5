package io.tsadc.devhost;

import static java.util.Objects.requireNonNullElse;

import io.tsadc.wire.Encoding;
import io.tsadc.wire.Payload;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.eclipse.kura.message.KuraPayload;

/** Converts between Kura's payload class and the wire. */
@SuppressWarnings("JavaUtilDate") // Kura's API takes Date.
final class Payloads {
    private Payloads() {}

    /** Throws unchecked where Kura does: for a metric of a foreign type, and in JSON for a null one. */
    static byte[] encode(KuraPayload payload, Encoding encoding) {
        Map<String, Object> metrics = new LinkedHashMap<>(payload.metrics());
        if (encoding == Encoding.PROTOBUF) {
            metrics.values().removeIf(Objects::isNull);
        }
        Date timestamp = payload.getTimestamp();
        return encoding.encodeCompressed(new Payload(
                timestamp == null ? null : timestamp.getTime(),
                metrics,
                requireNonNullElse(payload.getBody(), new byte[0])));
    }

    static byte[] encodeReply(KuraPayload reply, Encoding encoding) {
        reply.setTimestamp(new Date());
        return encode(reply, encoding);
    }

    static KuraPayload toKura(Payload received) {
        var payload = new KuraPayload();
        received.metrics().forEach(payload::addMetric);
        payload.setTimestamp(received.timestampMs() == null ? null : new Date(received.timestampMs()));
        payload.setBody(received.body().length == 0 ? null : received.body());
        return payload;
    }
}
