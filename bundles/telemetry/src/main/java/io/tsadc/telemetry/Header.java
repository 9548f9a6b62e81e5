package io.tsadc.telemetry;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * What every message says about itself.
 *
 * @param job the job's true name, which its topic level may not be
 * @param run new whenever numbering restarts
 * @param seq counts from 0 for each job, run and kind
 * @param source {@code hardware}, {@code simulator} or {@code none}
 */
public record Header(Kind kind, String job, String run, long seq, String source) {
    static final int SCHEMA = 1;
    static final Set<String> METRICS = Set.of("schema", "kind", "job", "run", "seq", "source");

    Map<String, Object> toMetrics() {
        Map<String, Object> metrics = new LinkedHashMap<>();
        metrics.put("schema", SCHEMA);
        metrics.put("kind", kind.label());
        metrics.put("job", job);
        metrics.put("run", run);
        metrics.put("seq", seq);
        metrics.put("source", source);
        return metrics;
    }

    static Header read(Metrics metrics) throws TelemetryException {
        long schema = metrics.whole("schema");
        if (schema > SCHEMA) {
            throw new TelemetryException(
                    "the message has schema " + schema + " and this version reads schema " + SCHEMA + "; upgrade it");
        }
        metrics.between("schema", 1, SCHEMA);
        String label = metrics.text("kind");
        Kind kind = Arrays.stream(Kind.values())
                .filter(candidate -> candidate.label().equals(label))
                .findFirst()
                .orElseThrow(() -> metrics.wrong("kind", "summary, waveform, event or status"));
        return new Header(kind, metrics.text("job"), metrics.text("run"), metrics.count("seq"), metrics.text("source"));
    }
}
