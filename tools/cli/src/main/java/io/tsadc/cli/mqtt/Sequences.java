package io.tsadc.cli.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tsadc.telemetry.Header;
import io.tsadc.telemetry.Kind;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;

/** Follows the sequence numbers of each job's runs, to find messages that are missing or repeated. */
final class Sequences {
    static final long REPEATED = -1;

    private static final int MAX_REMEMBERED = 50_000;
    private static final int MAX_HOLES = 32;

    /** The numbers that have been seen of one run and kind: all up to the highest, but for the holes. */
    private static final class Seen {
        private final NavigableMap<Long, Long> holes = new TreeMap<>();
        private long highest = -1;

        /** Returns how many numbers this one leaps over. */
        long add(long seq) {
            if (seq > highest) {
                long leapt = seq - 1 - highest;
                addHole(highest + 1, seq - 1);
                highest = seq;
                return leapt;
            }
            Map.Entry<Long, Long> hole = holes.floorEntry(seq);
            if (hole == null || hole.getValue() < seq) {
                return REPEATED;
            }
            holes.remove(hole.getKey());
            addHole(hole.getKey(), seq - 1);
            addHole(seq + 1, hole.getValue());
            return 0;
        }

        private void addHole(long first, long last) {
            if (first <= last) {
                holes.put(first, last);
            }
            if (holes.size() > MAX_HOLES) {
                // Join the oldest two: better to pass on a repeat than to drop a message that is only late.
                long oldest = holes.pollFirstEntry().getKey();
                holes.put(oldest, holes.pollFirstEntry().getValue());
            }
        }
    }

    /** A run that began while we listened owes us every number from 0. */
    private record Run(boolean heardFromStart, Map<Kind, Seen> kinds) {}

    private final Set<UUID> jobs = Collections.newSetFromMap(new Recent<>(MAX_REMEMBERED));
    private final Map<UUID, Run> runs = new Recent<>(MAX_REMEMBERED);

    /** Returns how many messages are missing just before this one, or {@link #REPEATED}. */
    long add(String gateway, Header header) {
        boolean jobKnown = !jobs.add(digest(gateway, header.job()));
        Run run = runs.computeIfAbsent(
                digest(gateway, header.job(), header.run()),
                key -> new Run(jobKnown && header.seq() == 0, new HashMap<>()));
        boolean firstOfKind = !run.kinds().containsKey(header.kind());
        long missing =
                run.kinds().computeIfAbsent(header.kind(), kind -> new Seen()).add(header.seq());
        return firstOfKind && !run.heardFromStart() ? 0 : missing;
    }

    private static UUID digest(String... names) {
        return UUID.nameUUIDFromBytes(String.join("\0", names).getBytes(UTF_8));
    }
}
