package io.tsadc.acquisition.internal.window;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Windows;
import io.tsadc.acquisition.internal.admission.CheckedRequest;

/** See {@link Windows#backToBack}. */
public final class BackToBackWindows implements Windows {
    private final Block window;
    private final Listener listener;

    public BackToBackWindows(Format format, int samples, Listener listener) {
        this.window = new Block(format, CheckedRequest.checkSamples(samples));
        this.listener = listener;
    }

    @Override
    public int unfinishedFrames() {
        return window.count();
    }

    @Override
    public void accept(Frames frames) {
        if (frames.gapBefore().isPresent()) {
            listener.onGap(frames.gapBefore().get(), window.count());
            window.begin(0, 0);
            window.setFormat(frames.format());
        }
        int at = 0;
        while (at < frames.count()) {
            if (window.count() == 0) {
                window.begin(
                        frames.firstIndex() + at,
                        frames.startMicros() + frames.format().microsFor(at));
            }
            int taken = Math.min(window.room(), frames.count() - at);
            window.append(frames, at, taken);
            at += taken;
            if (window.room() == 0) {
                try {
                    listener.onWindow(window);
                } finally {
                    window.begin(0, 0);
                }
            }
        }
    }
}
