package io.tsadc.simulator.internal;

import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import java.util.ArrayList;
import java.util.List;

/** Reads the {@code faults} setting. */
public final class FaultLines {
    private static final double FOREVER_SECONDS = 1e9;
    // A stall holds up whoever stops the bus as well, and stops must be bounded.
    private static final double MAX_STALL_SECONDS = 5;

    private enum Kind {
        STUCK,
        VANISH,
        SLIP,
        CLOCK
    }

    private FaultLines() {}

    /** Reads all lines, and returns the action that schedules them. */
    public static Runnable parse(String text, long nowNanos, Stack stack, List<Occurrences> stalls) {
        List<Runnable> actions = new ArrayList<>();
        Line.forEach(text, line -> {
            String first = line.nextWord();
            if (first.equals("stall")) {
                Occurrences stall = schedule(line.values(), nowNanos, 0.1, MAX_STALL_SECONDS);
                actions.add(() -> stalls.add(stall));
            } else if (first.matches("\\d{1,2}")) {
                actions.add(boardFault(line, nowNanos, stack.board(Integer.parseInt(first))));
            } else {
                throw TsadcException.badParameter(
                        "start with stall, or with a board number and stuck, vanish, slip or clock");
            }
        });
        return () -> actions.forEach(Runnable::run);
    }

    private static Runnable boardFault(Line line, long nowNanos, SimulatedBoard board) {
        Kind kind = Settings.constant(Kind.class, line.nextWord());
        if (kind == Kind.CLOCK) {
            double ppm = line.values().number("ppm", 0, -500_000, 500_000);
            return () -> board.sequencer().setClockError(ppm);
        }
        Occurrences schedule =
                schedule(line.values(), nowNanos, kind == Kind.SLIP ? 0 : FOREVER_SECONDS, FOREVER_SECONDS);
        Fault fault = switch (kind) {
            case STUCK -> board.stuck();
            case VANISH -> board.vanish();
            default -> board.slip();
        };
        return () -> fault.add(schedule);
    }

    private static Occurrences schedule(Settings values, long nowNanos, double usualSeconds, double longestSeconds) {
        double atSeconds = values.number("at", 0, 0, FOREVER_SECONDS);
        double forSeconds = values.number("for", usualSeconds, 0, longestSeconds);
        double everySeconds = values.number("every", 0, 0, FOREVER_SECONDS);
        if (everySeconds > 0 && everySeconds <= forSeconds) {
            values.fault("every", "the fault would never end: add a for= that is shorter than every=");
        }
        return new Occurrences(nowNanos + nanos(atSeconds), nanos(forSeconds), nanos(everySeconds));
    }

    private static long nanos(double seconds) {
        return Math.round(seconds * 1e9);
    }
}
