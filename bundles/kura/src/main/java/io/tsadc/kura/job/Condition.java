package io.tsadc.kura.job;

import io.tsadc.acquisition.Format;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import io.tsadc.telemetry.Status;
import java.util.StringJoiner;

/**
 * How a job's sampling is going.
 *
 * @param state one of {@link Status}'s
 */
record Condition(String state, String detail) {
    static Condition running(Format format, String when) {
        StringJoiner detail = new StringJoiner("; ");
        detail.add("board " + format.board().slot() + " (" + format.board().model() + "), range "
                + format.range().label() + ", " + Text.number(format.rateHz()) + " Hz, " + when);
        format.warnings().forEach(detail::add);
        return new Condition(Status.RUNNING, detail.toString());
    }

    /** Tells what the settings ask in vain from what went wrong on the way. */
    static Condition of(TsadcException failure) {
        String state = switch (failure.code()) {
            case NO_BUS -> Status.WAITING;
            case BAD_PARAMETER, BAD_BOARD, BUSY, OUT_OF_MEMORY -> Status.REJECTED;
            default -> Status.FAILED;
        };
        return new Condition(state, String.valueOf(failure.getMessage()));
    }
}
