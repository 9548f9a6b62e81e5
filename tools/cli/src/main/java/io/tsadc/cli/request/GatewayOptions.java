package io.tsadc.cli.request;

import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.mqtt.BrokerOptions;
import io.tsadc.cli.mqtt.Seconds;
import io.tsadc.wire.GatewayTopics;
import java.io.IOException;
import java.time.Duration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options of the clients that ask one gateway. */
public final class GatewayOptions {
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

    @Mixin
    private BrokerOptions brokerOptions = new BrokerOptions();

    @Option(
            names = "--account",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            description = "The gateway's account. Default: demo")
    private String account = "demo";

    @Option(
            names = "--client",
            paramLabel = "ID",
            scope = ScopeType.INHERIT,
            description = "The gateway's client id. Default: gateway")
    private String client = "gateway";

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            converter = Seconds.class,
            scope = ScopeType.INHERIT,
            description = "How long to wait for each answer. Default: 10")
    private Duration timeout = DEFAULT_TIMEOUT;

    public BrokerAddress broker() throws IOException {
        return brokerOptions.broker();
    }

    public GatewayTopics gateway() {
        return new GatewayTopics(account, client);
    }

    public Duration timeout() {
        return timeout;
    }
}
