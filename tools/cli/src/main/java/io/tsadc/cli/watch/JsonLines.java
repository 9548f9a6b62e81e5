package io.tsadc.cli.watch;

import com.google.gson.Gson;
import io.tsadc.cli.mqtt.Arrival;
import io.tsadc.cli.mqtt.Terminal;
import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.Waveform;
import java.time.Instant;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One flat JSON object a message: where it came from, then its metrics under their own names. */
final class JsonLines implements Layout {
    private static final Gson GSON = new Gson();

    @Override
    public List<String> message(Arrival arrival) {
        Message message = arrival.telemetry().message();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("time", Instant.ofEpochMilli(message.timestampMs()).toString());
        fields.put("gateway", arrival.gateway());
        fields.put("topic", arrival.topic());
        fields.put("missing", arrival.missing());
        message.metrics().forEach(fields::putIfAbsent);
        if (message.body() != null) {
            fields.put("body", Base64.getEncoder().encodeToString(message.body()));
        }
        return List.of(Terminal.json(GSON.toJsonTree(fields)));
    }

    /** Returns nothing, since each piece has had its line. */
    @Override
    public List<String> waveform(Arrival lastPiece, Waveform waveform) {
        return List.of();
    }
}
