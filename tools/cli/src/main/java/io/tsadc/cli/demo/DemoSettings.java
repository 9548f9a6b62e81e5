package io.tsadc.cli.demo;

import static java.util.Objects.requireNonNull;

import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Snapshot;
import io.tsadc.wire.WireException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads the snapshots that a demo starts with. */
final class DemoSettings {
    private static final String SIMULATOR_PID = "io.tsadc.Simulator";

    private DemoSettings() {}

    /**
     * Returns the settings of these files in order, or with none the demo's own. A snapshot for real boards must leave
     * the simulator alone, so its signals are in a file of the same name in the folder {@code simulated} beside it.
     */
    static List<ComponentConfig> read(List<Path> snapshots) throws IOException, WireException {
        if (snapshots.isEmpty()) {
            try (InputStream scene = requireNonNull(DemoSettings.class.getResourceAsStream("scene.xml"))) {
                return Snapshot.read(scene.readAllBytes());
            }
        }
        List<ComponentConfig> settings = new ArrayList<>();
        for (Path snapshot : snapshots) {
            List<ComponentConfig> own = Snapshot.read(snapshot);
            Path signals = snapshot.resolveSibling("simulated").resolve(snapshot.getFileName());
            if (!setsSimulator(own) && Files.exists(signals)) {
                settings.addAll(Snapshot.read(signals));
            }
            settings.addAll(own);
        }
        return settings;
    }

    static boolean setsSimulator(List<ComponentConfig> settings) {
        return settings.stream().anyMatch(component -> component.pid().equals(SIMULATOR_PID));
    }
}
