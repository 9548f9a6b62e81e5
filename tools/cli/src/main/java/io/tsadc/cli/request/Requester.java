package io.tsadc.cli.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.mqtt.Connection;
import io.tsadc.cli.mqtt.Terminal;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.GatewayTopics;
import io.tsadc.wire.Payload;
import io.tsadc.wire.WireException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Sends requests to one gateway, each exactly once, and waits for the replies. For one thread. */
public final class Requester implements AutoCloseable {
    public static final String TSADC = "TSADC-V1";
    static final String CONF = "CONF-V1";
    static final String CONF_V2 = "CONF-V2";

    private static final int OK = 200;
    private static final int MAX_UNREAD_REPLIES = 8;
    private static final String ECHO_ID = "echo";
    private static final Duration ECHO_TIMEOUT = Duration.ofSeconds(2);

    private record Reply(String requestId, Payload payload) {}

    private final GatewayTopics gateway;
    private final Duration timeout;
    private final String clientId = Connection.newClientId();
    private final BlockingQueue<Reply> replies = new ArrayBlockingQueue<>(MAX_UNREAD_REPLIES);
    private final Connection connection;
    private @Nullable Encoding encoding;
    private long sent;

    public Requester(BrokerAddress broker, GatewayTopics gateway, Duration timeout) throws IOException {
        this.gateway = gateway;
        this.timeout = timeout;
        this.connection = Connection.open(broker, clientId, List.of(replyFilter()), this::receive);
    }

    private String replyFilter() {
        return new GatewayTopics(gateway.account(), clientId).controlTopic("+", "REPLY/+");
    }

    private void receive(String topic, byte[] bytes) {
        try {
            replies.offer(new Reply(topic.substring(topic.lastIndexOf('/') + 1), Encoding.decodeAny(bytes)));
        } catch (WireException e) {
            // It is not from Kura, so the true reply may still come.
        }
    }

    Duration timeout() {
        return timeout;
    }

    /** Asks TSADC-V1, with a body unless it is null. A refusal is an IOException with the gateway's own words. */
    public JsonObject ask(String verb, List<String> resource, @Nullable JsonObject body)
            throws IOException, InterruptedException {
        Payload reply = send(
                TSADC,
                verb,
                resource,
                body == null ? new byte[0] : body.toString().getBytes(UTF_8));
        return Replies.parse(reply.bodyText());
    }

    /** Sends a request and returns its reply, if that has the code 200. */
    public Payload send(String appId, String verb, List<String> resource, byte[] body)
            throws IOException, InterruptedException {
        String topic = gateway.requestTopic(appId, verb, resource);
        if (encoding == null) {
            encoding = findEncoding();
        }
        String what = appId + " " + verb + " " + String.join("/", resource);
        Payload reply = await(Set.of(post(topic, encoding, body)), timeout)
                .orElseThrow(() -> new UnansweredRequestException(gateway + " did not answer " + what + " within "
                        + seconds() + " s; it may still have acted on it, so check before you repeat it"))
                .payload();
        if (reply.responseCode() != OK) {
            Object reason = reply.metrics().getOrDefault(Payload.RESPONSE_MESSAGE, "it gave no reason");
            throw new RefusedRequestException(
                    reply.responseCode(), Terminal.line(gateway + " answered " + reply.responseCode() + ": " + reason));
        }
        return reply;
    }

    /** Kura ignores a request in the wrong encoding. So ask a question that changes nothing in both. */
    private Encoding findEncoding() throws IOException, InterruptedException {
        Map<String, Encoding> probes = new HashMap<>();
        for (Encoding candidate : Encoding.values()) {
            probes.put(post(gateway.requestTopic(TSADC, "GET", List.of("jobs")), candidate, new byte[0]), candidate);
        }
        Optional<Encoding> answered = await(probes.keySet(), timeout).map(reply -> probes.get(reply.requestId()));
        if (answered.isEmpty()) {
            throw new IOException("no answer from " + gateway + " within " + seconds() + " s" + causeOfSilence());
        }
        return answered.get();
    }

    /** A broker drops what its access list forbids without a word, so only a message to ourselves can show that. */
    private String causeOfSilence() throws InterruptedException {
        String access = "access list lets this user write " + gateway.requestFilter() + " and read "
                + replyFilter().replace(clientId, "+");
        String names = "check --account and --client, and that the gateway is connected and has tsadc installed";
        try {
            connection.sendAtMostOnce(
                    gateway.replyTopic(TSADC, clientId, ECHO_ID),
                    Encoding.JSON.encode(Payload.request(clientId, ECHO_ID, new byte[0])));
            return await(Set.of(ECHO_ID), ECHO_TIMEOUT).isPresent()
                    ? "; " + names + "; if so, check that the broker's " + access
                    : ", and the broker withheld a test message too; check that its " + access + "; if so, " + names;
        } catch (IOException e) {
            return ", and the broker closed the connection; if it is still running, check that its " + access;
        }
    }

    private String post(String topic, Encoding chosen, byte[] body) throws IOException {
        String requestId = Long.toString(++sent);
        connection.sendAtMostOnce(topic, chosen.encode(Payload.request(clientId, requestId, body)));
        return requestId;
    }

    private Optional<Reply> await(Set<String> requestIds, Duration limit) throws InterruptedException {
        long endNs = System.nanoTime() + limit.toNanos();
        Reply reply;
        do {
            reply = replies.poll(endNs - System.nanoTime(), TimeUnit.NANOSECONDS);
        } while (reply != null && !requestIds.contains(reply.requestId()));
        return Optional.ofNullable(reply);
    }

    /** Returns the time-out as a user would write it. */
    String seconds() {
        return BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString();
    }

    @Override
    public void close() {
        connection.close();
    }
}
