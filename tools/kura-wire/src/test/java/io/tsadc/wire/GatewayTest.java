package io.tsadc.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GatewayTest {
    private final GatewayTopics gateway = new GatewayTopics("acct", "dev1");

    @Test
    void namesTheRecordedTopics() {
        assertThat(new String(Recorded.bytes("index.tsv"), UTF_8))
                .contains("\t" + gateway.dataTopic("PROBE", "data/ch0") + "\t")
                .contains("\t" + gateway.controlTopic("MQTT", "BIRTH") + "\t")
                .contains("\t" + gateway.requestTopic("PROBE-V1", "GET", List.of("echo", "a", "b")) + "\t")
                .contains("\t" + gateway.replyTopic("CONF-V1", "tester", "3020601") + "\t");
        assertThat(gateway.requestFilter()).isEqualTo("$EDC/acct/dev1/#");
    }

    @Test
    void takesTopicsApart() {
        assertThat(gateway.parseRequest("$EDC/acct/dev1/PROBE-V1/GET/echo/a/"))
                .contains(new RequestTopic("PROBE-V1", "GET", List.of("echo", "a")));
        assertThat(gateway.parseRequest("$EDC/acct/dev10/PROBE-V1/GET")).isEmpty();
        assertThat(gateway.parseRequest("$EDC/acct/dev1/PROBE-V1")).isEmpty();
        assertThat(GatewayTopics.ofTopic("acct/dev1/PROBE/data/ch0")).contains(gateway);
        assertThat(GatewayTopics.ofTopic("$EDC/acct/dev1/MQTT/BIRTH")).contains(gateway);
        assertThat(GatewayTopics.ofTopic("acct/dev1")).isEmpty();
        assertThat(GatewayTopics.ofTopic("/dev1/PROBE")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a/b", "+", "a#", "a\0"})
    void refusesNamesThatWouldChangeTheTopic(String name) {
        assertThatThrownBy(() -> gateway.requestTopic("TSADC-V1", "GET", List.of("jobs", name)))
                .hasMessageContaining("cannot be part of a topic");
        assertThatThrownBy(() -> gateway.replyTopic("TSADC-V1", name, "1"))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
