package io.tsadc.hal.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SystemClockTest {
    private final Clock clock = Clock.system();

    @Test
    void shouldKeepAWakeThatComesWhileTheStepSleeps() throws InterruptedException {
        CompletableFuture<Worker> self = new CompletableFuture<>();
        CompletableFuture<Thread> secondStep = new CompletableFuture<>();
        AtomicInteger steps = new AtomicInteger();
        try (Worker worker = clock.start("test", () -> {
            if (steps.incrementAndGet() == 1) {
                self.join().wake();
                clock.sleepNanos(1000);
            } else {
                secondStep.complete(Thread.currentThread());
            }
            return Task.IDLE;
        })) {
            self.complete(worker);
            assertThat(clock.await(secondStep, TimeUnit.SECONDS.toNanos(30))).isTrue();
        }
        assertThat(secondStep.join().isAlive()).isFalse();
    }

    @Test
    void shouldOutliveAnErrorInTheHandlerOfAnError() throws Exception {
        CompletableFuture<Boolean> steppedAgain = new CompletableFuture<>();
        AtomicBoolean failed = new AtomicBoolean();
        Task task = () -> {
            if (failed.getAndSet(true)) {
                steppedAgain.complete(true);
                return Task.IDLE;
            }
            Thread.currentThread().setUncaughtExceptionHandler((thread, cause) -> {
                throw new OutOfMemoryError("in the handler");
            });
            throw new OutOfMemoryError("in the step");
        };
        try (Worker worker = Clock.system().start("test", task)) {
            assertThat(steppedAgain.get(60, TimeUnit.SECONDS)).isTrue();
        }
    }
}
