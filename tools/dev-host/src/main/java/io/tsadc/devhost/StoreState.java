package io.tsadc.devhost;

/** The states that Kura's message store can be in. */
public enum StoreState {
    WORKING,

    /** Every message is refused, replies too, as during a rollback. */
    ABSENT,

    /** Messages that have been sent stay, until only replies find room. */
    HOUSEKEEPER_STOPPED
}
