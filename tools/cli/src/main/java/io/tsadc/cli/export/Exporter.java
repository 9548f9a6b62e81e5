package io.tsadc.cli.export;

import io.tsadc.cli.mqtt.Arrival;
import io.tsadc.cli.mqtt.PrintingListener;
import io.tsadc.telemetry.Content;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Waveform;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Saves what arrives, and prints the path of each new file. */
final class Exporter extends PrintingListener {
    private final Folder folder;
    private final FileFormat format;
    private final PrintWriter out;
    private final SummaryLogs summaries;
    private long waveformsWanted;

    Exporter(Folder folder, FileFormat format, long waveformsWanted, PrintWriter out, PrintWriter err) {
        super(err);
        this.folder = folder;
        this.format = format;
        this.waveformsWanted = waveformsWanted;
        this.out = out;
        this.summaries = new SummaryLogs(folder, this::announce);
    }

    @Override
    protected void accept(Arrival arrival) throws IOException {
        if (arrival.missing() > 0) {
            warn(arrival.gateway(), arrival.header(), arrival.missingText());
        }
        Content content = arrival.telemetry().content();
        if (content instanceof Summary summary) {
            summaries.add(arrival, summary);
        } else if (content instanceof Event event) {
            warn(arrival.gateway(), arrival.header(), event.detail());
        } else if (content instanceof Status status && !status.state().equals(Status.RUNNING)) {
            warn(arrival.gateway(), arrival.header(), status.state() + ": " + status.detail());
        }
    }

    @Override
    public void onWaveform(Arrival lastPiece, Waveform waveform) throws IOException {
        String stem =
                Folder.stem(lastPiece, waveform.window(), waveform.channel().name());
        Map<String, Folder.Filling> files = new LinkedHashMap<>();
        if (format == FileFormat.CSV) {
            files.put(".csv", stream -> WaveformFiles.writeCsv(waveform, stream));
        } else {
            files.put(".json", stream -> WaveformFiles.writeDescription(lastPiece, waveform, stream));
            files.put(".wav", stream -> WaveformFiles.writeWav(waveform, stream));
        }
        folder.create(stem, files).forEach(this::announce);
        waveformsWanted--;
    }

    private void announce(Path file) {
        out.println(file);
        out.flush();
    }

    @Override
    public boolean isDone() {
        return waveformsWanted <= 0;
    }
}
