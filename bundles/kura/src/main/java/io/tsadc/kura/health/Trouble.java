package io.tsadc.kura.health;

/** What can keep a job from doing what it was set to do, in the order in which its status lists them. */
public enum Trouble {
    /** The job waits for something, or its settings were refused. */
    OBSTACLE(false),
    /** Sampling has failed or is stalled. */
    FAILURE(true),
    BOARD_LOSS(true),
    /** The job cannot keep up, or lost frames in the gateway. */
    LOAD(true),
    /** A window is overdue, or scheduled captures are skipped. */
    SHORTFALL(true),
    MEASUREMENT(true),
    /** Messages are not getting out. */
    UPLINK(false),
    UPLINK_LOSS(true);

    private final boolean losesData;

    Trouble(boolean losesData) {
        this.losesData = losesData;
    }

    /** Returns true if it costs data, so that it is told for a while even if it was over at once. */
    boolean losesData() {
        return losesData;
    }
}
