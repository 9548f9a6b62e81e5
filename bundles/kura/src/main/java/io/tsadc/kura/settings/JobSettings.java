package io.tsadc.kura.settings;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Request;
import io.tsadc.analysis.Analyzer;
import io.tsadc.analysis.Channel;
import io.tsadc.analysis.measurement.MeasurementKind;
import io.tsadc.hal.Board;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Channels;
import io.tsadc.hal.Coding;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.Range;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;

/**
 * One job's properties, parsed. Where the {@link Settings} hold a fault, a default stands in.
 *
 * @param fingerprint equal for two maps unless the job must restart to get from one to the other
 * @param unknownKeys properties that mean nothing to a job; they cannot be a fault, since Kura cannot remove them
 * @param warnings about text that was taken, but may have been meant otherwise
 */
public record JobSettings(
        boolean enabled,
        Request request,
        int samples,
        Timetable timetable,
        TriggerSettings trigger,
        AnalysisSettings analysis,
        Uplink uplink,
        RecordSettings records,
        Map<String, Object> fingerprint,
        List<String> unknownKeys,
        List<String> warnings) {
    private static final Pattern FRAMEWORK_KEY =
            Pattern.compile("(service|component|kura|osgi|felix)\\..*|.*\\.target");

    public static JobSettings parse(String job, Settings settings, Instant now, Map<String, MeasurementKind> kinds) {
        boolean enabled = settings.flag("enabled", true);
        List<Integer> channels = settings.parsed("channels", Channels.parse(CaptureForm.CHANNELS), Channels::parse);
        double rateHz = settings.number(
                "rate.hz", CaptureForm.RATE_HZ, Pacing.MIN_RATE_HZ, BoardModel.ADC24.maxGroupsPerSecond());
        int samples = (int) settings.whole("samples", CaptureForm.SAMPLES, 1, Analyzer.MAX_SAMPLES);
        Request plain = Request.of((int) settings.whole("board", 0, 0, Board.SLOTS - 1), channels, rateHz)
                .withOwner(job);
        Request ranged = settings.parsed("range", Optional.<Range>empty(), JobSettings::range)
                .map(plain::withRange)
                .orElse(plain);
        double scanHz = settings.number("scan.hz", 0, 0, BoardModel.ADC24.maxGroupsPerSecond());
        boolean filtered = scanHz > 0 && settings.sound("rate.hz");
        if (filtered && scanHz <= rateHz) {
            settings.fault(
                    "scan.hz",
                    Text.number(scanHz) + " is not above rate.hz, which is " + Text.number(rateHz)
                            + ": use a higher scan rate, or 0 for no filter");
        }
        Request request = filtered && scanHz > rateHz ? ranged.withScanHz(scanHz) : ranged;
        Timetable timetable = Timetable.parse(settings, now);
        AnalysisSettings analysis = AnalysisSettings.parse(settings, request, samples, timetable.mode(), kinds);
        TriggerSettings trigger =
                TriggerSettings.parse(settings, timetable.mode() == Mode.TRIGGERED, analysis, samples);
        Uplink uplink = Uplink.parse(settings);
        RecordSettings records = RecordSettings.parse(settings, request, streams(timetable, trigger));
        Map<String, Object> fingerprint = settings.fingerprint();
        // The framework follows the targets by itself, but only logs a malformed one.
        for (String reference : List.of("CloudPublisher", "EventPublisher", "WaveformPublisher", "StatusPublisher")) {
            settings.check(reference + ".target", () -> checkFilter(settings.text(reference + ".target", "(a=b)")));
        }
        return new JobSettings(
                enabled,
                trigger.externalTimeout().map(request::withExternalTrigger).orElse(request),
                samples,
                timetable,
                trigger,
                analysis,
                uplink,
                records,
                fingerprint,
                settings.unread().stream()
                        .filter(FRAMEWORK_KEY.asMatchPredicate().negate())
                        .toList(),
                Stream.concat(settings.warnings().stream(), analysis.warnings().stream())
                        .toList());
    }

    private static Optional<Range> range(String label) {
        return label.strip().equalsIgnoreCase("default") ? Optional.empty() : Optional.of(Range.parse(label));
    }

    private static void checkFilter(String filter) {
        try {
            // The framework's parser recurses.
            if (filter.length() > 1000) {
                throw new InvalidSyntaxException("too long", filter);
            }
            FrameworkUtil.createFilter(filter);
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException(
                    Text.quote(filter) + " is not a filter: use (kura.service.pid=NAME) with the publisher's name", e);
        }
    }

    /** Returns true if the job holds its board all the time. */
    public boolean streaming() {
        return streams(timetable, trigger);
    }

    private static boolean streams(Timetable timetable, TriggerSettings trigger) {
        return timetable.mode() == Mode.CONTINUOUS
                || (timetable.mode() == Mode.TRIGGERED
                        && trigger.externalTimeout().isEmpty());
    }

    /** Describes frames of this job as its messages do. */
    public Window window(long number, Format format, long startMicros, long firstIndex) {
        // A filter settles after an external trigger, so no sample of the window is the one that fired.
        OptionalLong triggerIndex = timetable.mode() == Mode.TRIGGERED && (streaming() || !format.filtered())
                ? OptionalLong.of(firstIndex + trigger.level().preSamples())
                : OptionalLong.empty();
        BoardInfo board = format.board();
        return new Window(
                number,
                board.slot(),
                board.model().name(),
                format.range().label(),
                format.rateHz(),
                samples,
                startMicros,
                firstIndex,
                triggerIndex);
    }

    /** Describes one column of this job's frames as its waveforms do. */
    public Waveform.Channel waveformChannel(Format format, int column) {
        Channel channel = analysis.channels().get(column);
        Coding coding = format.codings().get(column);
        return new Waveform.Channel(
                channel.number(),
                format.channels().size(),
                channel.name(),
                channel.unit(),
                coding.bits(),
                coding.signed(),
                coding.voltsPerCode(),
                channel.scale(),
                channel.offset(),
                format.delaysMicros().get(column));
    }
}
