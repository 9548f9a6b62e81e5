package io.tsadc.kura.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.analysis.measurement.MeasurementKind;
import io.tsadc.kura.Kinds;
import io.tsadc.kura.Rig;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Telemetry;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** Jobs with a kind of measurement that another bundle offers. */
class OutsideKindTest {
    private static final String JOB = "mode=continuous|samples=100|measurements=m count|alarms=m.n > 5";

    private final Rig rig = new Rig();

    private Map<String, Object> lastSummary() {
        List<Telemetry> summaries = rig.out.of("a", Kind.SUMMARY);
        return summaries.get(summaries.size() - 1).message().metrics();
    }

    @Test
    void shouldWaitForItsKindAndFollowItsComingAndGoing() {
        MeasurementKind first = Kinds.taking(() -> {});
        rig.configure("a", JOB);
        rig.run(1);
        assertThat(rig.out.status("a").detail()).contains("count", "power");

        rig.gateway.addMeasurementKind("Count", first);
        rig.run(1.05);
        assertThat(lastSummary())
                .containsAllEntriesOf(Map.of("m.n", 9.0, "m.valid", 1.0, "measurements", "m.n windows"));

        rig.gateway.addMeasurementKind("other", Kinds.taking(() -> {}));
        rig.run(1);
        assertThat(rig.out.events("a", Event.END)).isEmpty();

        rig.gateway.removeMeasurementKind(first);
        rig.run(1);
        assertThat(rig.simulator.scanning(0)).isFalse();
        rig.gateway.addMeasurementKind("count", Kinds.taking(() -> {}));
        rig.run(1);
        assertThat(rig.out.stateChanges("a")).containsExactly("waiting", "running", "waiting", "running");
        assertThat(rig.out.events("a")).extracting(Event::name).containsExactly("alarm", "clear", "end", "alarm");
    }

    @Test
    void shouldGoOnButNotLookWellWhileItsKindThrows() {
        rig.gateway.addMeasurementKind("count", Kinds.taking(() -> {
            throw new StackOverflowError("too deep");
        }));
        rig.configure("a", JOB);
        rig.run(3);

        assertThat(lastSummary())
                .containsEntry("m.valid", 0.0)
                .containsKey("ch0.mean")
                .doesNotContainKey("m.n");
        assertThat(rig.out.status("a").healthy()).isFalse();
        assertThat(rig.out.warnings("a")).contains("too deep");
    }

    @Test
    void shouldWaitWhileItsKindCannotReadALineAndTryAgainByItself() {
        AtomicBoolean full = new AtomicBoolean(true);
        rig.gateway.addMeasurementKind("count", keys -> {
            if (full.get()) {
                throw new OutOfMemoryError("Java heap space");
            }
            return Kinds.taking(() -> {}).create(keys);
        });
        rig.configure("a", JOB);
        rig.run(1);
        assertThat(rig.out.status("a").detail()).contains("line 1", "OutOfMemoryError");

        full.set(false);
        rig.run(3);
        assertThat(rig.out.stateChanges("a")).containsExactly("waiting", "running");
        assertThat(lastSummary()).containsKey("m.n");
    }

    @Test
    void shouldReadARefusedLineAgainWhenItsKindIsUpdated() {
        MeasurementKind old = keys -> {
            throw new IllegalArgumentException("not in this version");
        };
        rig.gateway.addMeasurementKind("count", old);
        rig.configure("a", JOB);
        rig.run(1);
        rig.gateway.addMeasurementKind("count", Kinds.taking(() -> {}));
        rig.gateway.removeMeasurementKind(old);
        rig.run(1);

        assertThat(rig.out.stateChanges("a")).containsExactly("rejected", "running");
    }

    @Test
    void shouldCountItsKindsMemory() {
        rig.gateway.addMeasurementKind("count", Kinds.taking(() -> {}, 100 << 20));
        rig.configure("a", JOB);
        rig.run(1);

        assertThat(rig.out.states("a")).containsExactly("rejected");
        assertThat(rig.out.status("a").detail()).contains("KiB");
    }
}
