package io.tsadc.acquisition;

import io.tsadc.acquisition.internal.window.BackToBackWindows;
import io.tsadc.acquisition.internal.window.TriggeredWindows;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** Cuts a stream into windows of equal length, none of which spans a gap. For one thread. */
@ProviderType
public interface Windows {
    /** Is called from within {@link #accept}. */
    @ConsumerType
    interface Listener {
        /** Takes a full window, which is valid only during the call. */
        void onWindow(Frames window);

        /**
         * Learns of a loss.
         *
         * @param unfinishedFrames the frames just before the gap, in a window that it kept from being finished
         */
        void onGap(Gap gap, int unfinishedFrames);
    }

    /** Makes windows that follow each other with no frame between. */
    static Windows backToBack(Format format, int samples, Listener listener) {
        return new BackToBackWindows(format, samples, listener);
    }

    /**
     * Makes a window around each trigger. A crossing does not fire while a window is being filled, during the
     * hold-off, or before the pre-trigger frames have been seen since the start or the last gap.
     */
    static Windows triggered(Format format, int samples, Trigger trigger, Listener listener) {
        return new TriggeredWindows(format, samples, trigger, listener);
    }

    /** Takes the stream's next frames. */
    void accept(Frames frames);

    /** Returns the frames of the window that is being filled, or 0 if there is none. */
    int unfinishedFrames();

    /**
     * Has a window made as soon as can be, whatever the values, unless one is being filled. It neither waits for the
     * hold-off nor starts one. Back-to-back windows come anyway.
     */
    default void triggerNow() {}
}
