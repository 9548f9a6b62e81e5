package io.tsadc.cli.watch;

import io.tsadc.cli.mqtt.Arrival;
import io.tsadc.telemetry.Waveform;
import java.util.List;

/** A way to show telemetry as lines of text. */
interface Layout {
    List<String> message(Arrival arrival);

    /** Returns the lines for a waveform that its last piece has made whole. */
    List<String> waveform(Arrival lastPiece, Waveform waveform);
}
