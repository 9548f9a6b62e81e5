package io.tsadc.cli.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import io.tsadc.cli.mqtt.Intake;
import io.tsadc.cli.mqtt.Messages;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Message;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JobsTest {
    private final Messages messages = new Messages();
    private final Jobs jobs = new Jobs(1_000_000);
    private final Intake intake = new Intake(jobs);

    private void send(Message... sent) throws IOException {
        for (Message message : sent) {
            intake.accept(Messages.TOPIC, message.toJson());
        }
    }

    private JsonArray listed() {
        return new Gson().toJsonTree(jobs.overview()).getAsJsonObject().getAsJsonArray("jobs");
    }

    private List<String> shown(String... fields) {
        String id = listed().get(0).getAsJsonObject().get("id").getAsString();
        Map<?, ?> details = (Map<?, ?>) jobs.read(id, Job::details).orElseThrow();
        return Stream.of(fields)
                .map(field -> String.valueOf(details.get(field)))
                .toList();
    }

    @Test
    void shouldTakeSummariesForRunningUnlessAStatusOvertookThem() throws IOException {
        send(messages.summary(0));
        assertThat(shown("state")).containsExactly("running");
        Message queued = messages.summary(1);
        send(messages.status("stopped", "disabled"), queued);
        assertThat(shown("state", "detail")).containsExactly("stopped", "disabled");
        send(messages.summary(2));
        assertThat(shown("state", "detail")).containsExactly("running", "");
    }

    @Test
    void shouldKeepARejectionBesideTheJobThatStillRuns() throws IOException {
        send(messages.status("rejected", "bad rate"));
        assertThat(shown("state")).containsExactly("rejected");
        send(messages.summary(0));
        assertThat(shown("state", "rejection")).containsExactly("running", "bad rate");
        send(messages.status("running", ""));
        assertThat(shown("rejection")).containsExactly("");
    }

    @Test
    void shouldNotFallBackToAnEndedRun() throws IOException {
        send(messages.summary(0));
        Message queued = messages.summary(1);
        messages.writer().startRun("hardware");
        send(messages.status("running", ""), queued);
        assertThat(shown("source")).containsExactly("hardware");
    }

    @Test
    void shouldKeepAnAlarmThatOvertookAQuietSummary() throws IOException {
        Message quiet = messages.summary(0);
        Event.Alarm alarm = new Event.Alarm("rough", "", "shaft.rms", 2, 1, 1);
        send(messages.writer().event(Event.alarm(alarm, 0)), quiet);
        assertThat(shown("alarmCount", "alarms")).containsExactly("1", "[rough raised: shaft.rms is 2, threshold 1]");
        send(messages.summary(2));
        assertThat(shown("alarmCount")).as("the clear event was lost").containsExactly("0");
    }

    private Message alarm(String id, boolean raised) {
        Event.Alarm alarm = new Event.Alarm("rough", "", "shaft.rms", 2, 1, 1, id);
        return messages.writer().event(raised ? Event.alarm(alarm, 0) : Event.clear(alarm, 0));
    }

    @Test
    void shouldComeRightFromOneStatus() throws IOException {
        Message quiet = messages.summary(0);
        send(messages.running(false, List.of("frames were lost"), "rough", "rough#2"), quiet);
        assertThat(shown("healthy", "warnings", "alarmCount", "alarms"))
                .containsExactly("false", "[frames were lost]", "2", "[rough is raised, rough#2 is raised]");
        send(messages.summary(1, 2, Losses.NONE));
        assertThat(shown("healthy")).as("summaries are no proof of health").containsExactly("false");
        send(messages.running(true, List.of()));
        assertThat(shown("healthy", "warnings", "alarmCount")).containsExactly("true", "[]", "0");
    }

    @Test
    void shouldTellAlarmsWithOneLabelApart() throws IOException {
        send(alarm("rough", true), alarm("rough#2", true), alarm("rough#2", false));
        assertThat(shown("alarms")).containsExactly("[rough raised: shaft.rms is 2, threshold 1]");
    }

    @Test
    void shouldGoByTheLatestWordOnAnAlarmWhateverOvertookIt() throws IOException {
        Message before = messages.running(true, List.of());
        send(alarm("rough", true), before);
        assertThat(shown("alarmCount")).containsExactly("1");
        Message late = alarm("rough#2", true);
        send(messages.running(true, List.of()), late);
        assertThat(shown("alarmCount")).containsExactly("0");
    }

    @Test
    void shouldBelieveAStatusAfterTheClockWasSetBack() throws IOException {
        send(messages.running(true, List.of()), alarm("rough", true));
        send(new Message(1000, messages.running(true, List.of()).metrics(), null));
        assertThat(shown("alarmCount")).containsExactly("0");
    }

    @Test
    void shouldKeepTheAlarmsOfAGatewayWhoseStatusHasNoList() throws IOException {
        send(Messages.ofVersion1(alarm("rough", true)), Messages.ofVersion1(messages.status("failed", "no answer")));
        assertThat(shown("healthy", "alarmCount")).containsExactly("false", "1");
        send(messages.summary(2, 1, Losses.NONE));
        assertThat(shown("healthy", "alarmCount")).containsExactly("true", "1");
    }

    @Test
    void shouldForgetTheStalestJobsWhenMemoryIsUsedUp() throws IOException {
        for (int i = 0; i < 100; i++) {
            send(new Messages("job" + i, "a", "V").summary(0));
        }
        assertThat(listed().size()).isBetween(10, 20);
        assertThat(listed().toString()).contains("\"job99\"").doesNotContain("\"job0\"");
        assertThat(jobs.overview()).containsEntry("forgotten", 100L - listed().size());
    }
}
