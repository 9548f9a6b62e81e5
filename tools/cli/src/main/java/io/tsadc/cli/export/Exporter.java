package io.tsadc.cli.export;

import io.tsadc.cli.mqtt.Arrival;
import io.tsadc.cli.mqtt.PrintingListener;
import io.tsadc.cli.mqtt.Recent;
import io.tsadc.cli.mqtt.Wording;
import io.tsadc.telemetry.Content;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Waveform;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Saves what arrives, and prints the path of each new file. */
final class Exporter extends PrintingListener {
    private static final int JOBS_REMEMBERED = 1000;

    private final Folder folder;
    private final FileFormat format;
    private final Csv csv;
    private final PrintWriter out;
    private final Logs logs;
    private final Map<List<String>, List<String>> statusesShown = new Recent<>(JOBS_REMEMBERED);
    private long waveformsWanted;

    Exporter(Folder folder, FileFormat format, Csv csv, long waveformsWanted, PrintWriter out, PrintWriter err) {
        super(err);
        this.folder = folder;
        this.format = format;
        this.csv = csv;
        this.waveformsWanted = waveformsWanted;
        this.out = out;
        this.logs = new Logs(folder, csv, this::announce);
    }

    @Override
    protected void accept(Arrival arrival) throws IOException {
        if (arrival.missing() > 0) {
            warn(arrival.gateway(), arrival.header(), arrival.missingText());
        }
        Content content = arrival.telemetry().content();
        if (content instanceof Summary summary) {
            logs.add(arrival, summary);
        } else if (content instanceof Event event) {
            logs.add(arrival, event);
            warn(arrival.gateway(), arrival.header(), event.detail());
        } else if (content instanceof Status status) {
            report(arrival, status);
        }
    }

    /** Reports each change of a job's status, but not that a job is well from the start. */
    private void report(Arrival arrival, Status status) {
        List<String> lines = Wording.lines(status);
        boolean isWell = status.state().equals(Status.RUNNING) && status.healthy() && lines.size() == 1;
        List<String> job = List.of(arrival.gateway(), arrival.header().job());
        List<String> before = isWell ? statusesShown.remove(job) : statusesShown.put(job, lines);
        if (isWell ? before != null : !lines.equals(before)) {
            lines.forEach(line -> warn(arrival.gateway(), arrival.header(), line));
        }
    }

    @Override
    public void onWaveform(Arrival lastPiece, Waveform waveform) throws IOException {
        FileName name = FileName.of(
                lastPiece, waveform.window().startUs(), waveform.channel().name());
        Map<String, Folder.Content> files = new LinkedHashMap<>();
        if (format == FileFormat.CSV) {
            files.put(".csv", stream -> WaveformFiles.writeCsv(waveform, csv, stream));
        } else {
            files.put(".json", stream -> WaveformFiles.writeDescription(lastPiece, waveform, stream));
            files.put(".wav", stream -> WaveformFiles.writeWav(waveform, stream));
        }
        folder.create(name, files).forEach(this::announce);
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
