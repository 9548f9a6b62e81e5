package io.tsadc.kura.request;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.acquisition.Engine;
import io.tsadc.analysis.measurement.MeasurementKind;
import io.tsadc.hal.time.Clock;
import io.tsadc.kura.Kinds;
import io.tsadc.kura.Reply;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.simulator.Simulator;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On real threads, since nothing else runs on the virtual clock until a call has returned. */
class TimedKindsTest {
    @Test
    void shouldAnswerWhileAKindHangsAndLeaveOneThreadInIt(@TempDir Path folder) {
        CompletableFuture<Boolean> released = new CompletableFuture<>();
        AtomicInteger calls = new AtomicInteger();
        MeasurementKind hanging = keys -> {
            calls.incrementAndGet();
            released.join();
            return Kinds.taking(() -> {}).create(keys);
        };
        try (Simulator boards = Simulator.builder().build();
                Engine engine = Engine.on(boards);
                Gateway gateway = new Gateway(engine, Clock.system(), folder)) {
            gateway.addMeasurementKind("hanging", hanging);
            gateway.addMeasurementKind("sound", Kinds.taking(() -> {}));
            Requests requests = new Requests(gateway);
            for (int request = 0; request < 3; request++) {
                Reply reply = Reply.to(requests, "EXEC plan", "{'measurements':'m hanging'}");
                assertThat(reply.code()).isEqualTo(400);
                assertThat(reply.body().toString()).contains("the kind hanging", "hangs");
            }
            assertThat(calls).hasValue(1);
            assertThat(Reply.to(requests, "EXEC plan", "{'measurements':'m sound'}")
                            .code())
                    .isEqualTo(200);
        } finally {
            released.complete(true);
        }
    }
}
