package io.tsadc.acquisition.internal.reader;

import io.tsadc.acquisition.internal.admission.Admission;
import io.tsadc.acquisition.internal.admission.BusCapacity;
import io.tsadc.acquisition.internal.admission.Limits;
import io.tsadc.acquisition.internal.scan.Scheduler;
import io.tsadc.hal.BusCost;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.time.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The readers of one bus, in the order in which they came. Safe for any thread. */
public final class ReaderQueue {
    private static final int MAX_READERS = 1000;

    private final Limits limits;
    private final BusCost cost;
    private final List<Reader> readers = new ArrayList<>();
    private int scheduledBudget;
    private boolean closed;

    public ReaderQueue(Limits limits, BusCost cost) {
        this.limits = limits;
        this.cost = cost;
    }

    public BusCapacity capacity() {
        return new BusCapacity(limits.busBudget(), cost);
    }

    /** Returns the admission as it would be without one owner's streams. */
    public synchronized Admission admissionWithout(String owner) {
        return new Admission(
                readers.stream()
                        .filter(reader -> owner.isEmpty() || !reader.owner().equals(owner))
                        .toList(),
                capacity());
    }

    public synchronized void add(Reader reader) {
        if (closed) {
            throw new TsadcException(ErrorCode.NO_BUS, String.valueOf(Reader.WITHDRAWN.getMessage()));
        }
        if (readers.size() >= MAX_READERS && !readers.removeIf(Reader::ended)) {
            throw new TsadcException(
                    ErrorCode.BUSY, MAX_READERS + " captures and streams are open: wait for some to end");
        }
        new Admission(readers, capacity()).scanFor(reader.checked(), reader.streaming());
        readers.add(reader);
    }

    /** Returns the readers that can begin next. While nothing changes, it allocates nothing. */
    public synchronized Optional<Scheduler.Turn> nextTurn(long nanos) {
        boolean changed = scheduledBudget != limits.busBudget();
        for (int i = readers.size() - 1; i >= 0; i--) {
            changed |= readers.get(i).waiting();
            if (readers.get(i).ended()) {
                readers.remove(i);
                changed = true;
            }
        }
        if (!changed) {
            return Optional.empty();
        }
        BusCapacity capacity = capacity();
        scheduledBudget = capacity.budgetWordsPerSecond();
        return new Scheduler(readers, capacity, nanos).nextTurn();
    }

    /** Returns how soon a reader needs the engine's next step. */
    public synchronized long nanosUntilStep(long nanos) {
        long waitNanos = Task.IDLE;
        for (int i = 0; i < readers.size(); i++) {
            waitNanos = Math.min(waitNanos, readers.get(i).nanosUntilStep(nanos));
        }
        return waitNanos;
    }

    /** Takes no more readers. */
    public synchronized void close() {
        closed = true;
    }

    public synchronized void failAll(TsadcException failure) {
        for (int i = 0; i < readers.size(); i++) {
            readers.get(i).fail(failure);
        }
    }
}
