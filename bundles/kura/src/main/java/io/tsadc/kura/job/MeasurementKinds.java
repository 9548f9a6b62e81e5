package io.tsadc.kura.job;

import io.tsadc.analysis.measurement.MeasurementKind;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The kinds of measurement that other bundles offer. Of two with one name, the earlier counts. Safe for any thread. */
public final class MeasurementKinds {
    private record Offer(String name, MeasurementKind kind) {}

    private final List<Offer> offers = new CopyOnWriteArrayList<>();
    private final AtomicLong version = new AtomicLong();

    public void add(String name, MeasurementKind kind) {
        offers.add(new Offer(name.toLowerCase(Locale.ROOT), kind));
        version.incrementAndGet();
    }

    public void remove(MeasurementKind kind) {
        offers.removeIf(offer -> same(offer.kind(), kind));
        version.incrementAndGet();
    }

    /** Returns a number that changes whenever a kind comes or goes. */
    long version() {
        return version.get();
    }

    public Map<String, MeasurementKind> byName() {
        Map<String, MeasurementKind> kinds = new HashMap<>();
        offers.forEach(offer -> kinds.putIfAbsent(offer.name(), offer.kind()));
        return kinds;
    }

    /** Returns true if each of these is still the one that its name stands for. */
    boolean stillOffers(Map<String, MeasurementKind> used) {
        Map<String, MeasurementKind> now = byName();
        return used.entrySet().stream().allMatch(one -> same(one.getValue(), now.get(one.getKey())));
    }

    @SuppressWarnings("ReferenceEquality") // Another bundle's equals is not to be relied on.
    private static boolean same(MeasurementKind one, @Nullable MeasurementKind other) {
        return one == other;
    }
}
