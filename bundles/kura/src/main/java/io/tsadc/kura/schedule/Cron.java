package io.tsadc.kura.schedule;

import io.tsadc.hal.config.Text;
import java.text.ParseException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Date;
import java.util.Optional;
import java.util.TimeZone;
import java.util.regex.Pattern;
import org.quartz.CronExpression;

/**
 * A Quartz expression in a time zone. When the clocks change, one that names hours runs once: at the end of a skipped
 * hour, and in the first of a repeated one. One for every hour keeps its pace in real time.
 */
public final class Cron {
    private static final int MAX_CHARS = 500;
    private static final Pattern EVERY_HOUR = Pattern.compile("(\\*|0-23)(/1)?|0?/1");

    private final CronExpression expression;
    private final ZoneRules rules;
    private final boolean everyHour;

    /** Throws IllegalArgumentException for an expression that Quartz refuses. */
    public Cron(String text, ZoneId zone) {
        String[] fields = text.strip().split("[\\h\\v]+", -1);
        try {
            // Quartz passes over fields after the seventh.
            if (text.length() > MAX_CHARS || fields.length < 6 || fields.length > 7) {
                throw new ParseException("it needs 6 or 7 fields in at most " + MAX_CHARS + " characters", 0);
            }
            expression = new CronExpression(String.join(" ", fields));
            // Quartz only steps through local times here; its own handling of clock changes drops runs.
            expression.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
            // It notices a field without values only on first use.
            firstFrom(LocalDateTime.of(2000, 1, 1, 0, 0));
        } catch (ParseException | RuntimeException e) {
            throw new IllegalArgumentException(
                    Text.quote(text) + " is not a Quartz expression (" + e.getMessage() + "): use second, minute,"
                            + " hour, day, month and weekday, such as 0 0/15 * * * ?",
                    e);
        }
        rules = zone.getRules();
        everyHour = EVERY_HOUR.matcher(fields[2]).matches();
    }

    /** Returns the first time after this one, if there is any. */
    public Optional<Instant> after(Instant time) {
        Instant from = time.truncatedTo(ChronoUnit.SECONDS).plusSeconds(1);
        while (true) {
            ZoneOffset offset = rules.getOffset(from);
            LocalDateTime local = LocalDateTime.ofInstant(from, offset);
            ZoneOffsetTransition last = rules.previousTransition(from.plusNanos(1));
            if (!everyHour
                    && last != null
                    && (last.getInstant().equals(from) || local.isBefore(last.getDateTimeBefore()))) {
                // Go on from where the old local time left off, which takes in a skipped hour and leaves out a repeat.
                local = last.getDateTimeBefore();
            }
            Optional<Instant> next = firstFrom(local).map(found -> found.toInstant(offset));
            ZoneOffsetTransition change = rules.nextTransition(from);
            if (next.isEmpty() || change == null || next.get().isBefore(change.getInstant())) {
                Instant earliest = from;
                return next.map(found -> found.isBefore(earliest) ? earliest : found);
            }
            from = change.getInstant();
        }
    }

    private Optional<LocalDateTime> firstFrom(LocalDateTime local) {
        Date found = expression.getTimeAfter(Date.from(local.minusSeconds(1).toInstant(ZoneOffset.UTC)));
        return Optional.ofNullable(found).map(date -> LocalDateTime.ofInstant(date.toInstant(), ZoneOffset.UTC));
    }
}
