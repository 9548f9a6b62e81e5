package io.tsadc.benchmarks.gateway;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the gateway's one job does in a leg of the benchmark. Board 0 of the FIFO model is an ADC24. */
enum Scenario {
    /** The headline: a full bus, with a spectrum and an envelope of each channel. */
    VIBRATION(
            4 * 62_500,
            Map.of(
                    "channels",
                    "0-3",
                    "rate.hz",
                    "62500",
                    "samples",
                    "8192",
                    "spectrum",
                    "true",
                    "envelope.band",
                    "2000-6000")),
    /**
     * The same on a board that overruns after 2 ms, as a real one does. In the other scenarios the board keeps
     * its words for a late drain, so that they show what the core can do and not how often the machine stands still.
     */
    STRICT(VIBRATION.wordsPerSecond, VIBRATION.properties),
    /** The same bus load, filtered down to a twentieth. */
    FILTERED(
            4 * 62_500,
            Map.of("channels", "0-3", "rate.hz", "3125", "scan.hz", "62500", "samples", "2048", "spectrum", "true")),
    /** Four accelerometers, for which the model gives noise, each with its velocity and its bearing's scores. */
    BEARINGS(
            4 * 10_000,
            Map.of(
                    "channels", "0-3",
                    "rate.hz", "10000",
                    "samples", "20000",
                    "channel.table", "channel,unit,scale\n" + forFourChannels("#,g,10"),
                    "measurements", forFourChannels("""
                        v# velocity channel=#
                        b# bearing channel=# speed=1480 outer=3.585 inner=5.415 ball=2.357"""))),
    /** The model gives a sawtooth of 128 scans on channels 4, 8 and 12, which at this rate has 50 Hz. */
    METER(
            16 * 6400,
            Map.of(
                    "channels", "4,8,12,1,2,3",
                    "rate.hz", "6400",
                    "samples", "1280",
                    "channel.table", """
                        channel,name,unit,scale,offset
                        4,u1,V,10240,-3597
                        8,u2,V,10240,-6797
                        12,u3,V,10240,-9997
                        1,i1,A,10,0
                        2,i2,A,10,0
                        3,i3,A,10,0
                        """,
                    "measurements", "feeder power voltage=u1,u2,u3 current=i1,i2,i3 nominal=230")),
    /** The meter with a history, and no cause. */
    RECORDING(METER.wordsPerSecond, withRecords(METER.properties)),
    /** The meter on a board that overruns, beside a job that loses only what the board does. */
    STALLED(METER.wordsPerSecond, METER.properties),
    /** One channel at 1 kHz, for its wake-ups. */
    SLOW(4 * 1000, Map.of("channels", "0", "rate.hz", "1000", "samples", "1000")),
    /** A job that waits for a request. */
    IDLE(0, Map.of("mode", "manual"));

    final int wordsPerSecond;

    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
    final Map<String, String> properties;

    Scenario(int wordsPerSecond, Map<String, String> properties) {
        this.wordsPerSecond = wordsPerSecond;
        this.properties = properties;
    }

    private static Map<String, String> withRecords(Map<String, String> properties) {
        Map<String, String> all = new HashMap<>(properties);
        all.put("record", "true");
        return Map.copyOf(all);
    }

    private static String forFourChannels(String lines) {
        return Stream.of("0", "1", "2", "3")
                .map(channel -> lines.replace("#", channel))
                .collect(Collectors.joining("\n"));
    }

    /** Returns whether it is measured by itself, and not only in the recorder's leg. */
    boolean standsAlone() {
        return this != RECORDING && this != STALLED;
    }

    boolean isStrict() {
        return this == STRICT || this == STALLED;
    }

    boolean isStreaming() {
        return wordsPerSecond > 0;
    }

    /** Returns how long it is measured. */
    int seconds() {
        return this == VIBRATION || this == STRICT || this == BEARINGS ? 30 : 10;
    }

    /** Returns what the keys of its figures begin with. */
    String prefix(String platform) {
        return platform + (this == VIBRATION ? "." : "." + label() + ".");
    }

    /** Returns the words that the board gives for each frame of the job. */
    double wordsPerFrame() {
        return wordsPerSecond / Double.parseDouble(properties.getOrDefault("rate.hz", "1"));
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
