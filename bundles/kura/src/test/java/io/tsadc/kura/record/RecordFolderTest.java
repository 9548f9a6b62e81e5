package io.tsadc.kura.record;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.kura.Rig;
import io.tsadc.kura.state.CrashDisk;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The list of records stays true to the folder. */
class RecordFolderTest {
    private static final String MANUAL = "board=1|mode=manual|rate.hz=1000|samples=10";

    private final CrashDisk disk = new CrashDisk();
    private final Rig rig = new Rig(disk);

    private void record(String job) {
        rig.configure(job, MANUAL);
        rig.run(0.1);
        Records.request(rig, job);
        rig.run(1);
    }

    @Test
    void shouldNotDescribeAMountedRecordByTheHiddenOneOfItsNameAndSize() {
        record("a");
        List<String> times = Records.column(rig, "time.us");
        rig.gateway.close();
        CrashDisk root = new CrashDisk();
        rig.disk = root;
        rig.startBundle();
        record("a");
        Records.all(rig);
        root.mount(disk.afterKill());
        rig.run(10);

        assertThat(Records.column(rig, "time.us")).isEqualTo(times);
        assertThat(Records.all(rig)).hasSize(1);
    }

    @Test
    void shouldNotReplaceARecordOfAFolderThatCouldNotBeListed() {
        record("a");
        String time = Records.column(rig, "time.us").get(0);
        rig.gateway.close();
        disk.failWhere((operation, path) -> operation.equals("list") && path.endsWith("records"));
        rig.startBundle();
        record("a");
        record("a");
        disk.failWhere((operation, path) -> false);
        record("a");
        rig.run(20);

        assertThat(Records.column(rig, "time.us")).hasSize(2).startsWith(time);
        assertThat(Records.missed(rig, "a")).isEqualTo(2);
    }

    @Test
    void shouldListARecordOnceItCanBeReadAgain() {
        record("a");
        rig.gateway.close();
        disk.failWhere((operation, path) -> path.toString().endsWith(".cff"));
        rig.startBundle();
        rig.run(1);
        disk.failWhere((operation, path) -> false);
        rig.run(10);

        assertThat(Records.all(rig)).hasSize(1);
    }

    @Test
    void shouldAnnounceARecordWheneverTheBundleStops() {
        for (int stop = 1; stop <= 10; stop++) {
            rig.configure("a", MANUAL);
            rig.run(0.1);
            Records.request(rig, "a");
            rig.run(0.05 * stop);
            rig.restartBundle();
        }
        rig.run(2);

        assertThat(Records.list(rig)).hasSize(10);
        assertThat(rig.out.events("a", "record")).hasSize(10);
    }
}
