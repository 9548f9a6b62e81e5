package io.tsadc.cli.records;

import io.tsadc.cli.mqtt.Terminal;
import java.io.PrintWriter;
import java.util.Locale;

/** Prints results and notices, and beneath them on a terminal a bar for the records that are being fetched. */
final class Progress {
    private static final int BAR_CHARS = 24;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean onTerminal;
    private int shownChars;

    Progress(PrintWriter out, PrintWriter err, boolean onTerminal) {
        this.out = out;
        this.err = err;
        this.onTerminal = onTerminal;
    }

    static String size(long bytes) {
        return bytes < 999_500 ? Math.round(bytes / 1e3) + " kB" : String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
    }

    /** Shows the bar, while the record of this number, counted from 1, is on its way. */
    void show(int number, int records, long doneBytes, long totalBytes) {
        if (onTerminal) {
            double share = Math.max(0, Math.min(1, (double) doneBytes / Math.max(1, totalBytes)));
            int filled = (int) (share * BAR_CHARS);
            String bar = "[" + "#".repeat(filled) + "-".repeat(BAR_CHARS - filled) + "] " + (int) (100 * share) + "%  "
                    + size(doneBytes) + " of " + size(totalBytes) + ", record " + number + " of " + records;
            err.print("\r" + bar + " ".repeat(Math.max(0, shownChars - bar.length())));
            err.flush();
            shownChars = Math.max(shownChars, bar.length());
        }
    }

    void hide() {
        if (shownChars > 0) {
            err.print("\r" + " ".repeat(shownChars) + "\r");
            err.flush();
            shownChars = 0;
        }
    }

    void result(String line) {
        print(out, line);
    }

    void notice(String line) {
        print(err, line);
    }

    private void print(PrintWriter stream, String line) {
        hide();
        stream.println(Terminal.line(line));
        stream.flush();
    }
}
