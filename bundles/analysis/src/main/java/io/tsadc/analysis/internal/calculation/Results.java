package io.tsadc.analysis.internal.calculation;

import io.tsadc.analysis.MeasurementEvent;
import io.tsadc.analysis.internal.window.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjLongConsumer;

/** Takes what one calculator finds. It lives as long as the run. */
public final class Results {
    // Long enough for a status to show a warning that only one short window gave.
    private static final long WARNING_MICROS = 10_000_000;

    private final String name;
    private final double[] values;
    private final List<MeasurementEvent> events = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private ObjLongConsumer<MeasurementEvent> begun = (event, index) -> {};
    private ObjLongConsumer<MeasurementEvent> ended = (event, index) -> {};
    private long nowMicros;
    private long warnedMicros;
    private boolean warnedInWindow;
    private boolean failed;
    private boolean waveformWanted;

    /** Room for this many values of the measurement with this name. */
    public Results(String name, int valueCount) {
        this.name = name;
        this.values = new double[valueCount];
    }

    /** Sets the value at this place of {@link Calculation#values()}. One that is not finite counts as not known. */
    public void put(int index, double value) {
        values[index] = Double.isFinite(value) ? value : Double.NaN;
    }

    /** Gives a cause and its remedy. It stands for ten seconds, or until a later window gives other warnings. */
    public void warn(String text) {
        if (!warnedInWindow) {
            warnings.clear();
        }
        warnedInWindow = true;
        warnedMicros = nowMicros;
        String line = name + ": " + text;
        if (!warnings.contains(line)) {
            warnings.add(line);
        }
    }

    /** Returns whether the column was clipped, and if so warns of it. */
    public boolean warnIfClipped(Column column) {
        if (column.clipped() > 0) {
            warn(column.channel().name() + " reaches the end of the input range, so the values are left out; use a"
                    + " wider or a bipolar range, or check the sensor");
        }
        return column.clipped() > 0;
    }

    /** Warns that the calculator itself is broken. */
    public void fail(String text) {
        warn(text);
        failed = true;
    }

    /** The name of the measurement. */
    public String name() {
        return name;
    }

    /** Sets who learns of {@link #eventBegan} and {@link #eventEnded}. */
    public void onEdges(ObjLongConsumer<MeasurementEvent> newBegun, ObjLongConsumer<MeasurementEvent> newEnded) {
        begun = newBegun;
        ended = newEnded;
    }

    /** Tells of an event's start, at the frame with this index. It is not reported yet. */
    public void eventBegan(MeasurementEvent event, long index) {
        begun.accept(event, index);
    }

    /** Reports an event that is still going on. */
    public void eventGoesOn(MeasurementEvent event) {
        events.add(event);
    }

    /** Reports an event that ended, or was last seen, at the frame with this index. */
    public void eventEnded(MeasurementEvent event, long index) {
        events.add(event);
        ended.accept(event, index);
    }

    /** Says that this window shows an event, so that a job with {@code waveform=on-alarm} sends it. */
    public void wantWaveform() {
        waveformWanted = true;
    }

    /** The first samples of the next window have come. */
    public void forgetWaveform() {
        waveformWanted = false;
    }

    /** Forgets the values of the last window. */
    public void beginWindow(long startMicros) {
        Arrays.fill(values, Double.NaN);
        nowMicros = startMicros;
        warnedInWindow = false;
        failed = false;
        if (Math.abs(nowMicros - warnedMicros) > WARNING_MICROS) {
            warnings.clear();
        }
    }

    /** Copies the values, and returns the place after the last. */
    public int copyTo(double[] target, int offset) {
        System.arraycopy(values, 0, target, offset, values.length);
        return offset + values.length;
    }

    /** Moves the events that were reported since the last call. */
    public void drainEventsTo(List<MeasurementEvent> target) {
        target.addAll(events);
        events.clear();
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public boolean hasFailed() {
        return failed;
    }

    public boolean wantsWaveform() {
        return waveformWanted;
    }
}
