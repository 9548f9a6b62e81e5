package io.tsadc.kura.run;

import io.tsadc.acquisition.Format;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import io.tsadc.kura.settings.Mode;
import io.tsadc.kura.settings.Timetable;
import io.tsadc.telemetry.Status;
import java.util.List;
import java.util.StringJoiner;

/**
 * How a job's sampling is going.
 *
 * @param state one of {@link Status}'s
 * @param warnings what the user should know even though it goes on
 */
public record Condition(String state, String detail, List<String> warnings) {
    public Condition(String state, String detail) {
        this(state, detail, List.of());
    }

    public static Condition running(Format format, Timetable timetable) {
        String when = timetable.mode() == Mode.INTERVAL
                ? "every " + timetable.intervalMs() + " ms"
                : Settings.labelOf(timetable.mode());
        StringJoiner detail = new StringJoiner("; ");
        detail.add("board " + format.board().slot() + " (" + format.board().model() + "), range "
                + format.range().label() + ", " + Text.number(format.rateHz()) + " Hz, " + when);
        format.warnings().forEach(detail::add);
        return new Condition(Status.RUNNING, detail.toString(), format.warnings());
    }

    /** Returns the condition of a job that other jobs keep from the board or the bus. */
    static Condition starved(String holders) {
        return new Condition(
                Status.WAITING,
                "this job gets no turn, since " + holders + ": shorten that job's captures, or use another board");
    }

    /** Tells what the settings ask in vain from what went wrong on the way. */
    public static Condition of(TsadcException failure) {
        String state = switch (failure.code()) {
            case NO_BUS -> Status.WAITING;
            case BAD_PARAMETER, BAD_BOARD, BUSY -> Status.REJECTED;
            default -> Status.FAILED;
        };
        return new Condition(state, String.valueOf(failure.getMessage()));
    }

    /** Returns true unless the job is running or was told to stop. */
    public boolean troubled() {
        return !state.equals(Status.RUNNING) && !state.equals(Status.STOPPED);
    }
}
