package io.tsadc.kura.state;

import io.tsadc.hal.time.Clock;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;

/** The content of {@code energy.json}. Safe for any thread. */
public final class Meters extends Content<Double> {
    private final Clock clock;
    private final boolean insideKura;
    private final long mountedByNanos;
    private final WriteBudget budget;
    private final Runnable wake;
    private final long writer = ThreadLocalRandom.current().nextLong(1, 1L << 31);
    private final Map<String, Meter> meters = new LinkedHashMap<>(16, 0.75f, true);
    private volatile boolean read;
    private volatile boolean reserving = true;

    Meters(Clock clock, StateLocation location, WriteBudget budget, Runnable wake) {
        this.clock = clock;
        this.insideKura = location.insideKura();
        this.mountedByNanos = clock.nanos() + location.mountWaitNanos();
        this.budget = budget;
        this.wake = wake;
    }

    /** Returns a meter. Each source has its own, so that simulated energy never adds to a real total. */
    public Meter of(String job, String source, String measurement) {
        return meter(source + " " + measurement.toLowerCase(Locale.ROOT) + " " + job);
    }

    private synchronized Meter meter(String key) {
        Meter meter = meters.computeIfAbsent(key, absent -> new Meter(this, clock, key));
        if (meters.size() > MAX_ENTRIES) {
            meters.remove(meters.keySet().iterator().next());
        }
        return meter;
    }

    /** Has the totals written exactly from now on, so that an orderly stop adds nothing. */
    void stopReserving() {
        reserving = false;
    }

    boolean reserving() {
        return reserving;
    }

    boolean isRead() {
        return read;
    }

    boolean mayBeMounted() {
        return clock.nanos() - mountedByNanos < 0;
    }

    boolean insideKura() {
        return insideKura;
    }

    long writer() {
        return writer;
    }

    WriteBudget budget() {
        return budget;
    }

    void wake() {
        wake.run();
    }

    @Override
    Type valueType() {
        return Double.class;
    }

    @Override
    synchronized void takeUp(Map<String, Map<String, Double>> entries) {
        meters.forEach((key, meter) -> meter.takeUp(entries.getOrDefault(key, Map.of()), true));
        entries.forEach((key, numbers) -> {
            if (!meters.containsKey(key)) {
                meter(key).takeUp(numbers, true);
            }
        });
    }

    @Override
    synchronized void takeUpFormer(Map<String, Map<String, Double>> entries) {
        entries.forEach((key, numbers) -> meter(key).takeUp(numbers, false));
    }

    @Override
    void ready() {
        read = true;
    }

    @Override
    synchronized Need need() {
        return meters.values().stream()
                .map(Meter::need)
                .max(Comparator.naturalOrder())
                .orElse(Need.NONE);
    }

    @Override
    Map<String, Map<String, Double>> beginSave() {
        return entries(Meter::beginSave);
    }

    @Override
    synchronized void endSave(boolean saved) {
        meters.values().forEach(meter -> meter.endSave(saved));
    }

    @Override
    Optional<Map<String, Map<String, Double>>> copy() {
        return Optional.of(entries(Meter::exact));
    }

    private synchronized Map<String, Map<String, Double>> entries(Function<Meter, Optional<MeterEntry>> entryOf) {
        Map<String, Map<String, Double>> entries = new LinkedHashMap<>();
        meters.forEach((key, meter) -> entryOf.apply(meter).ifPresent(entry -> entries.put(key, entry.numbers())));
        return entries;
    }
}
