package io.tsadc.integration.mqtt;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tsadc.devhost.Broker;
import io.tsadc.devhost.CloudSettings;
import io.tsadc.devhost.DeploymentPackage;
import io.tsadc.devhost.DevHost;
import io.tsadc.integration.ModelHardware;
import io.tsadc.integration.Remote;
import io.tsadc.testing.Mosquitto;
import io.tsadc.testing.Needs;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.GatewayTopics;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;

/** Where the gateway under test is. See docs/development/testing.md for the system properties that name another one. */
enum Site {
    DEV_HOST_JSON,
    DEV_HOST_PROTOBUF,
    DEV_HOST_MOSQUITTO,
    NAMED_GATEWAY;

    private static final String BROKER = "tsadc.broker";

    static List<Site> orNamedGateway(Site... usual) {
        return System.getProperty(BROKER) == null ? List.of(usual) : List.of(NAMED_GATEWAY);
    }

    /** Starts what is needed, and pushes it onto the things to close. */
    Remote open(Path folder, Deque<AutoCloseable> opened) throws Exception {
        if (this == NAMED_GATEWAY) {
            GatewayTopics gateway = new GatewayTopics(property("tsadc.account"), property("tsadc.client"));
            return keep(new Remote(property(BROKER), gateway), opened);
        }
        String url = this == DEV_HOST_MOSQUITTO
                ? keep(new Mosquitto(folder), opened).url()
                : keep(Broker.start(0), opened).url();
        var cloud = new CloudSettings(url, this == DEV_HOST_JSON ? Encoding.JSON : Encoding.PROTOBUF);
        keep(DevHost.start(DeploymentPackage.built(), cloud), opened);
        Remote remote = keep(new Remote(url, cloud.gateway()), opened);
        assertThat(remote.encoding()).isEqualTo(cloud.encoding());
        return remote;
    }

    void requireOurFiles() {
        assumeTrue(
                this != NAMED_GATEWAY || Boolean.getBoolean("tsadc.local"),
                "the gateway must read this machine's files: set tsadc.local if it does");
    }

    void requireFifoModel() {
        requireOurFiles();
        Needs.require(ModelHardware.load(), ModelHardware.NO_LIBRARY);
    }

    private static String property(String name) {
        return requireNonNull(System.getProperty(name), () -> "set the system property " + name + " too");
    }

    private static <T extends AutoCloseable> T keep(T started, Deque<AutoCloseable> opened) {
        opened.push(started);
        return started;
    }
}
