package io.tsadc.cli.records;

import io.tsadc.cli.export.Csv;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** Prints a row for each record, under one heading. */
final class Table {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneId.systemDefault());

    private final Progress progress;
    private String layout = "";

    Table(Progress progress) {
        this.progress = progress;
    }

    /** Prints the rows. Returns no record, since none can fail. */
    List<Entry> print(List<Entry> entries) {
        if (layout.isEmpty() && !entries.isEmpty()) {
            int jobChars =
                    entries.stream().mapToInt(entry -> entry.job().length()).reduce("JOB".length(), Math::max);
            layout = "%6s  %-23s  %-" + jobChars + "s  %-12s  %7s  %s";
            row("ID", "LOCAL TIME", "JOB", "CAUSE", "SIZE", "DETAIL");
        }
        for (Entry entry : entries) {
            String marks =
                    (entry.source().equals("simulator") ? "SIMULATED  " : "") + (entry.complete() ? "" : "CUT SHORT  ");
            String time = TIME.format(Csv.instant(entry.timeUs()));
            row(entry.id(), time, entry.job(), entry.cause(), Progress.size(entry.bytes()), marks + entry.detail());
        }
        return List.of();
    }

    private void row(Object... cells) {
        progress.result(String.format(Locale.ROOT, layout, cells).stripTrailing());
    }
}
