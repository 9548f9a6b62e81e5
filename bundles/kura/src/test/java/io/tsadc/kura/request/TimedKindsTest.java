package io.tsadc.kura.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.analysis.measurement.MeasurementKind;
import io.tsadc.hal.time.Clock;
import io.tsadc.kura.Kinds;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** On real threads, since nothing else runs on the virtual clock until a call has returned. */
class TimedKindsTest {
    @Test
    void shouldAnswerWhileAKindHangsAndLeaveOneThreadInIt() {
        CompletableFuture<Boolean> released = new CompletableFuture<>();
        AtomicInteger calls = new AtomicInteger();
        MeasurementKind hanging = keys -> {
            calls.incrementAndGet();
            released.join();
            return Kinds.taking(() -> {}).create(keys);
        };
        Map<String, MeasurementKind> kinds = Map.of("hanging", hanging, "sound", Kinds.taking(() -> {}, 7));
        TimedKinds timed = new TimedKinds(Clock.system());
        try {
            for (int request = 0; request < 3; request++) {
                assertThatThrownBy(() -> timed.of(kinds).get("hanging").create(null))
                        .hasMessageContaining("hangs");
            }
            assertThat(calls).hasValue(1);
            assertThat(timed.of(kinds).get("sound").create(null).memoryBytes()).isEqualTo(7);
        } finally {
            released.complete(true);
        }
    }
}
