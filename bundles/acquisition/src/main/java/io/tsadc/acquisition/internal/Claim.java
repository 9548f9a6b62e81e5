package io.tsadc.acquisition.internal;

/** The scan that the streams on one board share. Until it starts, a wider or faster stream may take the lead. */
final class Claim {
    // Jobs that start together, as after a swap, should share a board in whatever order they come.
    private static final long GATHER_NANOS = 100_000_000;

    private final long madeNanos;
    private Demand lead;
    private boolean started;

    Claim(Demand lead, long nanos) {
        this.lead = lead;
        this.madeNanos = nanos;
    }

    Demand lead() {
        return lead;
    }

    boolean started() {
        return started;
    }

    void follow(Demand wider) {
        lead = wider;
    }

    boolean gathered(long nanos) {
        return nanos - madeNanos >= GATHER_NANOS;
    }

    void start() {
        started = true;
    }
}
