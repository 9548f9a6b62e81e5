package io.tsadc.kura.record;

import java.util.OptionalLong;

/**
 * A reason for a record, and the frames that it is about.
 *
 * @param type such as {@code dip}
 * @param timeUs as in its event, if it has one
 * @param index the frame that is marked, and that the time before is counted from
 * @param lastIndex the frame that the time after is counted from
 * @param windowIndex the first of the frames that belong in the record whatever those times are
 * @param windowEnd the index after the last of them
 */
public record Cause(
        String type, String detail, OptionalLong timeUs, long index, long lastIndex, long windowIndex, long windowEnd) {
    /** Returns what happened at one frame. */
    public static Cause at(String type, String detail, OptionalLong timeUs, long index) {
        return new Cause(type, detail, timeUs, index, index, index, index + 1);
    }

    /** Returns an alarm, which all of a window has raised. */
    public static Cause alarm(String detail, long timeUs, long windowIndex, int samples) {
        long end = windowIndex + samples;
        return new Cause("alarm", detail, OptionalLong.of(timeUs), windowIndex, end, windowIndex, end);
    }

    /** Returns the trigger of a window. */
    public static Cause trigger(String detail, long index, long windowIndex, int samples) {
        return new Cause("trigger", detail, OptionalLong.empty(), index, index, windowIndex, windowIndex + samples);
    }

    /** Returns a request that was taken up at a frame. */
    public static Cause request(long index) {
        return at("request", "a record was requested", OptionalLong.empty(), index);
    }
}
