package io.tsadc.kura.job;

import io.tsadc.hal.config.Settings;
import io.tsadc.kura.state.Entries;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Keeps a job's last good settings in a state file, since Kura stores only the latest. Those are kept too: a job that
 * starts with any others is a new job of that name, whose deletion we missed. For the job's worker.
 */
final class LastGoodSettings {
    private static final String GOOD = "good";
    private static final String LATEST = "latest";

    private final String job;
    private final Entries<Map<String, String>> file;
    private final Function<Map<String, ?>, Map<String, Object>> fingerprint;
    private Map<String, ?> first = Map.of();
    private Update latest = Update.NONE;
    private Optional<Map<String, ?>> kept = Optional.empty();

    /** Takes a function that gives equal maps for settings that differ only in spelling. */
    LastGoodSettings(
            String job, Entries<Map<String, String>> file, Function<Map<String, ?>, Map<String, Object>> fingerprint) {
        this.job = job;
        this.file = file;
        this.fingerprint = fingerprint;
    }

    void follow(Update update) {
        first = latest.number() == 0 ? update.properties() : first;
        latest = update;
        kept = Optional.empty();
    }

    /** Returns the settings from before a restart, if they are this job's. */
    Optional<Map<String, ?>> inherit() {
        Map<String, Map<String, String>> entry = file.get(job);
        Map<String, String> good = entry.get(GOOD);
        if (good == null) {
            return Optional.empty();
        }
        if (fingerprint.apply(entry.getOrDefault(LATEST, good)).equals(fingerprint.apply(first))) {
            return Optional.of(good);
        }
        file.discard(job);
        return Optional.empty();
    }

    void keep(Map<String, ?> good) {
        if (!kept.equals(Optional.of(good))) {
            Map<String, Map<String, String>> entry = new TreeMap<>(Map.of(GOOD, texts(good)));
            if (!fingerprint.apply(good).equals(fingerprint.apply(latest.properties()))) {
                entry.put(LATEST, texts(latest.properties()));
            }
            file.put(job, entry);
            kept = Optional.of(good);
        }
    }

    void forget() {
        file.put(job, Map.of());
    }

    /** Returns the properties that a job reads, and no others. */
    private Map<String, String> texts(Map<String, ?> properties) {
        Settings settings = new Settings(properties);
        Map<String, String> texts = new TreeMap<>();
        fingerprint.apply(properties).keySet().forEach(key -> texts.put(key, settings.text(key, "")));
        texts.values().removeIf(String::isEmpty);
        return texts;
    }
}
