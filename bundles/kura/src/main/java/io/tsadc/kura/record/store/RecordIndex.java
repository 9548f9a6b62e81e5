package io.tsadc.kura.record.store;

import io.tsadc.hal.Source;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The finished records, as the folder showed them. One thread changes it, and any may read. */
final class RecordIndex {
    private final NavigableMap<Long, Entry> byId = new ConcurrentSkipListMap<>();

    /**
     * A file with an id.
     *
     * @param info is empty if it is damaged or of a later version; it then takes room, but is not handed out
     */
    record Entry(long id, String fileName, long bytes, Optional<RecordInfo> info) {
        boolean simulated() {
            return info.filter(record -> isSimulated(record.source())).isPresent();
        }

        String job() {
            return info.map(RecordInfo::job).orElse("");
        }
    }

    static boolean isSimulated(String source) {
        return source.equals(Source.SIMULATOR.label());
    }

    void put(Entry entry) {
        byId.put(entry.id(), entry);
    }

    void removeIf(Predicate<Entry> gone) {
        byId.values().removeIf(gone);
    }

    Optional<Entry> get(long id) {
        return Optional.ofNullable(byId.get(id));
    }

    /** Returns the records above an id, oldest first. */
    Stream<RecordInfo> after(long id) {
        return byId.tailMap(id, false).values().stream().flatMap(entry -> entry.info().stream());
    }

    Optional<RecordInfo> latest(String job) {
        return byId.descendingMap().values().stream()
                .filter(entry -> entry.job().equals(job))
                .flatMap(entry -> entry.info().stream())
                .findFirst();
    }

    int size() {
        return byId.size();
    }

    long bytes() {
        return byId.values().stream().mapToLong(Entry::bytes).sum();
    }

    /** Returns the bytes that a record of this source may push out. */
    long evictableBytes(String source) {
        return byId.values().stream()
                .filter(entry -> entry.simulated() || !isSimulated(source))
                .mapToLong(Entry::bytes)
                .sum();
    }

    /**
     * Returns the oldest record of the job that holds most. Simulated ones go first, and push out no real one.
     *
     * @param weight how much a record holds of what is short
     */
    Optional<Entry> nextToEvict(String source, ToLongFunction<Entry> weight) {
        List<Entry> simulated = byId.values().stream().filter(Entry::simulated).toList();
        List<Entry> candidates = simulated.isEmpty() && !isSimulated(source) ? List.copyOf(byId.values()) : simulated;
        Map<String, Long> heldByJob = new HashMap<>();
        candidates.forEach(entry -> heldByJob.merge(entry.job(), weight.applyAsLong(entry), Long::sum));
        return candidates.stream()
                .min(Comparator.<Entry>comparingLong(entry -> -heldByJob.getOrDefault(entry.job(), 0L))
                        .thenComparingLong(Entry::id));
    }
}
