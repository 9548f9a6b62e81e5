package io.tsadc.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Kura's {@code simple-json}. The shape is flat, so reading never descends into a value. */
final class JsonCodec {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("-?\\d{1,19}");

    private JsonCodec() {}

    static byte[] write(Payload payload) {
        var text = new StringWriter();
        try (var json = new JsonWriter(text)) {
            json.beginObject();
            if (payload.timestampMs() != null) {
                json.name("sentOn").value(payload.timestampMs());
            }
            json.name("metrics").beginObject();
            for (Map.Entry<String, Object> metric : payload.metrics().entrySet()) {
                writeMetric(json, metric.getKey(), metric.getValue());
            }
            json.endObject();
            if (payload.body().length > 0) {
                json.name("body").value(Base64.getEncoder().encodeToString(payload.body()));
            }
            json.endObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString().getBytes(UTF_8);
    }

    private static void writeMetric(JsonWriter json, String name, Object value) throws IOException {
        if (value instanceof String text) {
            json.name(name).value(text);
        } else if (value instanceof byte[] bytes) {
            json.name(name).value(Base64.getEncoder().encodeToString(bytes));
        } else if (!(value instanceof Number number) || Double.isFinite(number.doubleValue())) {
            String literal = value.toString();
            json.name(name).jsonValue(literal.endsWith(".0") ? literal.substring(0, literal.length() - 2) : literal);
        }
    }

    static Payload read(byte[] message) throws WireException {
        try (var json = new JsonReader(new InputStreamReader(new ByteArrayInputStream(message), UTF_8.newDecoder()))) {
            Payload payload = readPayload(json);
            if (json.peek() != JsonToken.END_DOCUMENT) {
                throw new WireException("the message goes on after the end of its JSON");
            }
            return payload;
        } catch (IOException | IllegalStateException | IllegalArgumentException e) {
            throw new WireException("the message is not Kura's JSON, or is cut short", e);
        }
    }

    private static Payload readPayload(JsonReader json) throws IOException, WireException {
        Long timestampMs = null;
        Map<String, Object> metrics = Map.of();
        byte[] body = {};
        json.beginObject();
        while (json.hasNext()) {
            String key = json.nextName();
            switch (key) {
                case "sentOn" -> timestampMs = json.nextLong();
                case "metrics" -> metrics = readValues(json);
                case "position" -> readValues(json);
                case "body" -> body = Base64.getDecoder().decode(json.nextString());
                default ->
                    throw new WireException(
                            "the message is not Kura's JSON: it has the key " + WireException.quote(key));
            }
        }
        json.endObject();
        return new Payload(timestampMs, metrics, body);
    }

    private static Map<String, Object> readValues(JsonReader json) throws IOException, WireException {
        Map<String, Object> values = new LinkedHashMap<>();
        json.beginObject();
        while (json.hasNext()) {
            String name = json.nextName();
            Object value = switch (json.peek()) {
                case STRING -> json.nextString();
                case BOOLEAN -> json.nextBoolean();
                case NUMBER -> number(name, json.nextString());
                default ->
                    throw new WireException(
                            "metric " + WireException.quote(name) + " is not a number, a boolean or text");
            };
            Values.addMetric(values, name, value);
        }
        json.endObject();
        return values;
    }

    private static Object number(String name, String literal) throws WireException {
        if (WHOLE_NUMBER.matcher(literal).matches()) {
            var whole = new BigInteger(literal);
            if (whole.bitLength() < Long.SIZE) {
                return whole.longValue();
            }
        }
        double value = Double.parseDouble(literal);
        if (Double.isInfinite(value)) {
            throw new WireException("metric " + WireException.quote(name) + " is too large for a double");
        }
        return value;
    }
}
