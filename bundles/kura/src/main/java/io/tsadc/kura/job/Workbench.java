package io.tsadc.kura.job;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.hal.time.Clock;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * What a job's parts share for all of its life.
 *
 * @param orders windows that have been asked for and not yet begun
 * @param wake makes the job take a step
 * @param announce learns each condition, before any message that follows from it
 */
record Workbench(
        Acquisition acquisition,
        Clock clock,
        Reporter reporter,
        Queue<Order> orders,
        Runnable wake,
        Consumer<Condition> announce) {}
