package io.tsadc.kura.run;

import io.tsadc.acquisition.Gap;
import io.tsadc.kura.health.Trouble;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Event.GapCause;

/** Reports the frames that are missing from a run's stream, each under its cause. Safe for any thread. */
final class Gaps {
    private static final String OVERRUN =
            "samples were lost in the board (lost.board): if this goes on, lower the rate,"
                    + " use lower-numbered channels, or let the drain run at real-time priority";
    private static final String RESTART =
            "the board was restarted with another scan, as a job that shares it came or went";

    private final RunContext run;

    Gaps(RunContext run) {
        this.run = run;
    }

    /** An unfinished window before the gap counts as lost too, so that summaries and gaps cover every index. */
    void report(Gap gap, long unfinishedFrames) {
        long index = gap.firstIndex() - unfinishedFrames;
        long hostFrames = gap.hostFrames() == 0 ? 0 : gap.hostFrames() + unfinishedFrames;
        long boardFrames = gap.frames() + unfinishedFrames - hostFrames;
        long micros = gap.startMicros() - micros(unfinishedFrames);
        loseInHost(index, hostFrames, true, micros);
        if (boardFrames > 0) {
            run.note(
                    Trouble.BOARD_LOSS,
                    gap.restarted()
                            ? "samples were lost (lost.board), since " + RESTART + ": that happens once for each change"
                            : OVERRUN);
            run.reporter().gap(GapCause.BOARD, index + hostFrames, boardFrames, () -> {
                Event event = Event.gap(GapCause.BOARD, index + hostFrames, boardFrames, false, micros);
                return gap.restarted() ? withCause(event, RESTART) : event;
            });
        }
    }

    private static Event withCause(Event gap, String cause) {
        String extent = gap.detail().substring(0, gap.detail().indexOf(": "));
        return new Event(gap.name(), gap.timeUs(), extent + ": " + cause, gap.facts());
    }

    /** Gives up all frames before this index that are in no window or gap yet. */
    void loseUpTo(long endIndex, boolean exact) {
        long firstIndex = run.reporter().accountedFrames();
        long frames = endIndex - firstIndex;
        loseInHost(firstIndex, frames, exact, run.job().clock().epochMicros() - micros(frames));
    }

    private void loseInHost(long index, long frames, boolean exact, long micros) {
        run.reporter().gap(GapCause.HOST, index, frames, () -> Event.gap(GapCause.HOST, index, frames, exact, micros));
    }

    private long micros(long frames) {
        return Math.round((double) frames * 1e6 * run.frameSeconds());
    }
}
