package io.tsadc.kura.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import io.tsadc.kura.Reply;
import io.tsadc.kura.Rig;
import io.tsadc.kura.publish.Publishers;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestsTest {
    private final Rig rig = new Rig();

    private Reply ask(String request, String body) {
        return Reply.to(rig, request, body);
    }

    @Test
    void shouldListBoardsJobsAndInputs() {
        rig.simulator.setSignals("1:din0 level\n1:din1 pulses hz=100");
        rig.configure("a/b", "mode=manual");
        rig.run(0.997);

        assertThat(ask("GET boards", "").body().getAsJsonArray("boards").get(1).toString())
                .isEqualTo("{'board':1,'model':'ADC16','channels':16,'pld.revision':5,'jumpers':[1,3],'cycle.bits':16}"
                        .replace('\'', '"'));
        assertThat(ask("GET boards/1/inputs", "").body().toString())
                .contains("[true,false,false,false]", "[0,100,0,0]");
        assertThat(ask("GET jobs", "").body().getAsJsonArray("jobs"))
                .containsExactly(ask("GET jobs/a%2Fb", "").body());
        assertThat(ask("GET jobs/a%2Fb", "").body().get("state").getAsString()).isEqualTo("running");
    }

    @Test
    void shouldAnswerACaptureAtOnceAndPublishItLater() {
        rig.configure("a", "mode=manual|samples=10");
        rig.run(1);
        long beforeNanos = rig.clock.nanos();
        List<Integer> codes = IntStream.range(0, 17)
                .mapToObj(i -> ask("EXEC jobs/a/capture", "{'waveform':true}").code())
                .toList();

        assertThat(rig.clock.nanos()).isEqualTo(beforeNanos);
        assertThat(codes).startsWith(200).endsWith(200, 400);
        rig.run(2);
        assertThat(rig.out.waveforms("a")).hasSize(16);
    }

    @Test
    void shouldPlanWhatTheJobThenDoes() {
        Reply plan = ask(
                "EXEC plan",
                "{'board':1,'channels':[0,5],'rate.hz':30000,'samples':3000,'mode':'continuous','waveform':'always'}");
        assertThat(rig.simulator.cycles().writes()).isZero();
        long freeBytes = rig.engine.freeBytes();
        rig.simulator.setSignals("1:0 sine hz=50 offset=2\n1:5 sine hz=50 offset=2");
        rig.configure("a", "board=1|channels=0,5|rate.hz=30000|samples=3000|mode=continuous|waveform=always");
        rig.run(5.15);

        assertThat(plan.number("rate.hz")).isEqualTo(32e6 / 1066);
        assertThat(plan.number("fifo.headroom.ms")).isCloseTo(2.84, within(0.01));
        assertThat(plan.number("bus.load.percent")).isCloseTo(72, within(0.1));
        assertThat(plan.number("memory.bytes")).isCloseTo(freeBytes - rig.engine.freeBytes(), withinPercentage(1));
        assertThat(plan.number("uplink.messages.per.s")).isCloseTo(rig.out.received.size() / 5.0, withinPercentage(2));
        long bytes = rig.out.received.stream()
                .mapToLong(one -> one.message().toJson().length)
                .sum();
        assertThat(plan.number("uplink.bytes.per.s")).isCloseTo(bytes / 5.0, withinPercentage(3));
        assertThat(ask("EXEC plan", "{'board':1,'range':'55S'}").code()).isEqualTo(400);
        assertThat(ask("EXEC plan", "{'board':1,'range':'55S','job':'a'}").code())
                .isEqualTo(200);
    }

    @Test
    void shouldWarnInAPlanOfAJobThatWouldStarveAnother() {
        rig.configure("quick", "samples=100|interval.ms=1000");
        rig.run(1);

        assertThat(ask("EXEC plan", "{'rate.hz':1}").body().get("warnings").toString())
                .contains("holds board 0 for up to 1000 s", "job 'quick' is due every 1 s", "scan.hz");
        assertThat(ask("EXEC plan", "{'board':3}").body().getAsJsonArray("warnings"))
                .isEmpty();
    }

    @Test
    void shouldListAJobsHealthAndRaisedAlarms() {
        rig.publishers.unbind(Publishers.Role.MAIN, rig.out);
        rig.configure("a", "alarms=low: ch0.mean < 1");
        rig.run(5);

        JsonObject job = ask("GET jobs/a", "").body();
        assertThat(job.get("healthy").getAsBoolean()).isFalse();
        assertThat(job.get("warnings").toString()).contains("no publisher matches");
        assertThat(job.get("alarms").toString()).isEqualTo("[\"low\"]");
    }

    @Test
    void shouldMoveOutputsOnlyWhileTheyAreEnabled() {
        assertThat(ask("PUT boards/1/output", "{'state':true}").body().toString())
                .contains("outputs.enabled");
        assertThat(ask("PUT boards/1/dac/0", "{'code':1}").code()).isEqualTo(400);
        assertThat(rig.simulator.cycles().writes()).isZero();

        rig.gateway.control(Map.of("outputs.enabled", "true"));
        assertThat(ask("PUT boards/1/output", "{'state':true}").code()).isEqualTo(200);
        assertThat(ask("PUT boards/1/dac/0", "{'code':2048,'range':'0VU'}").number("volts"))
                .isEqualTo(1.25);
        assertThat(ask("PUT boards/1/dac/3", "{'volts':3.75,'range':'02vb'}").number("code"))
                .isEqualTo(3072);
        assertThat(List.of(rig.simulator.dacVolts(1, 0), rig.simulator.dacVolts(1, 3)))
                .containsExactly(1.25, 3.75);
        assertThat(rig.engine.board(1).digitalOutput()).isTrue();

        rig.gateway.control(Map.of("outputs.enabled", "yes"));
        assertThat(ask("PUT boards/1/output", "{'state':false}").code()).isEqualTo(400);
        assertThat(ask("GET boards", "").body().get("problems").toString()).contains("outputs.enabled: 'yes'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "GET nothing          | \"\"                    | 404 | use GET boards,",
                "DEL jobs/a           | \"\"                    | 404 | is not a request",
                "GET jobs/b           | \"\"                    | 404 | there is no job 'b': use 'a'",
                "GET boards/7/inputs  | \"\"                    | 404 | use 0 to 3",
                "GET boards/x/inputs  | \"\"                    | 400 | use 0 to 3",
                "GET boards/0/inputs  | \"\"                    | 400 | use an ADC16",
                "EXEC jobs/a/capture  | \"\"                    | 400 | is stopped",
                "PUT boards/1/output  | {}                      | 400 | state: it is missing",
                "PUT boards/1/output  | {'state':true} x        | 400 | is not understood",
                "PUT boards/1/dac/0   | {'code':4096}           | 400 | use 0 to 4095",
                "PUT boards/1/dac/0   | {'volts':2.6}           | 400 | use 0 to 2.5 V",
                "PUT boards/1/dac/0   | {'code':1,'volts':1}    | 400 | either code or volts",
                "PUT boards/1/dac/0   | {'code':1,'rnage':'02VU'} | 400 | it means nothing here",
                "PUT boards/1/dac/4   | {'code':1}              | 400 | DAC 4 does not exist",
                "EXEC plan            | {'rate':1,'samples':0}  | 400 | no such property",
                "EXEC plan            | {'a':[[[]]]}            | 400 | is not understood"
            })
    void shouldRefuseWithAMessageThatHelps(String request, String body, int code, String message) {
        rig.gateway.control(Map.of("outputs.enabled", true));
        rig.configure("a", "enabled=false");
        rig.run(1);
        Reply reply = ask(request, body);

        assertThat(reply.code()).isEqualTo(code);
        assertThat(reply.body().get("error").getAsString()).contains(message);
        assertThat(rig.simulator.cycles().writes()).isZero();
    }

    @Test
    void shouldRefuseAHugeBodyAndExplainAMissingBus() {
        assertThat(ask("EXEC plan", " ".repeat(300_000)).body().toString()).contains("send at most 262144");
        rig.unplug();

        assertThat(ask("GET boards", "").body().get("source").getAsString()).isEqualTo("none");
        assertThat(ask("GET boards/1/inputs", "").code()).isEqualTo(500);
    }

    @Property(seed = "1")
    void shouldNeverFailOnABody(@ForAll @Chars({'{', '}', '[', ']', '\'', ':', ',', '1', 'e', 'u', '\\'}) String body) {
        assertThat(ask("EXEC plan", "{'samples':" + body).code()).isIn(200, 400);
    }
}
