package io.tsadc.kura.health;

import io.tsadc.hal.config.Text;
import io.tsadc.hal.time.Clock;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Status;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A job's troubles, each noted with its cause and kept for a while. The job is healthy while there are none, and the
 * log lines and the pace of its statuses follow from that. Safe for any thread.
 */
public final class Health {
    /** How long a loss is told. Whatever has worked for this long counts as stable. */
    public static final long HOLD_NANOS = 10_000_000_000L;

    /** How often a status that has not changed is repeated. */
    public static final long REPEAT_NANOS = 60_000_000_000L;

    /** The status of a job that does not know yet how it is doing. */
    public static final Status STARTING =
            new Status(Status.WAITING, "starting", Losses.NONE, true, List.of(), List.of());

    private static final Logger LOG = LoggerFactory.getLogger(Health.class);
    private static final long RELAPSE_NANOS = 120_000_000_000L;
    private static final long LONGEST_HOLD_NANOS = 60_000_000_000L;

    // A few statuses may follow each other closely. After those, each has to wait its turn.
    private static final long TURN_NANOS = 20_000_000_000L;
    private static final int TURNS_AHEAD = 4;

    // Warnings and alarms that change together share a status.
    private static final long GATHER_NANOS = 1_500_000_000;

    private record Note(String cause, long nanos) {}

    private final String job;
    private final Clock clock;
    private final Map<Trouble, Note> notes = new EnumMap<>(Trouble.class);
    private long relapseHoldNanos;
    private long recoveredNanos;
    private long nextTurnNanos;
    private Status told = STARTING;
    private String toldRun = "";
    private long toldNanos;

    public Health(String job, Clock clock) {
        this.job = Text.quote(job);
        this.clock = clock;
        this.toldNanos = clock.nanos();
        expectChange();
    }

    /** Notes a trouble that has just happened. The words must stay the same while the cause does. */
    public synchronized void note(Trouble trouble, String cause) {
        notes.put(trouble, new Note(cause, clock.nanos()));
    }

    /** Takes the troubles that last at this moment, and returns the causes of those and of all that are still kept. */
    public synchronized List<String> causes(Map<Trouble, String> lasting) {
        long nanos = clock.nanos();
        lasting.forEach((trouble, cause) -> note(trouble, "a moment ago, " + cause));
        List<String> causes = new ArrayList<>(lasting.values());
        notes.entrySet().removeIf(kept -> nanos - kept.getValue().nanos() >= holdNanos(kept.getKey()));
        notes.forEach((trouble, note) -> {
            if (!lasting.containsKey(trouble)) {
                causes.add(note.cause());
            }
        });
        return causes;
    }

    private long holdNanos(Trouble trouble) {
        return Math.max(relapseHoldNanos, trouble.losesData() ? HOLD_NANOS : 0);
    }

    /** Learns that someone has changed something. What follows is no relapse, and is told without delay. */
    public synchronized void expectChange() {
        relapseHoldNanos = 0;
        nextTurnNanos = clock.nanos();
        recoveredNanos = nextTurnNanos - RELAPSE_NANOS;
    }

    /** Drops the troubles of settings or of a bus that are no longer in use, and expects a change. */
    public synchronized void forget() {
        notes.clear();
        expectChange();
    }

    /** Returns true if the job's present status is to be told now. A change of {@code healthy} never waits. */
    public synchronized boolean due(Status now, String run) {
        long nanos = clock.nanos();
        boolean major = differs(now) || !run.equals(toldRun);
        boolean minor = !now.warnings().equals(told.warnings()) || !now.alarms().equals(told.alarms());
        boolean hasTurn = nextTurnNanos - nanos <= TURNS_AHEAD * TURN_NANOS;
        return now.healthy() != told.healthy()
                || nanos - toldNanos >= REPEAT_NANOS
                || (hasTurn && (major || (minor && nanos - toldNanos >= GATHER_NANOS)));
    }

    private boolean differs(Status now) {
        return !now.state().equals(told.state()) || !now.detail().equals(told.detail());
    }

    /** Learns that a status is being told, and logs what is new in it. */
    public synchronized void tell(Status now, String run) {
        long nanos = clock.nanos();
        if (told.healthy() && !now.healthy()) {
            LOG.warn("Job {} is {} and not healthy: {}", job, now.state(), String.join("; ", now.warnings()));
            // A trouble that keeps coming back is kept for longer each time, until it reads as one.
            relapseHoldNanos = nanos - recoveredNanos >= RELAPSE_NANOS
                    ? 0
                    : Math.min(LONGEST_HOLD_NANOS, 2 * Math.max(HOLD_NANOS, relapseHoldNanos));
        } else if (differs(now) || now.healthy() != told.healthy()) {
            LOG.info("Job {} is {}{}: {}", job, now.state(), now.healthy() ? "" : " and not healthy", now.detail());
        }
        if (now.healthy() && !told.healthy()) {
            recoveredNanos = nanos;
        }
        nextTurnNanos = (nextTurnNanos - nanos > 0 ? nextTurnNanos : nanos) + TURN_NANOS;
        told = now;
        toldRun = run;
        toldNanos = nanos;
    }
}
