package io.tsadc.cli.ctl;

import static io.tsadc.hal.TsadcException.badParameter;

import io.tsadc.acquisition.Request;
import io.tsadc.cli.bus.Options;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Channels;
import io.tsadc.hal.Range;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to sample, and how to write it. */
final class SamplingOptions {
    private static final long DEFAULT_SAMPLES = 10_000;
    private static final long MAX_SAMPLES = 1_000_000_000_000L;

    @Option(
            names = "-s",
            arity = "1..*",
            hideParamSyntax = true,
            paramLabel = "CHANNELS",
            description = "Sample these channels, counted from 0, such as 0-3,5.")
    private List<String> channels = new ArrayList<>();

    @Option(
            names = "-a",
            arity = "1..*",
            hideParamSyntax = true,
            paramLabel = "PAIR",
            description = "Sample one pair. 0-1 and 1-2 both mean the first pair; 2-3 and 3,4 the second.")
    private List<String> pair = new ArrayList<>();

    @Option(names = "-n", paramLabel = "NUMBER", description = "Samples a channel. Default: " + DEFAULT_SAMPLES)
    private @Nullable String samples;

    @Option(names = "-r", paramLabel = "HZ", description = "Samples a second on each channel. Default: 10000")
    private String rate = "10000";

    @Option(
            names = "--scan-hz",
            paramLabel = "HZ",
            description = "Scan at least this fast, and filter down to -r, so that no aliases get through.")
    private String scanRate = "0";

    @Option(
            names = "-x",
            paramLabel = "RANGE",
            description = {
                "The input range; see -R.",
                "ADC16: 55S, 05S (default), 1010S, 0010S, 55D, 05D, 1010D, 0010D",
                "ADC24: 0VS, 02VS (default), 02VAS, 02VBS, 0VD, 02VD, 02VAD, 02VBD"
            })
    private @Nullable String range;

    @Option(names = "-o", paramLabel = "FORMAT", description = "decimal (default), hex, csv, table, wav, json or none.")
    private @Nullable String output;

    @Option(names = "--volts", description = "Write volts, not codes.")
    private boolean volts;

    @Option(
            names = "--continuous",
            description = "Sample until Ctrl-C, in blocks of -n. The default format is then table.")
    private boolean continuous;

    @Option(names = "--duration", paramLabel = "SECONDS", description = "End --continuous after this time.")
    private @Nullable String duration;

    @Option(names = "-p", description = "Poll without blocking. The data are the same.")
    private boolean polling;

    @Option(names = "-B", paramLabel = "NUMBER", description = "Refuse more samples a channel than this.")
    private @Nullable String maxSamples;

    @Option(names = "-M", paramLabel = "NUMBER", description = "Refuse channels beyond the first so many, 1 to 24.")
    private @Nullable String maxChannels;

    boolean asked() {
        return !channels.isEmpty() || !pair.isEmpty();
    }

    /** Returns a line on how {@code -a} was understood, if it was given. */
    Optional<String> pairNote() {
        return pair.isEmpty()
                ? Optional.empty()
                : Optional.of("-a " + String.join(" ", pair).strip() + " means channels "
                        + channels().get(0) + " and " + channels().get(1) + ", counted from 0");
    }

    /** Checks every value that was given, and returns the job if channels are named. */
    Optional<Sampling> job(int board) {
        double rateHz = Options.read("-r", rate, Text::parseNumber);
        Optional<Range> chosenRange = Optional.ofNullable(range).map(text -> Options.read("-x", text, Range::parse));
        OutputFormat format = format();
        long frames = blockFrames(rateHz);
        long frameLimit = limit("-B", maxSamples, MAX_SAMPLES);
        long channelLimit = limit("-M", maxChannels, BoardModel.ADC24.channels());
        double seconds = seconds();
        if (!asked()) {
            return Optional.empty();
        }
        Request unfiltered = Request.of(board, channels(), rateHz);
        Request request = Options.read("--scan-hz", scanRate, text -> unfiltered.withScanHz(Text.parseNumber(text)));
        int highest = Collections.max(request.channels());
        if (maxChannels != null && highest >= channelLimit) {
            throw badParameter("channel " + highest + " is beyond -M " + channelLimit + ": use -M " + (highest + 1)
                    + ", or leave -M out");
        }
        if (frames > frameLimit) {
            throw badParameter(frames + " samples are more than -B " + frameLimit + " allows: lower -n, use -B "
                    + frames + ", or leave -B out");
        }
        long wavFrames = WavLayout.maxFrames(request.channels().size());
        if (format == OutputFormat.WAV && !continuous && frames > wavFrames) {
            throw badParameter(
                    "-n: " + frames + " samples do not fit into the 4 GiB of a WAV file: use at most " + wavFrames);
        }
        request = chosenRange.map(request::withRange).orElse(request);
        return Optional.of(new Sampling(request, frames, continuous, seconds, format, notation(format), polling));
    }

    private static long limit(String option, @Nullable String value, long most) {
        return value == null ? most : Options.whole(option, value, 1, most);
    }

    private List<Integer> channels() {
        if (!channels.isEmpty() && !pair.isEmpty()) {
            throw badParameter("-a and -s both name channels: use one of them");
        }
        return pair.isEmpty()
                ? Options.read("-s", String.join(" ", channels), Channels::parse)
                : Options.read("-a", String.join(" ", pair), Pair::parse);
    }

    private long blockFrames(double rateHz) {
        // A slow continuous run should show something every second.
        long usual = continuous ? Math.max(1, Math.min(DEFAULT_SAMPLES, Math.round(rateHz))) : DEFAULT_SAMPLES;
        return samples == null ? usual : Options.whole("-n", samples, 1, MAX_SAMPLES);
    }

    private double seconds() {
        if (duration == null) {
            return Double.POSITIVE_INFINITY;
        }
        double seconds = Options.read("--duration", duration, Text::parseNumber);
        if (!continuous || seconds <= 0) {
            throw badParameter("--duration " + duration + ": use more than 0 seconds, together with --continuous");
        }
        return seconds;
    }

    private OutputFormat format() {
        if (output == null) {
            return continuous ? OutputFormat.TABLE : OutputFormat.DECIMAL;
        }
        return Options.read("-o", output, text -> Settings.constant(OutputFormat.class, text));
    }

    private Notation notation(OutputFormat format) {
        if (!volts) {
            return format == OutputFormat.HEX ? Notation.HEX : Notation.CODE;
        }
        if (format == OutputFormat.HEX || format == OutputFormat.WAV) {
            throw badParameter(
                    "-o " + Settings.labelOf(format) + " holds codes: with --volts use decimal, csv, table or json");
        }
        return Notation.VOLTS;
    }
}
