package io.tsadc.acquisition.internal;

import io.tsadc.acquisition.Plan;
import io.tsadc.hal.Bus;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import io.tsadc.hal.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The readers of one bus in the order in which they came, and whose turn it is. Safe for any thread. */
final class ReaderQueue {
    private static final int MAX_READERS = 1000;

    /**
     * A reader that can begin.
     *
     * @param lead the demand whose scan it reads, which is either running or to be started
     */
    record Turn(Reader reader, Demand lead) {}

    private final Clock clock;
    private final Limits limits;
    private final List<Reader> readers = new ArrayList<>();
    private final Map<Integer, Demand> failedLeads = new HashMap<>();
    private boolean closed;

    ReaderQueue(Clock clock, Limits limits) {
        this.clock = clock;
        this.limits = limits;
    }

    synchronized Plan plan(Bus bus, Demand demand, boolean streaming) {
        String owner = demand.request().owner();
        List<Reader> others = readers.stream()
                .filter(reader ->
                        owner.isEmpty() || !reader.demand().request().owner().equals(owner))
                .toList();
        Admission admission = new Admission(others, limits.busBudget());
        Demand lead = admission.leadFor(demand, streaming);
        admission.checkBudget(lead);
        return new Plan(
                demand.format(bus, lead, lead.pacing()),
                lead.pacing().wordsPerScan(),
                lead.pacing().wordsPerSecond(),
                admission.wordsPerSecondBeside(demand.slot()));
    }

    synchronized void add(Reader reader) {
        if (closed) {
            throw Session.withdrawn();
        }
        readers.removeIf(Reader::ended);
        if (readers.size() >= MAX_READERS) {
            throw new TsadcException(
                    ErrorCode.BUSY, MAX_READERS + " captures and streams are open: wait for some to end");
        }
        Admission admission = new Admission(readers, limits.busBudget());
        boolean streaming = reader instanceof StreamReader;
        Demand lead = admission.leadFor(reader.demand(), streaming);
        Optional<Claim> claim = admission.claimOn(lead.slot());
        claim.ifPresent(shared -> shared.follow(lead));
        reader.setClaim(claim.isEmpty() && streaming ? Optional.of(newClaim(lead, admission)) : claim);
        readers.add(reader);
    }

    /** Streams that shared a failed scan come back one by one, so the first takes it up again for all. */
    private Claim newClaim(Demand first, Admission admission) {
        Demand failed = failedLeads.remove(first.slot());
        boolean resumes = failed != null
                && failed.board().equals(first.board())
                && first.fits(failed)
                && failed.wordsPerSecond() + admission.wordsPerSecondBeside(first.slot()) <= limits.busBudget();
        return new Claim(resumes ? Objects.requireNonNull(failed) : first, clock.nanos());
    }

    synchronized void noteFailure(Claim claim) {
        failedLeads.put(claim.lead().slot(), claim.lead());
    }

    synchronized boolean anyWaiting() {
        readers.removeIf(Reader::ended);
        return readers.stream().anyMatch(Reader::waiting);
    }

    /**
     * Returns the first waiting reader that can begin. One that waits for its board holds up those behind it on that
     * board, and one that waits for the bus holds up all new scans, so that none starves.
     */
    synchronized Optional<Turn> nextTurn(Map<Integer, RunningScan> scans) {
        Set<Integer> heldUp = new HashSet<>();
        boolean busHeldUp = false;
        for (Reader reader : List.copyOf(readers)) {
            if (!reader.waiting()) {
                continue;
            }
            Demand lead = reader.claim().map(Claim::lead).orElse(reader.demand());
            RunningScan scan = scans.get(lead.slot());
            if (scan != null && scan.serves(reader)) {
                return Optional.of(new Turn(reader, scan.lead()));
            }
            boolean gathering = reader.claim()
                    .filter(claim -> !claim.gathered(clock.nanos()))
                    .isPresent();
            if (busHeldUp || scan != null || gathering || heldUp.contains(lead.slot())) {
                heldUp.add(lead.slot());
                if (scan != null) {
                    reader.setWaitingFor("board " + lead.slot() + " is held by " + owners(List.of(scan)));
                } else {
                    reader.setWaitingFor(gathering ? null : busHolders(scans));
                }
            } else if (load(scans) + lead.wordsPerSecond() <= limits.busBudget()) {
                reader.claim().ifPresent(Claim::start);
                return Optional.of(new Turn(reader, lead));
            } else {
                reader.setWaitingFor(busHolders(scans));
                busHeldUp = canEverRun(reader, lead);
            }
        }
        return Optional.empty();
    }

    private static @Nullable String busHolders(Map<Integer, RunningScan> scans) {
        return scans.isEmpty() ? null : "the bus is held by " + owners(scans.values());
    }

    private static String owners(Collection<RunningScan> scans) {
        return scans.stream()
                .flatMap(scan -> scan.readers().stream())
                .map(reader -> reader.demand().request().owner())
                .map(owner -> owner.isEmpty() ? "another user" : Text.quote(owner))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private static double load(Map<Integer, RunningScan> scans) {
        return scans.values().stream()
                .mapToDouble(scan -> scan.lead().wordsPerSecond())
                .sum();
    }

    // Streams that came later, or a lower budget, may have left no room for good.
    private boolean canEverRun(Reader reader, Demand lead) {
        try {
            new Admission(readers, limits.busBudget()).checkBudget(lead);
            return true;
        } catch (TsadcException e) {
            reader.fail(e);
            return false;
        }
    }

    /** Takes no more readers, and returns those that there are. */
    synchronized List<Reader> close() {
        closed = true;
        return List.copyOf(readers);
    }
}
