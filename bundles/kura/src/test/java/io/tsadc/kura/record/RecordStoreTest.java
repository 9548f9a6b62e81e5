package io.tsadc.kura.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.tsadc.hal.Source;
import io.tsadc.kura.Reply;
import io.tsadc.kura.Rig;
import io.tsadc.kura.state.CrashDisk;
import io.tsadc.kura.state.Disk;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The room that records take, a disk that fails, and the requests. */
class RecordStoreTest {
    private static final long MIB = 1 << 20;
    private static final double DAY = 86_400;
    // Each record has 101 KB, so ten fit the smallest room.
    private static final String MANUAL = "board=1|mode=manual|rate.hz=50000|samples=10000";
    private static final String STREAM = "board=2|mode=continuous|rate.hz=100|samples=50|record=true";

    private final CrashDisk disk = new CrashDisk();
    private final Rig rig = new Rig(disk);
    private final Path folder = rig.stateFolder.resolve("records");

    private void setRoom(long bytes) {
        rig.gateway.control(Map.of("records.bytes", bytes));
        rig.run(0.1);
    }

    private void use(Source source) {
        rig.unplug();
        rig.plugIn(rig.newSimulator(Set.of()), source);
        rig.run(1);
    }

    private void record(String job, int times) {
        rig.configure(job, MANUAL);
        rig.run(0.1);
        for (int i = 0; i < times; i++) {
            Records.request(rig, job);
            rig.run(0.5);
        }
    }

    /** Lets the allowance recover, with no job to keep the clock busy. */
    private void rest(double seconds) {
        rig.gateway.jobs().forEach(rig.gateway::stopJob);
        rig.run(seconds);
    }

    @Test
    void shouldDeleteTheOldestOfTheJobThatHoldsMost() {
        record("quiet", 2);
        record("busy", 8);
        setRoom(MIB);
        rest(4 * DAY);
        record("quiet", 2);

        assertThat(Records.column(rig, "id")).containsExactly("1", "2", "5", "6", "7", "8", "9", "10", "11", "12");
        assertThat(Records.bytesOnDisk(rig)).isLessThanOrEqualTo(MIB);
    }

    @Test
    void shouldNeverPushOutARealRecordForASimulatedOne() {
        use(Source.HARDWARE);
        record("a", 8);
        use(Source.SIMULATOR);
        record("b", 2);
        setRoom(MIB);
        rest(4 * DAY);
        record("b", 1);
        assertThat(Records.column(rig, "id")).startsWith("1", "2").endsWith("8", "10", "11");

        use(Source.HARDWARE);
        record("a", 2);
        use(Source.SIMULATOR);
        record("b", 1);
        rig.run(5);
        assertThat(Records.column(rig, "source")).hasSize(10).containsOnly("hardware");
        assertThat(Records.column(rig, "id")).startsWith("1");
        assertThat(Records.missed(rig, "b")).isEqualTo(1);
        assertThat(rig.out.warnings("b")).contains("never pushes out a real one");
    }

    @Test
    void shouldNotGiveAnIdAgainWhoseRecordWasDeleted() {
        use(Source.HARDWARE);
        record("a", 10);
        use(Source.SIMULATOR);
        record("b", 1);
        setRoom(MIB);
        assertThat(Records.column(rig, "id")).endsWith("10");
        rig.restartBundle();
        record("b", 1);

        assertThat(Records.column(rig, "id")).endsWith("10", "12");
    }

    @Test
    void shouldDeleteNothingBecauseTheControlSettingsAreAbsentOrFaulty() {
        setRoom(1024 * MIB);
        record("a", 12);
        rig.gateway.control(Map.of("records.bytes", 5));
        rig.run(1);

        assertThat(Records.list(rig)).hasSize(12);
        assertThat(rig.gateway.problems().toString()).contains("records.bytes: 5 is out of range: use 1048576");
    }

    @Test
    void shouldThinAStormForHoursAndStillRecordAnotherCause() {
        setRoom(MIB);
        rig.simulator.setSignals("2:0 dc volts=2 at=1 for=10 every=20");
        rig.configure("a", "board=2|mode=interval|interval.ms=10000|samples=10|record=true|alarms=ch0.mean > 1");
        rig.run(3600);
        int afterAnHour = Records.list(rig).size();
        rig.run(3605);

        int alarms = rig.out.events("a", "alarm").size();
        int kept = Records.list(rig).size();
        assertThat(alarms).isGreaterThan(300);
        assertThat(kept).isGreaterThan(afterAnHour + 1).isLessThan(alarms);
        assertThat(kept + Records.missed(rig, "a")).isEqualTo(alarms);
        assertThat(Records.bytesOnDisk(rig)).isLessThanOrEqualTo(MIB);
        assertThat(rig.out.warnings("a"))
                .contains("at least 200 causes have no record", "more causes come than can be recorded");
        assertThat(rig.out.statuses("a")).allMatch(Status::healthy).hasSizeLessThan(3 * 120 + 10);

        // The requested capture also raises the alarm that is being thinned.
        Records.request(rig, "a");
        rig.run(2);
        assertThat(Records.column(rig, "cause")).endsWith("request");
    }

    @Test
    void shouldWriteNoMoreThanTheRoomInADayHoweverOftenItRestarts() {
        for (int start = 0; start < 24; start++) {
            setRoom(MIB);
            record("a", 3);
            record("b", 3);
            rest(3600);
            rig.restartBundle();
        }

        assertThat(rig.out.events("a", "record")).hasSizeGreaterThan(3);
        assertThat(disk.writtenBytes()).isBetween(MIB / 2, MIB + MIB / 50);
    }

    @Test
    void shouldLeaveATenthOfTheDiskToKuraAndGoOnReplacing() throws IOException {
        disk.setCapacityBytes(2 * MIB);
        record("a", 25);

        assertThat(disk.usableBytes(folder)).isGreaterThanOrEqualTo(2 * MIB / 10 - 2000);
        assertThat(Records.column(rig, "id")).hasSize(18).endsWith("25");
    }

    @ParameterizedTest
    @ValueSource(strings = {"full", "read-only", "hung"})
    void shouldGoOnSamplingAndWarnWhileTheDiskFails(String fault) {
        record("old", 1);
        rig.configure("a", STREAM);
        rig.run(2);
        switch (fault) {
            case "full" -> disk.setCapacityBytes(102_000);
            case "read-only" -> disk.setReadOnly(true);
            default -> rig.faults.hold("tsadc-records", 600);
        }
        for (int i = 0; i < 30; i++) {
            Records.request(rig, "a");
            rig.run(20);
        }

        assertThat(rig.out.summaries("a")).hasSizeGreaterThan(1200);
        assertThat(rig.out.events("a")).isEmpty();
        assertThat(rig.out.statuses("a")).allMatch(Status::healthy).hasSizeLessThan(20);
        assertThat(rig.out.warnings("a"))
                .contains(Map.of("full", "nearly full", "read-only", "Read-only", "hung", "hangs")
                        .get(fault));
        assertThat(Records.all(rig).get(0).inf).containsEntry("job", "old");

        disk.setCapacityBytes(1024 * MIB);
        disk.setReadOnly(false);
        rig.run(5);
        Records.request(rig, "a");
        rig.run(700);
        assertThat(Records.all(rig).size() - 1 + Records.missed(rig, "a")).isEqualTo(31);
        assertThat(Records.column(rig, "complete")).endsWith("true");
        assertThat(rig.out.warnings("a")).doesNotContain("records");
    }

    @Test
    void shouldWarnOfAReadOnlyDiskBeforeAnyCauseAndStillHandOutRecords() {
        record("old", 1);
        rig.gateway.close();
        disk.setReadOnly(true);
        rig.startBundle();
        rig.configure("a", STREAM);
        rig.run(10);

        assertThat(rig.out.warnings("a")).contains("records are at risk", "Read-only");
        assertThat(Records.all(rig)).hasSize(1);
    }

    @Test
    void shouldAnswerInTimeWhileTheDiskHangs() {
        record("a", 1);
        rig.faults.hold("tsadc-records-read", 60);
        long before = rig.clock.nanos();

        Reply reply = Reply.to(rig, "GET records/1", "");

        assertThat(reply.code()).isEqualTo(500);
        assertThat(reply.body().toString()).contains("try again");
        assertThat(rig.clock.nanos() - before).isLessThan(2_100_000_000L);
    }

    @Test
    void shouldTakeUpTheRecordsOfADiskThatIsMountedLate() {
        record("a", 3);
        rig.gateway.close();
        CrashDisk root = new CrashDisk();
        rig.disk = root;
        rig.startBundle();
        record("a", 1);
        root.mount(disk.afterKill());
        record("a", 1);

        assertThat(Records.all(rig)).hasSize(4);
        assertThat(Records.column(rig, "id")).containsExactly("1", "2", "3", "4");
    }

    @Test
    void shouldWaitWhileAnotherWriterHasTheFolder() throws IOException {
        disk.makeFolders(folder);
        Disk.Lock other = disk.tryLock(folder.resolve("lock")).orElseThrow();
        record("a", 1);
        rig.run(10);
        assertThat(Records.bytesOnDisk(rig)).isZero();

        other.close();
        rig.run(1);
        assertThat(Records.only(rig).complete()).isTrue();
    }

    @Test
    void shouldAnnounceAfterARestartOfTheBundleWhatItCutShort() {
        rig.configure("a", STREAM);
        rig.run(2);
        Records.request(rig, "a");
        rig.run(0.6);
        rig.restartBundle();
        rig.run(3);

        assertThat(Records.only(rig).assertTimes(1.5, 2.6, 0.08).complete()).isFalse();
        assertThat(rig.out.events("a", "record"))
                .extracting(Event::detail)
                .containsExactly("record 1, cut short: a record was requested");
    }

    @Test
    void shouldNotHandOutAFileWhoseCountsAreWrong() throws IOException {
        record("a", 2);
        disk.open(folder.resolve("00000001-a.cff")).truncate(50_000);

        assertThat(Reply.to(rig, "GET records/1", "").code()).isEqualTo(404);
        rig.run(1);
        assertThat(Records.column(rig, "id")).containsExactly("2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../energy", " Pump, north --- 5 % +ü\r\ncomplete=true ", "/etc/passwd"})
    void shouldKeepAnyJobsNameAsText(String name) throws IOException {
        rig.configure(name, MANUAL + "|record=true|mode=interval|alarms=x---y: ch0.mean < 1");
        rig.run(1);
        rest(1);
        rig.gateway.close();
        rig.startBundle();
        rest(0);

        assertThat(Records.column(rig, "job")).containsExactly(name);
        assertThat(Records.only(rig).cfg.get(0).split(",")).hasSize(3);
        assertThat(disk.list(folder).keySet()).allMatch(file -> file.matches("lock|00000001-[\\w-]+\\.cff"));
    }

    @Test
    void shouldListByJobAndInPages() {
        record("a b", 0);
        Records.request(rig, "a%20b");
        rig.run(1);
        record("c", 3);

        assertThat(ids("{'job':'a%20b'}")).containsExactly(1L);
        assertThat(ids("{'job':'../records'}")).isEmpty();
        assertThat(ids("{'job':'c','after':2,'limit':1}")).containsExactly(3L);
        assertThat(Reply.to(rig, "GET records", "{'limit':3}")
                        .body()
                        .get("more")
                        .getAsBoolean())
                .isTrue();
        assertThat(Reply.to(rig, "GET records", "{'limit':4}")
                        .body()
                        .get("more")
                        .getAsBoolean())
                .isFalse();
    }

    private List<Long> ids(String body) {
        List<Long> ids = new ArrayList<>();
        Reply.to(rig, "GET records", body)
                .body()
                .getAsJsonArray("records")
                .forEach(one -> ids.add(((JsonObject) one).get("id").getAsLong()));
        return ids;
    }

    @Test
    void shouldReachNoOtherFileAndNameWhatIsWrongWithARequest() throws IOException {
        record("a", 1);
        disk.open(folder.resolve("2")).write(0, "private".getBytes(UTF_8));

        for (String id : List.of("..", "lock", "00000001-a.cff", "-1", "1e0", "", "9".repeat(19))) {
            assertThat(Reply.to(rig, "GET records/" + id, "").code()).as(id).isEqualTo(400);
        }
        assertThat(Reply.to(rig, "GET records/../energy.json", "").code()).isEqualTo(404);
        assertThat(Reply.to(rig, "GET records/2", "").code()).isEqualTo(404);
        assertThat(Reply.to(rig, "GET records/1", "{'length':65537}").body().toString())
                .contains("65537", "65536");
        assertThat(Reply.to(rig, "GET records/1", "{'offset':999999}").body().toString())
                .contains("beyond the end");
    }
}
