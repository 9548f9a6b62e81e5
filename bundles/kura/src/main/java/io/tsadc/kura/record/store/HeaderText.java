package io.tsadc.kura.record.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tsadc.hal.Source;
import io.tsadc.telemetry.Waveform;
import java.math.BigDecimal;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Words the lines of a COMTRADE 2013 header. The format has no quoting, so users' text is cleaned. */
final class HeaderText {
    static final String NEW_LINE = "\r\n";
    static final int VERSION = 1;
    private static final int LONGEST_FIELD = 64;
    private static final int LONGEST_DETAIL = 200;
    private static final int LONGEST_NUMBER = 24;
    private static final Pattern UNSAFE_IN_JOB = Pattern.compile("[%\\p{Cc}\\p{Zl}\\p{Zp}]|^ | $|(?<=--)-");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("dd/MM/uuuu,HH:mm:ss.SSSSSS", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private HeaderText() {}

    /** Returns the part that is known when a record begins, which ends with its first cause. */
    static String fixedPart(Layout layout, Mark first) {
        Rows rows = Rows.of(layout);
        List<String> lines = new ArrayList<>();
        String station = layout.source().equals(Source.HARDWARE.label()) ? "tsadc" : "tsadc SIMULATED";
        lines.add("--- file type: CFG ---");
        lines.add(station + "," + field(layout.job()) + ",2013");
        lines.add(rows.channels() + "," + rows.channels() + "A,0D");
        for (int column = 0; column < rows.channels(); column++) {
            lines.add((column + 1) + "," + channel(layout.channels().get(column)));
        }
        lines.addAll(List.of(
                number(layout.lineHz()),
                "1",
                number(layout.rateHz()) + "," + count(0),
                time(layout.startUs()),
                time(layout.startUs() + rows.micros(first.frame())),
                "BINARY",
                Long.toString(rows.timeUnitUs()),
                "0,0",
                // Nothing tells how good the gateway's clock is, or whether it knows of leap seconds.
                "F,3",
                "--- file type: INF ---",
                "[tsadc Record]",
                "version=" + VERSION,
                "job=" + escape(layout.job()),
                "source=" + layout.source(),
                "run=" + layout.run(),
                "first.index=" + layout.firstIndex(),
                "window.samples=" + layout.windowSamples(),
                "start.us=" + layout.startUs(),
                "time.us=" + first.timeUs(),
                "cause=" + first.cause(),
                "detail=" + clean(first.detail(), LONGEST_DETAIL),
                "cause.1=" + mark(first)));
        return String.join(NEW_LINE, lines) + NEW_LINE;
    }

    private static String channel(Waveform.Channel channel) {
        double perCode = channel.voltsPerCode() * channel.scale();
        return String.join(
                ",",
                field(channel.name()),
                "",
                "",
                field(channel.unit()),
                number(perCode),
                number(channel.offset() + perCode * Rows.shift(channel)),
                number(channel.delayUs()),
                Integer.toString(Rows.lowestCode(channel)),
                Integer.toString(Rows.highestCode(channel)),
                "1,1,P");
    }

    static String mark(Mark mark) {
        return mark.frame() + " " + mark.cause() + " " + clean(mark.detail(), LONGEST_DETAIL);
    }

    /** Returns a count in a fixed width, so that it can be filled in without moving the data. */
    static String count(long count) {
        return String.format(Locale.ROOT, "%010d", count);
    }

    private static String number(double value) {
        String plain = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        return plain.length() <= LONGEST_NUMBER ? plain : Double.toString(value);
    }

    private static String time(long micros) {
        return TIME.format(Instant.EPOCH.plus(micros, ChronoUnit.MICROS));
    }

    private static String field(String text) {
        return clean(text.replace(',', ';'), LONGEST_FIELD);
    }

    // Some readers take three dashes anywhere for the start of a section.
    private static String clean(String text, int longest) {
        String shown = text.length() > longest ? text.substring(0, longest) : text;
        return shown.replaceAll("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]", " ")
                .replaceAll("-{3,}", "--")
                .strip();
    }

    /** A job's name must come back exactly, so it is escaped and not cleaned. */
    private static String escape(String job) {
        return UNSAFE_IN_JOB.matcher(job).replaceAll(found -> switch (found.group()) {
            case " " -> "%20";
            case "-" -> "%2D";
            default -> Matcher.quoteReplacement(URLEncoder.encode(found.group(), UTF_8));
        });
    }

    static String unescape(String job) {
        return URLDecoder.decode(job.replace("+", "%2B"), UTF_8);
    }
}
