package io.tsadc.cli.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.request.RefusedRequestException;
import io.tsadc.cli.request.Requester;
import io.tsadc.wire.GatewayTopics;
import io.tsadc.wire.Payload;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads from one gateway, and connects anew after a failure. Any thread may call; they take turns. */
public final class Link implements AutoCloseable {
    static final int NOT_FOUND = 404;

    /** The broker or the gateway did not answer, so the same request may work later. */
    public static final class BrokenException extends IOException {
        BrokenException(IOException cause) {
            super(cause.getMessage(), cause);
        }
    }

    private final BrokerAddress broker;
    private final GatewayTopics gateway;
    private final Duration timeout;
    private @Nullable Requester requester;

    public Link(BrokerAddress broker, GatewayTopics gateway, Duration timeout) {
        this.broker = broker;
        this.gateway = gateway;
        this.timeout = timeout;
    }

    GatewayTopics gateway() {
        return gateway;
    }

    Duration timeout() {
        return timeout;
    }

    /** Sends a GET once. Throws a {@link RefusedRequestException} or a {@link BrokenException}. */
    synchronized Payload get(JsonObject body, String... resource) throws IOException, InterruptedException {
        try {
            if (requester == null) {
                requester = new Requester(broker, gateway, timeout);
            }
            return requester.send(
                    Requester.TSADC, "GET", List.of(resource), body.toString().getBytes(UTF_8));
        } catch (RefusedRequestException e) {
            throw e;
        } catch (IOException e) {
            close();
            throw new BrokenException(e);
        }
    }

    @Override
    public synchronized void close() {
        if (requester != null) {
            requester.close();
            requester = null;
        }
    }
}
