package io.tsadc.acquisition.internal.window;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Trigger;
import io.tsadc.acquisition.Windows;
import io.tsadc.acquisition.internal.admission.CheckedRequest;
import io.tsadc.hal.Coding;
import io.tsadc.hal.TsadcException;

/** See {@link Windows#triggered}. The latest frames go round a ring, which is unrolled when a window is complete. */
public final class TriggeredWindows implements Windows {
    private static final long NONE = Long.MAX_VALUE;

    private final Trigger trigger;
    private final Listener listener;
    private final int samples;
    private final Block ring;
    private final Block window;
    private final Coding coding;
    private final long holdOffFrames;

    private boolean begun;
    private boolean armed;
    private boolean forced;
    private long nextIndex;
    private long earliestIndex;
    private long holdOffEndIndex;
    private long lastIndexOfWindow = NONE;

    public TriggeredWindows(Format format, int samples, Trigger trigger, Listener listener) {
        if (trigger.preSamples() < 0 || trigger.preSamples() >= CheckedRequest.checkSamples(samples)) {
            throw TsadcException.badParameter(
                    trigger.preSamples() + " pre-trigger samples do not fit the window: use 0 to " + (samples - 1));
        }
        this.trigger = trigger;
        this.listener = listener;
        this.samples = samples;
        this.ring = new Block(format, samples);
        this.ring.grow(samples);
        this.window = new Block(format, samples);
        this.coding = format.codings().get(trigger.column());
        this.holdOffFrames = Math.round(trigger.holdOffSeconds() * format.rateHz());
    }

    @Override
    public void accept(Frames frames) {
        if (!begun || frames.gapBefore().isPresent()) {
            beginAt(frames);
        }
        short[] watched = frames.codes(trigger.column());
        float[] fine = frames.format().filtered() ? frames.fineCodes(trigger.column()) : null;
        int stored = 0;
        for (int at = 0; at < frames.count(); at++) {
            long index = frames.firstIndex() + at;
            double volts = fine == null ? coding.volts(watched[at]) : fine[at] * coding.voltsPerCode();
            boolean crossed = crosses(volts) && index >= holdOffEndIndex;
            if ((crossed || forced) && index >= earliestIndex) {
                int pre = trigger.preSamples();
                window.begin(index - pre, frames.startMicros() + frames.format().microsFor((long) at - pre));
                lastIndexOfWindow = index - pre + samples - 1;
                earliestIndex = lastIndexOfWindow + 1;
                holdOffEndIndex = crossed ? index + holdOffFrames : holdOffEndIndex;
            }
            if (index == lastIndexOfWindow) {
                store(frames, stored, at + 1);
                stored = at + 1;
                finishWindow();
            }
        }
        store(frames, stored, frames.count());
        nextIndex = frames.firstIndex() + frames.count();
    }

    @Override
    public int unfinishedFrames() {
        return lastIndexOfWindow == NONE ? 0 : (int) (nextIndex - window.firstIndex());
    }

    @Override
    public void triggerNow() {
        forced = true;
    }

    private void beginAt(Frames frames) {
        int unfinished = unfinishedFrames();
        window.setFormat(frames.format());
        begun = true;
        armed = false;
        lastIndexOfWindow = NONE;
        earliestIndex = frames.firstIndex() + trigger.preSamples();
        frames.gapBefore().ifPresent(gap -> listener.onGap(gap, unfinished));
    }

    private boolean crosses(double volts) {
        double beyondVolts = (volts - trigger.levelVolts()) * (trigger.rising() ? 1 : -1);
        boolean crossed = armed && beyondVolts >= 0;
        armed = !crossed && (armed || beyondVolts < -trigger.hysteresisVolts());
        return crossed;
    }

    private void store(Frames frames, int from, int to) {
        int at = from;
        while (at < to) {
            int place = (int) ((frames.firstIndex() + at) % samples);
            int length = Math.min(to - at, samples - place);
            ring.copy(frames, at, place, length);
            at += length;
        }
    }

    private void finishWindow() {
        int oldest = (int) (window.firstIndex() % samples);
        window.append(ring, oldest, samples - oldest);
        window.append(ring, 0, oldest);
        lastIndexOfWindow = NONE;
        forced = false;
        listener.onWindow(window);
    }
}
