package io.tsadc.kura.record;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.kura.Rig;
import io.tsadc.kura.state.CrashDisk;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Each cause has its record, or counts once in {@code records.missed}. */
class MissedCausesTest {
    private final CrashDisk disk = new CrashDisk();
    private final Rig rig = new Rig(disk);
    private final Mains mains = new Mains();

    @Test
    void shouldCountADipOnceAndNotAgainAtItsEnd() {
        mains.change("2", 1, 0.5, 0.5).wire(rig);
        disk.setReadOnly(true);
        rig.configure("a", Mains.JOB);
        rig.run(3);

        assertThat(rig.out.events("a", "dip")).hasSize(1);
        assertThat(Records.missed(rig, "a")).isEqualTo(1);
    }

    @Test
    void shouldCountTheCausesInTheFramesThatFoundNoRoom() {
        rig.configure("a", "board=1|mode=continuous|rate.hz=20000|record=true|record.before.ms=4000");
        rig.run(4);
        Records.request(rig, "a");
        rig.run(0.5);
        rig.faults.hold("tsadc-records", 3);
        rig.run(0.5);
        Records.request(rig, "a");
        rig.gateway.control(Map.of("records.bytes", 1 << 20));
        rig.run(3);

        assertThat(Records.only(rig).causes()).hasSize(1);
        assertThat(Records.missed(rig, "a")).isEqualTo(1);
    }

    @Test
    void shouldNotPassLaterFramesOffAsADipThatTheHistoryHasLost() {
        mains.change("2", 1, 0.2, 0.5).wire(rig);
        rig.configure("a", Mains.JOB + "|mode=triggered|samples=24000|trigger.level=1|trigger.holdoff.ms=60000");
        rig.run(18);

        assertThat(rig.out.events("a", "dip")).hasSize(1);
        assertThat(Records.column(rig, "cause")).containsExactly("trigger");
        assertThat(Records.missed(rig, "a")).isEqualTo(1);
        assertThat(rig.out.warnings("a")).contains("lower samples");
    }
}
