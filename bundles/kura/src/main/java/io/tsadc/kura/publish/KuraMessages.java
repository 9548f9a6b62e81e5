package io.tsadc.kura.publish;

import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.TopicLevel;
import java.time.Instant;
import java.util.Date;
import java.util.Map;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.message.KuraPayload;

/** Turns our messages into Kura's. */
public final class KuraMessages {
    private KuraMessages() {}

    /** Makes a message whose properties fill a publisher's topic, with either metrics or one JSON body. */
    public static KuraMessage of(String job, Kind kind, Message message, boolean jsonBody) {
        KuraPayload payload = new KuraPayload();
        payload.setTimestamp(Date.from(Instant.ofEpochMilli(message.timestampMs())));
        byte[] body = jsonBody ? message.toJson() : message.body();
        if (body != null) {
            payload.setBody(body);
        }
        if (!jsonBody) {
            message.metrics().forEach(payload::addMetric);
        }
        String level = TopicLevel.of(job);
        return new KuraMessage(payload, Map.of("job", level, "assetName", level, "kind", kind.label()));
    }
}
