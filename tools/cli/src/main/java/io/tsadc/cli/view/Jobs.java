package io.tsadc.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tsadc.cli.mqtt.Arrival;
import io.tsadc.cli.mqtt.Listener;
import io.tsadc.cli.mqtt.PrintingListener;
import io.tsadc.telemetry.Header;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.WaveformJoiner;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All that the page can show, in bounded memory. The feed writes and the browser's requests read. */
final class Jobs implements Listener {
    private final long maxBytes;
    /** The job that has been silent longest comes first. */
    private final Map<String, Job> byId = new LinkedHashMap<>();

    private long heldBytes;
    private boolean connected;
    private String connection = "";
    private long skipped;
    private String lastSkipped = "";
    private long forgotten;

    Jobs(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    @Override
    public void onTelemetry(Arrival arrival) {
        change(arrival.gateway(), arrival.header(), job -> job.add(arrival));
    }

    @Override
    public void onWaveform(Arrival lastPiece, Waveform waveform) {
        change(lastPiece.gateway(), lastPiece.header(), job -> job.add(lastPiece.header(), waveform));
    }

    @Override
    public void onIncomplete(WaveformJoiner.Incomplete waveform) {
        change(
                waveform.origin(),
                waveform.header(),
                job -> job.log(waveform.window().startUs() / 1000, "incomplete", PrintingListener.describe(waveform)));
    }

    @Override
    public synchronized void onSkipped(String topic, String reason) {
        skipped++;
        lastSkipped = topic + ": " + reason;
    }

    @Override
    public synchronized void onConnection(boolean isConnected, String detail) {
        connected = isConnected;
        connection = detail;
    }

    private synchronized void change(String gateway, Header header, Consumer<Job> change) {
        // From the names, so that a bookmark still finds its job after a restart.
        String id = UUID.nameUUIDFromBytes((gateway + "\0" + header.job()).getBytes(UTF_8))
                .toString();
        Job job = byId.remove(id);
        if (job == null) {
            job = new Job(id, gateway, header);
        } else {
            heldBytes -= job.sizeBytes();
        }
        change.accept(job);
        if (job.sizeBytes() > maxBytes) {
            job.dropWaveforms();
        }
        heldBytes += job.sizeBytes();
        for (Iterator<Job> stalest = byId.values().iterator(); heldBytes > maxBytes && stalest.hasNext(); ) {
            heldBytes -= stalest.next().sizeBytes();
            stalest.remove();
            forgotten++;
        }
        byId.put(id, job);
    }

    synchronized Map<String, Object> overview() {
        return Map.of(
                "connected", connected,
                "connection", connection,
                "skipped", skipped,
                "lastSkipped", lastSkipped,
                "forgotten", forgotten,
                "jobs", byId.values().stream().map(Job::overview).toList());
    }

    /** Reads from one job. What the reader returns must not change afterwards. */
    synchronized <T> Optional<T> read(String id, Function<Job, @Nullable T> reader) {
        return Optional.ofNullable(byId.get(id)).map(reader);
    }
}
