package io.tsadc.cli.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.mqtt.Connection;
import io.tsadc.cli.mqtt.Messages;
import io.tsadc.cli.mqtt.TestBroker;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.GatewayTopics;
import io.tsadc.wire.Payload;
import io.tsadc.wire.WireException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;

/** A gateway that answers the two requests for records, three to a page, and whose replies a test can spoil. */
public final class FakeRecorder implements AutoCloseable {
    /** The gateway of {@link Messages#TOPIC}. */
    static final GatewayTopics GATEWAY = new GatewayTopics("plant", "line1");

    private static final int PAGE = 3;

    record Stored(Map<String, Object> entry, byte[] file) {}

    /** Each request, as "list AFTER", "oldest" or "ID@OFFSET+LENGTH". */
    public final List<String> requests = new CopyOnWriteArrayList<>();
    /** Gets the request and the right reply, and returns the reply to send, or null for none. */
    public volatile BiFunction<String, Payload, Payload> fault = (request, reply) -> reply;

    final NavigableMap<Long, Stored> records = new ConcurrentSkipListMap<>();
    private final TestBroker broker;
    private Connection connection;

    public FakeRecorder(TestBroker broker) throws IOException {
        this.broker = broker;
        connect();
    }

    void connect() throws IOException {
        connection = Connection.open(
                BrokerAddress.at(broker.url()),
                Connection.newClientId(),
                List.of(GATEWAY.requestFilter()),
                this::receive);
    }

    /** Adds a record that starts this many seconds after {@link Messages#START_US}, and returns its file. */
    public byte[] add(long id, String job, long startS, int samples) {
        long startUs = Messages.START_US + startS * 1_000_000;
        byte[] file = CffFile.of(startUs, samples, UnaryOperator.identity());
        add(id, job, "dip", startUs, file);
        return file;
    }

    public void add(long id, String job, String cause, long startUs, byte[] file) {
        Map<String, Object> entry = Map.of(
                "id",
                id,
                "job",
                job,
                "source",
                "simulator",
                "cause",
                cause,
                "detail",
                "l1 fell to 115 V",
                "time.us",
                startUs + CffFile.TRIGGER_AFTER_US,
                "bytes",
                file.length,
                "complete",
                id != 2,
                "start.us",
                startUs,
                "end.us",
                startUs + file.length / 12 * 250L);
        records.put(id, new Stored(entry, file));
    }

    public void drop(long id) {
        records.remove(id);
    }

    List<String> pieces() {
        return requests.stream().filter(request -> request.contains("@")).toList();
    }

    private void receive(String topic, byte[] bytes) {
        if (Encoding.of(bytes) != Encoding.JSON) {
            return;
        }
        try {
            Payload request = Encoding.JSON.decode(bytes);
            Payload reply = answer(GATEWAY.parseRequest(topic).orElseThrow().resource(), request.bodyText());
            String requester = (String) request.metrics().get(Payload.REQUESTER_CLIENT_ID);
            String id = (String) request.metrics().get(Payload.REQUEST_ID);
            if (reply != null) {
                broker.publish(GATEWAY.replyTopic("TSADC-V1", requester, id), Encoding.JSON.encode(reply));
            }
        } catch (WireException e) {
            throw new IllegalStateException(e);
        }
    }

    private Payload answer(List<String> resource, String text) {
        if (resource.get(0).equals("jobs")) {
            return json(Map.of());
        }
        JsonObject body = JsonParser.parseString(text).getAsJsonObject();
        String request;
        Payload reply;
        if (resource.size() == 1) {
            long after = body.has("after") ? body.get("after").getAsLong() : 0;
            request = body.has("limit") ? "oldest" : "list " + after;
            reply = list(after, body.has("job") ? body.get("job").getAsString() : null);
        } else {
            int offset = body.get("offset").getAsInt();
            int length = body.get("length").getAsInt();
            request = resource.get(1) + "@" + offset + "+" + length;
            reply = piece(records.get(Long.parseLong(resource.get(1))), offset, length);
        }
        requests.add(request);
        return fault.apply(request, reply);
    }

    private Payload list(long after, String job) {
        List<Map<String, Object>> all = records.tailMap(after, false).values().stream()
                .map(Stored::entry)
                .filter(entry -> job == null || job.equals(entry.get("job")))
                .toList();
        return json(Map.of("records", all.stream().limit(PAGE).toList(), "more", all.size() > PAGE));
    }

    private static Payload piece(Stored stored, int offset, int length) {
        if (stored == null) {
            return refusal(404, "no such record");
        }
        byte[] file = stored.file();
        CRC32 crc = new CRC32();
        crc.update(file);
        return new Payload(
                null,
                Map.of(Payload.RESPONSE_CODE, 200, "bytes", file.length, "crc32", crc.getValue()),
                Arrays.copyOfRange(file, offset, Math.min(file.length, offset + length)));
    }

    static Payload json(Object body) {
        return new Payload(
                null,
                Map.of(Payload.RESPONSE_CODE, 200),
                new Gson().toJson(body).getBytes(UTF_8));
    }

    public static Payload refusal(int code, String reason) {
        return new Payload(null, Map.of(Payload.RESPONSE_CODE, code, Payload.RESPONSE_MESSAGE, reason), new byte[0]);
    }

    @Override
    public void close() {
        connection.close();
    }
}
