package io.tsadc.kura.settings;

import io.tsadc.acquisition.Trigger;
import io.tsadc.analysis.Analyzer;
import io.tsadc.analysis.Channel;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * What starts a window in triggered mode.
 *
 * @param level the crossing of an analog input, in volts
 * @param externalTimeout how long to wait, if the ADC16's digital input 0 is used instead
 */
public record TriggerSettings(Trigger level, Optional<Duration> externalTimeout) {
    private static final long MAX_MS = TimeUnit.DAYS.toMillis(1);
    private static final double MAX_LEVEL = 1e18;

    /** Checks each value always, but how they fit the rest only if they are in use. */
    static TriggerSettings parse(Settings settings, boolean inUse, AnalysisSettings analysis, int samples) {
        boolean external =
                settings.oneOf("trigger.source", List.of("level", "external")).equals("external");
        boolean rising =
                settings.oneOf("trigger.edge", List.of("rising", "falling")).equals("rising");
        int preSamples = (int) settings.whole("trigger.pre.samples", 0, 0, Analyzer.MAX_SAMPLES);
        long holdOffMs = settings.whole("trigger.holdoff.ms", 0, 0, MAX_MS);
        long timeoutMs = settings.whole("trigger.timeout.ms", CaptureForm.TRIGGER_TIMEOUT_MS, 1, MAX_MS);
        boolean watchesChannel = inUse && !external && settings.sound("channels", "channel.table");
        int column =
                settings.parsed("trigger.channel", 0, text -> watchesChannel ? column(text, analysis.channels()) : 0);
        if (inUse && external && preSamples > 0) {
            settings.fault("trigger.pre.samples", "the board samples nothing before an external trigger: use 0");
        } else if (inUse && preSamples >= samples && settings.sound("samples")) {
            settings.fault(
                    "trigger.pre.samples",
                    preSamples + " do not fit a window of " + samples + " samples: use 0 to " + (samples - 1));
        }
        Channel channel = analysis.channels().get(column);
        settings.setUnit(channel.unit(), "trigger.level", "trigger.hysteresis");
        double level = settings.number("trigger.level", 0, -MAX_LEVEL, MAX_LEVEL);
        double hysteresis = settings.number("trigger.hysteresis", 0, 0, MAX_LEVEL);
        Trigger trigger = new Trigger(
                column,
                rising == (channel.scale() > 0),
                channel.toVolts(level),
                hysteresis / Math.abs(channel.scale()),
                preSamples,
                holdOffMs / 1e3);
        return new TriggerSettings(
                trigger, inUse && external ? Optional.of(Duration.ofMillis(timeoutMs)) : Optional.empty());
    }

    private static int column(String text, List<Channel> channels) {
        List<String> numbers = channels.stream()
                .map(channel -> Integer.toString(channel.number()))
                .toList();
        if (numbers.contains(text.strip())) {
            return numbers.indexOf(text.strip());
        }
        return IntStream.range(0, channels.size())
                .filter(column -> channels.get(column).name().equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(Text.quote(text) + " is not among the job's channels:"
                        + " use one of " + String.join(", ", numbers) + ", or its name"));
    }
}
