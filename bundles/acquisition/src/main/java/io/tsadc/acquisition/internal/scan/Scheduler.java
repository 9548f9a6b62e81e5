package io.tsadc.acquisition.internal.scan;

import io.tsadc.acquisition.internal.admission.Admission;
import io.tsadc.acquisition.internal.admission.BusCapacity;
import io.tsadc.acquisition.internal.reader.Reader;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the readers, oldest first, which finds the next that can begin and tells the others what they wait for.
 *
 * <p>On each board, readers keep their order. A reader that does not fit the bus may be overtaken by those that do.
 * But once only overtakers stand in its way, new scans must leave room for it, so that it gets its turn.
 */
public final class Scheduler {
    /** Streams that start together, as after a swap, get this long to share a scan without a restart. */
    public static final long GATHER_NANOS = 100_000_000;

    /**
     * Readers that can begin.
     *
     * @param readers the first is the one to fail if the scan cannot be started
     * @param joins true if the scan is running; if not, it replaces any that is
     */
    public record Turn(ScanSetup scan, List<Reader> readers, boolean joins) {}

    /** The scans that must still fit the bus together with any new one, for the sake of a reader that is due. */
    private record KeptRoom(Reader reader, List<ScanSetup> scans) {}

    private final List<Reader> readers;
    private final BusCapacity capacity;
    private final Admission admission;
    private final long nanos;
    private final Map<Integer, ScanSetup> running = new TreeMap<>();
    // Boards on which an earlier reader waits, and what for; empty text while streams gather.
    private final Map<Integer, String> queuedBoards = new HashMap<>();
    private @Nullable KeptRoom keptRoom;

    public Scheduler(List<Reader> readers, BusCapacity capacity, long nanos) {
        this.readers = readers.stream().filter(reader -> !reader.ended()).toList();
        this.capacity = capacity;
        this.admission = new Admission(this.readers, capacity);
        this.nanos = nanos;
        this.readers.forEach(reader -> reader.scan().ifPresent(scan -> running.put(scan.slot(), scan)));
    }

    public Optional<Turn> nextTurn() {
        for (Reader reader : readers) {
            Optional<Turn> turn = reader.waiting() ? turnOf(reader) : Optional.empty();
            if (turn.isPresent()) {
                return turn;
            }
        }
        return capacity.carries(running.values()) ? Optional.empty() : slowDownAScan();
    }

    private Optional<Turn> turnOf(Reader reader) {
        int slot = reader.slot();
        ScanSetup scan = running.get(slot);
        boolean streaming =
                !served(other -> other.slot() == slot && other.streaming()).isEmpty();
        String queuedFor = queuedBoards.get(slot);
        boolean mayJoin =
                reader.checked().ownScan().singleSample() || (streaming && (reader.streaming() || queuedFor == null));
        if (scan != null && mayJoin && reader.checked().fits(scan)) {
            return Optional.of(new Turn(scan, List.of(reader), true));
        }
        if (queuedFor != null) {
            return keepWaiting(reader, queuedFor);
        }
        if (scan != null && streaming && !reader.streaming()) {
            reader.fail(admission.cannotShare(scan, false));
            return Optional.empty();
        }
        List<Reader> captures = served(other -> other.slot() == slot && !other.streaming());
        if (!captures.isEmpty()) {
            return keepWaiting(reader, "board " + slot + " is held by " + owners(captures));
        }
        if (reader.streaming() && nanos - reader.arrivalNanos() < GATHER_NANOS) {
            return keepWaiting(reader, "");
        }
        try {
            return turnOnFreeBoard(reader);
        } catch (TsadcException neverFits) {
            reader.fail(neverFits);
            return Optional.empty();
        }
    }

    private Optional<Turn> turnOnFreeBoard(Reader reader) {
        int slot = reader.slot();
        Turn turn = reader.streaming()
                ? turnOfStreams(slot)
                        .orElseThrow(() -> admission.cannotShare(
                                running.getOrDefault(slot, reader.checked().ownScan()), true))
                : new Turn(reader.checked().ownScan(), List.of(reader), false);
        ScanSetup wanted = turn.scan();
        if (capacity.carries(withScansOf(wanted, other -> true))) {
            return keptRoom == null || capacity.carries(plus(keptRoom.scans(), wanted))
                    ? Optional.of(turn)
                    : keepWaiting(reader, "the bus is kept for " + owners(List.of(keptRoom.reader())));
        }
        // Streams that came later, or a lower budget, may have left no room for good.
        capacity.require(wanted, admission.neededBeside(slot), reader.checked());
        Optional<Turn> slower =
                capacity.carries(withScansOf(wanted, Reader::streaming)) ? Optional.empty() : slowDownAScan();
        if (slower.isPresent()) {
            return slower;
        }
        if (keptRoom == null) {
            keepRoomIfDue(reader, wanted);
        }
        return keepWaiting(
                reader, "the bus is held by " + owners(served(other -> other.slot() != slot && !other.streaming())));
    }

    private void keepRoomIfDue(Reader reader, ScanSetup wanted) {
        List<Reader> earlier = readers.subList(0, readers.indexOf(reader));
        Predicate<Reader> hasPriority = other -> other.streaming() || earlier.contains(other);
        List<ScanSetup> least = withScansOf(wanted, hasPriority);
        if (capacity.carries(least)) {
            // It must outwait the overtakers that are too large to run beside it. The others may stay.
            Predicate<Reader> small =
                    other -> capacity.carries(plus(least, other.scan().orElseThrow()));
            keptRoom = new KeptRoom(reader, withScansOf(wanted, hasPriority.or(small)));
        }
    }

    /** Finds a board that still scans for a stream that has left. Slowing it is a gap, so it waits for the need. */
    private Optional<Turn> slowDownAScan() {
        return running.values().stream()
                .filter(scan -> served(other -> other.slot() == scan.slot() && !other.streaming())
                        .isEmpty())
                .flatMap(scan ->
                        turnOfStreams(scan.slot())
                                .filter(turn -> turn.scan().wordsPerSecond() < scan.wordsPerSecond())
                                .stream())
                .findFirst();
    }

    /** If the common scan cannot be started, the likeliest cause is the fastest of the streams that are new. */
    private Optional<Turn> turnOfStreams(int slot) {
        List<Reader> streams = new ArrayList<>(admission.streamsOn(slot));
        streams.sort(Comparator.comparing(Reader::everAttached)
                .thenComparingDouble(stream -> -stream.checked().ownScan().wordsPerSecond()));
        return CommonScan.of(streams.stream().map(Reader::checked).toList())
                .map(scan -> new Turn(scan, streams, false));
    }

    private Optional<Turn> keepWaiting(Reader reader, String reason) {
        queuedBoards.put(reader.slot(), reason);
        reader.setWaitingFor(reason);
        return Optional.empty();
    }

    /** Returns a scan together with those of the other boards that serve a chosen reader. */
    private List<ScanSetup> withScansOf(ScanSetup wanted, Predicate<Reader> chosen) {
        List<ScanSetup> others = served(other -> other.slot() != wanted.slot() && chosen.test(other)).stream()
                .flatMap(other -> other.scan().stream())
                .distinct()
                .toList();
        return plus(others, wanted);
    }

    private static List<ScanSetup> plus(List<ScanSetup> scans, ScanSetup another) {
        return Stream.concat(scans.stream(), Stream.of(another)).toList();
    }

    private List<Reader> served(Predicate<Reader> chosen) {
        return readers.stream()
                .filter(reader -> reader.scan().isPresent() && chosen.test(reader))
                .toList();
    }

    private static String owners(List<Reader> holders) {
        return holders.stream()
                .map(reader -> reader.owner().isEmpty() ? "another user" : Text.quote(reader.owner()))
                .distinct()
                .collect(Collectors.joining(", "));
    }
}
