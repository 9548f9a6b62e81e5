package io.tsadc.cli.mqtt;

import io.tsadc.telemetry.Header;
import io.tsadc.telemetry.WaveformJoiner;
import java.io.IOException;
import java.io.PrintWriter;

/** A listener for a terminal, which reports trouble on standard error and adds it up. */
public abstract class PrintingListener implements Listener {
    /** A shared broker may carry any amount of foreign traffic. */
    private static final int SKIPS_EXPLAINED = 10;

    private final PrintWriter err;
    private long skipped;
    private long incomplete;
    private long missing;
    private long received;
    private boolean silenceExplained;

    protected PrintingListener(PrintWriter err) {
        this.err = err;
    }

    /** Handles a message that has been counted. */
    protected abstract void accept(Arrival arrival) throws IOException;

    @Override
    public final void onTelemetry(Arrival arrival) throws IOException {
        received++;
        missing += arrival.missing();
        accept(arrival);
    }

    @Override
    public final void onIncomplete(WaveformJoiner.Incomplete waveform) {
        incomplete++;
        warn(waveform.origin(), waveform.header(), describe(waveform));
    }

    /** Says in one line which waveform was given up, and why. */
    public static String describe(WaveformJoiner.Incomplete waveform) {
        return "incomplete waveform of " + waveform.channel().name() + " in window "
                + waveform.window().number() + ": " + waveform.reason();
    }

    @Override
    public final void onSkipped(String topic, String reason) {
        skipped++;
        if (skipped <= SKIPS_EXPLAINED) {
            print("skipped a message on " + topic + ": " + reason);
        } else if (Long.toString(skipped).matches("10+")) {
            print("skipped " + skipped + " messages so far; --topic can leave out foreign ones");
        }
    }

    @Override
    public final void onConnection(boolean connected, String detail) {
        print(detail);
    }

    @Override
    public final void onSilence() {
        silenceExplained = true;
        print("nothing has arrived (a job may be silent for a minute); check that the broker's access list lets this"
                + " user read the topics, that --topic fits, and that a gateway is connected");
    }

    protected final void warn(String gateway, Header header, String text) {
        print(gateway + " " + header.job() + ": " + text);
    }

    /** Prints the closing line. */
    public final void printTotals() {
        if (received + skipped == 0 && !silenceExplained) {
            onSilence();
        }
        print("messages: " + received + " received, " + missing + " missing, " + skipped
                + " skipped; incomplete waveforms: " + incomplete);
    }

    private void print(String text) {
        err.println(Terminal.line(text));
        err.flush();
    }
}
