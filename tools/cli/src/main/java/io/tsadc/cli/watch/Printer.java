package io.tsadc.cli.watch;

import io.tsadc.cli.mqtt.Arrival;
import io.tsadc.cli.mqtt.PrintingListener;
import io.tsadc.telemetry.Waveform;
import java.io.PrintWriter;
import java.util.List;

/** Prints messages until enough have come or nobody reads the output any more. */
final class Printer extends PrintingListener {
    private final Layout layout;
    private final PrintWriter out;
    private long wanted;

    Printer(Layout layout, long wanted, PrintWriter out, PrintWriter err) {
        super(err);
        this.layout = layout;
        this.wanted = wanted;
        this.out = out;
    }

    @Override
    protected void accept(Arrival arrival) {
        wanted--;
        print(layout.message(arrival));
    }

    @Override
    public void onWaveform(Arrival lastPiece, Waveform waveform) {
        print(layout.waveform(lastPiece, waveform));
    }

    private void print(List<String> lines) {
        lines.forEach(out::println);
        out.flush();
    }

    @Override
    public boolean isDone() {
        // System.out keeps a closed pipe to itself, so a writer on top of it sees no error.
        return wanted <= 0 || out.checkError() || System.out.checkError();
    }
}
