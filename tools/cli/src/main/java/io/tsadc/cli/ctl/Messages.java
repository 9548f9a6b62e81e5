package io.tsadc.cli.ctl;

import java.io.PrintWriter;
import java.util.Locale;

/** Everything that is not data: notes, warnings and the progress bar, which gives way to them. For any thread. */
final class Messages {
    private static final int BAR_CELLS = 30;

    private final PrintWriter err;
    private String shown = "";

    Messages(PrintWriter err) {
        this.err = err;
    }

    synchronized void say(String line) {
        clearProgress();
        err.println(line);
        err.flush();
    }

    void warn(String line) {
        say("warning: " + line);
    }

    /** Shows how far a run is. One without an end has {@link Long#MAX_VALUE} frames. */
    synchronized void showProgress(long frames, long endFrames, double rateHz) {
        long seconds = (long) ((double) frames / rateHz);
        if (endFrames == Long.MAX_VALUE) {
            draw(clock(seconds) + " sampled; Ctrl-C ends");
            return;
        }
        double done = (double) frames / (double) endFrames;
        int cells = (int) (done * BAR_CELLS);
        long secondsLeft = (long) Math.ceil((double) (endFrames - frames) / rateHz);
        draw("[" + "#".repeat(cells) + "-".repeat(BAR_CELLS - cells) + "] " + (int) (done * 100) + "%, "
                + clock(secondsLeft) + " left");
    }

    private static String clock(long seconds) {
        return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }

    private void draw(String line) {
        if (!line.equals(shown)) {
            err.print("\r" + line + " ".repeat(Math.max(0, shown.length() - line.length())));
            err.flush();
            shown = line;
        }
    }

    synchronized void clearProgress() {
        if (!shown.isEmpty()) {
            // Two more, for the ^C that a terminal echoes.
            err.print("\r" + " ".repeat(shown.length() + 2) + "\r");
            err.flush();
            shown = "";
        }
    }
}
