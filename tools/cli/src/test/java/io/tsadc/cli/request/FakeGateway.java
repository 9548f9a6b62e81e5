package io.tsadc.cli.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.mqtt.Connection;
import io.tsadc.cli.mqtt.TestBroker;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Definition;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.GatewayTopics;
import io.tsadc.wire.Payload;
import io.tsadc.wire.PropertyType;
import io.tsadc.wire.Snapshot;
import io.tsadc.wire.WireException;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Answers like Kura: in one encoding only, and applying a configuration some requests after its 200. */
final class FakeGateway implements AutoCloseable {
    private static final GatewayTopics GATEWAY = new GatewayTopics("demo", "gateway");
    private static final Definition FORM = new Definition(
            "io.tsadc.Capture",
            "",
            "",
            List.of(field("rate.hz", PropertyType.DOUBLE), field("channel.table", PropertyType.STRING)));

    /** Each request that changes something, as "VERB resource body". */
    final List<String> actions = new CopyOnWriteArrayList<>();

    final Map<String, Map<String, Object>> jobs = Collections.synchronizedMap(new TreeMap<>());

    volatile boolean servesForms = true;

    /** How many requests get lost after a PUT. */
    volatile int outageRequests;

    private final Map<String, Integer> updates = new HashMap<>();
    private final Encoding encoding;
    private final TestBroker broker;
    private final Connection connection;
    private List<ComponentConfig> pending;
    private int requestsUntilApplied;

    FakeGateway(TestBroker broker, Encoding encoding) throws IOException {
        this.broker = broker;
        this.encoding = encoding;
        jobs.put("pump", new HashMap<>(Map.of("rate.hz", 100.0)));
        connection = Connection.open(
                BrokerAddress.at(broker.url()), "fake", List.of(GATEWAY.requestFilter()), this::receive);
    }

    private static Definition.Attribute field(String id, PropertyType type) {
        return new Definition.Attribute(id, id, "", type, 0, false, "", "", "", List.of());
    }

    private void receive(String topic, byte[] bytes) {
        if (Encoding.of(bytes) != encoding || (pending != null && outageRequests-- > 0)) {
            return;
        }
        try {
            Payload request = encoding.decode(bytes);
            var asked = GATEWAY.parseRequest(topic).orElseThrow();
            Payload reply = answer(asked.appId(), asked.verb() + " " + String.join("/", asked.resource()), request);
            String requester = (String) request.metrics().get(Payload.REQUESTER_CLIENT_ID);
            String id = (String) request.metrics().get(Payload.REQUEST_ID);
            broker.publish(GATEWAY.replyTopic(asked.appId(), requester, id), encoding.encodeCompressed(reply));
        } catch (WireException e) {
            throw new IllegalStateException(e);
        }
    }

    private Payload answer(String appId, String what, Payload request) throws WireException {
        if (pending != null && --requestsUntilApplied == 0) {
            for (ComponentConfig sent : pending) {
                if (jobs.containsKey(sent.pid()) || Fields.isJob(sent)) {
                    jobs.computeIfAbsent(sent.pid(), pid -> new HashMap<>()).putAll(sent.properties());
                    updates.merge(sent.pid(), 1, Integer::sum);
                }
            }
        }
        if (what.equals("PUT configurations")) {
            actions.add(what);
            pending = Snapshot.read(request.body());
            requestsUntilApplied = 2;
            return ok(new byte[0]);
        }
        if (what.equals("POST factoryComponents/ocd/byFactoryPid")) {
            if (!servesForms) {
                return new Payload(null, Map.of(Payload.RESPONSE_CODE, 404), new byte[0]);
            }
            return ok(new Gson()
                    .toJson(Map.of(
                            "configs",
                            List.of(Map.of(
                                    "definition",
                                    Map.of(
                                            "ad",
                                            FORM.attributes().stream()
                                                    .map(field -> Map.of("id", field.id()))
                                                    .toList())))))
                    .getBytes(UTF_8));
        }
        if (appId.equals("CONF-V1")) {
            return ok(Snapshot.write(jobs.keySet().stream()
                    .map(pid -> new ComponentConfig(pid, jobs.get(pid), FORM))
                    .toList()));
        }
        if (what.equals("GET jobs")) {
            return ok(new Gson()
                    .toJson(Map.of(
                            "jobs", jobs.keySet().stream().map(this::status).toList()))
                    .getBytes(UTF_8));
        }
        if (what.equals("GET jobs/pump")) {
            return ok(new Gson().toJson(status("pump")).getBytes(UTF_8));
        }
        if (what.contains("boards/3")) {
            return new Payload(
                    null, Map.of(Payload.RESPONSE_CODE, 404, Payload.RESPONSE_MESSAGE, "slot 3 is empty"), new byte[0]);
        }
        actions.add((what + " " + request.bodyText()).strip());
        return ok("{\"done\":true}".getBytes(UTF_8));
    }

    private Map<String, Object> status(String job) {
        Map<String, Object> status =
                new TreeMap<>(Map.of("job", job, "state", "running", "updates", updates.getOrDefault(job, 0)));
        if (Double.parseDouble(jobs.get(job).get("rate.hz").toString()) > 1000) {
            status.put("rejected", "rate.hz is above 1000");
        }
        return status;
    }

    private static Payload ok(byte[] body) {
        return new Payload(null, Map.of(Payload.RESPONSE_CODE, 200), body);
    }

    @Override
    public void close() {
        connection.close();
    }
}
