package io.tsadc.cli.selftest;

import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hardware.Finding;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Prints findings as they come, and keeps what the owner must act on for the end. */
final class Report {
    private final PrintWriter out;
    private final List<String> problems = new ArrayList<>();
    private final Set<String> settings = new LinkedHashSet<>();
    private final Set<String> open = new LinkedHashSet<>();
    private int lowestBudget = Integer.MAX_VALUE;
    private String section = "";

    Report(PrintWriter out) {
        this.out = out;
    }

    static String decimal(double value, int places) {
        return String.format(Locale.ROOT, "%." + places + "f", value);
    }

    void section(String title) {
        print(section.isEmpty() ? title : "\n" + title);
        section = title;
    }

    void fact(String name, String finding) {
        print(String.format(Locale.ROOT, "  %-19s %s", name + ":", finding));
    }

    void finding(Finding finding) {
        switch (finding.verdict()) {
            case OK -> fact(finding.subject(), finding.detail());
            case WARNING -> fact(finding.subject(), "WARNING: " + finding.detail());
            case FAULT -> problem(finding.subject(), finding.detail());
        }
    }

    void problem(String name, String finding) {
        fact(name, "PROBLEM: " + finding);
        problems.add(section + ", " + name + ": " + finding);
    }

    /** Tells of an assumption that proved wrong, and the setting that corrects it. */
    void correction(String name, String finding, String property, String value) {
        fact(name, finding + ": set " + property + "=" + value);
        settings.add(property + "=" + value + " in TS-ADC hardware (io.tsadc.Hardware)");
    }

    /** Tells of a budget that is too high for this host. The lowest is the one to set. */
    void budget(String name, String finding, int wordsPerSecond) {
        fact(name, finding + ": set bus.budget=" + wordsPerSecond);
        lowestBudget = Math.min(lowestBudget, wordsPerSecond);
    }

    void leaveOpen(String name, String reason) {
        fact(name, reason);
        open.add(name);
    }

    /** Runs a check, whose failure is a finding and keeps no other check from running. */
    void attempt(String name, Runnable check) {
        try {
            check.run();
        } catch (TsadcException e) {
            if (e.code() == ErrorCode.NO_BUS) {
                throw new CancellationException(e.getMessage());
            }
            if (e.code() == ErrorCode.TIMED_OUT) {
                leaveOpen(name, String.valueOf(e.getMessage()));
            } else {
                problem(name, String.valueOf(e.getMessage()));
            }
        }
    }

    /** Prints the result, and returns true if nothing needs doing. */
    boolean conclude() {
        section("Result");
        problems.forEach(problem -> print("  " + problem));
        if (lowestBudget < Integer.MAX_VALUE) {
            settings.add("bus.budget=" + lowestBudget + " in TS-ADC control (io.tsadc.Control)");
        }
        if (!settings.isEmpty()) {
            print("  Make these settings in Kura, and give them to tsadc1624ctl as --NAME=VALUE:");
            settings.forEach(setting -> print("    " + setting));
        }
        boolean passed = problems.isEmpty() && settings.isEmpty();
        if (passed) {
            print("  Every check that was run has passed.");
        }
        if (!open.isEmpty()) {
            print("  Not confirmed: " + String.join(", ", open) + ".");
        }
        return passed;
    }

    private void print(String line) {
        out.println(line);
        if (out.checkError()) {
            throw new CancellationException("nobody reads the report");
        }
    }
}
