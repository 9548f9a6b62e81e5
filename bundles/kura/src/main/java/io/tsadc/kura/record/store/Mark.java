package io.tsadc.kura.record.store;

/**
 * A cause, at its place in a record.
 *
 * @param frame counted from the record's first
 * @param timeUs as in the cause's event
 * @param ends true for the end of an event, which is not counted as a further cause if it is missed
 */
public record Mark(long frame, String cause, String detail, long timeUs, boolean ends) {}
