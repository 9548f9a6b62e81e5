package io.tsadc.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The content of one Kura message. A position, which only birth messages carry, is not kept.
 *
 * @param timestampMs epoch time of sending, if the sender set one
 * @param metrics values of type Double, Float, Long, Integer, Boolean, String or {@code byte[]}, kept in the order
 *     given; any other type is an {@link IllegalArgumentException}. JSON has no types, so whole numbers come back from
 *     it as Long (2.0 too), other numbers as Double and bytes as a base64 String
 * @param body empty if there is none. Arrays are not copied: do not change them afterwards
 */
@SuppressWarnings("ArrayRecordComponent") // Bodies are too large to copy; equals and hashCode look inside.
public record Payload(@Nullable Long timestampMs, Map<String, Object> metrics, byte[] body) {
    /** The most bytes in a message, before and after decompression: Kura's own default limit. */
    public static final int MAX_BYTES = 16 << 20;
    /** The most metrics read from one message. */
    public static final int MAX_METRICS = 20_000;

    public static final String REQUEST_ID = "request.id";
    public static final String REQUESTER_CLIENT_ID = "requester.client.id";
    public static final String RESPONSE_CODE = "response.code";
    public static final String RESPONSE_MESSAGE = "response.exception.message";

    public Payload {
        metrics = Collections.unmodifiableMap(new LinkedHashMap<>(metrics));
        metrics.forEach(MetricType::of);
    }

    /** A request, to be answered on the topic {@link GatewayTopics#replyTopic}. */
    public static Payload request(String requesterClientId, String requestId, byte[] body) {
        return new Payload(null, Map.of(REQUEST_ID, requestId, REQUESTER_CLIENT_ID, requesterClientId), body);
    }

    /** The status of a reply, such as 200 or 404, in either encoding; 0 if it has none. */
    public int responseCode() {
        return metrics.get(RESPONSE_CODE) instanceof Number code ? code.intValue() : 0;
    }

    /** The body read as UTF-8. */
    public String bodyText() {
        return new String(body, UTF_8);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Payload that
                && Objects.equals(timestampMs, that.timestampMs)
                && Arrays.equals(body, that.body)
                && Values.sameContent(metrics, that.metrics);
    }

    @Override
    public int hashCode() {
        return Objects.hash(timestampMs, metrics.keySet(), Arrays.hashCode(body));
    }

    @Override
    public String toString() {
        return "Payload[timestampMs=" + timestampMs + ", metrics=" + metrics + ", " + body.length + " bytes of body]";
    }
}
