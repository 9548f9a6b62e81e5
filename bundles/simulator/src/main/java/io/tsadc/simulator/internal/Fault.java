package io.tsadc.simulator.internal;

import java.util.ArrayList;
import java.util.List;

/** One kind of fault on one board, over any number of schedules. */
final class Fault {
    private final List<Occurrences> schedules = new ArrayList<>();
    private long seen;

    void add(Occurrences schedule) {
        schedules.add(schedule);
    }

    boolean holds(long nanos) {
        for (int i = 0; i < schedules.size(); i++) {
            if (schedules.get(i).nanosLeft(nanos) > 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns true if it has begun since the last call, so that a short fault between two cycles still counts. */
    boolean struck(long nanos) {
        long begun = 0;
        for (int i = 0; i < schedules.size(); i++) {
            begun += schedules.get(i).begunBy(nanos);
        }
        boolean news = begun > seen;
        seen = begun;
        return news;
    }
}
