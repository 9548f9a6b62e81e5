package io.tsadc.simulator.internal;

import io.tsadc.simulator.Quirk;
import io.tsadc.simulator.Timing;
import java.util.Random;
import java.util.Set;

/** The state machine that fills the FIFO. It does nothing by itself: each bus cycle brings it up to date. */
final class Sequencer {
    private static final int RUN = 0x001;
    private static final int TRIGGER = 0x200;
    private static final int RANGE_BITS = 0x1E0;
    private static final double NANOS_PER_TICK = 31.25;
    private static final long LATE_GROUP_NANOS = 20_000;

    private final Chip chip;
    private final Set<Quirk> quirks;
    private final Timing timing;
    private final Fifo fifo;
    private final AnalogInputs inputs;
    private final Random junk = new Random(1);

    private int config;
    private int convertedConfig;
    private double clockSpeed = 1;
    private double triggeredNanos;
    private double startNanos;
    private double scanNanos;
    private double groupSpacingNanos;
    private double replayStartNanos;
    private long scansBeforeStart;
    private long scan;
    private int group;
    private boolean overran;
    private boolean hung;
    private boolean losesNextWord;
    private long lateGroupNanos = Long.MAX_VALUE;

    Sequencer(Chip chip, Set<Quirk> quirks, Timing timing, Fifo fifo, AnalogInputs inputs) {
        this.chip = chip;
        this.quirks = quirks;
        this.timing = timing;
        this.fifo = fifo;
        this.inputs = inputs;
    }

    boolean running() {
        return (config & RUN) != 0;
    }

    int readConfig(long nanos) {
        boolean hidesRun = quirks.contains(Quirk.RUN_BIT_READS_ZERO) && (double) nanos < triggeredNanos;
        return config & ~(quirks.contains(Quirk.GROUP_BITS_READ_ZERO) ? 0x0E : 0) & ~(hidesRun ? RUN : 0);
    }

    /** Takes a configuration word, which restarts the scan at group 0. */
    void writeConfig(long nanos, int word, int divider, double triggerNanos) {
        if (running() && (word & RUN) == 0 && quirks.contains(Quirk.LATE_LAST_GROUP)) {
            lateGroupNanos = nanos + LATE_GROUP_NANOS;
        }
        if (quirks.contains(Quirk.CONFIG_EMPTIES_FIFO)) {
            fifo.clear();
        }
        config = word;
        if (running()) {
            boolean waits = (word & TRIGGER) != 0 && !quirks.contains(Quirk.RUN_BIT_STARTS);
            triggeredNanos = waits ? triggerNanos : (double) nanos;
            start(triggeredNanos, divider * NANOS_PER_TICK);
        }
    }

    /** Has a board that still waits for its trigger look for this edge instead. */
    void moveTrigger(long nanos, int divider, double triggerNanos) {
        if (running() && (double) nanos < triggeredNanos) {
            triggeredNanos = triggerNanos;
            start(triggerNanos, divider * NANOS_PER_TICK);
        }
    }

    private void start(double nanos, double dividerNanos) {
        double groupNanos = chip.groupNanos(quirks);
        groupSpacingNanos = quirks.contains(Quirk.PER_GROUP_PACING) ? Math.max(dividerNanos, groupNanos) : groupNanos;
        scanNanos = Math.max(dividerNanos, groups() * groupSpacingNanos);
        startNanos = quirks.contains(Quirk.LATE_FIRST_SCAN) ? nanos + dividerNanos : nanos;
        // A recording plays on through an overrun, and begins anew with any other start.
        replayStartNanos = overran ? replayStartNanos : startNanos;
        scansBeforeStart = overran ? Math.round((startNanos - replayStartNanos) / scanNanos) : 0;
        scan = 0;
        group = 0;
        overran = false;
        hung = false;
    }

    void advanceTo(long nanos) {
        if (nanos >= lateGroupNanos) {
            convertGroup((double) lateGroupNanos);
            lateGroupNanos = Long.MAX_VALUE;
        }
        while (running() && !hung) {
            double sampleNanos = startNanos + (scan * scanNanos + group * groupSpacingNanos) / clockSpeed;
            boolean waitsForReader = timing == Timing.IDEAL && fifo.room() < chip.wordsPerGroup;
            if (waitsForReader || sampleNanos + chip.groupNanos(quirks) > (double) nanos) {
                return;
            }
            convertGroup(sampleNanos);
            if (++group == groups()) {
                group = 0;
                scan++;
            }
            if (timing == Timing.STRICT && fifo.room() == 0) {
                config &= ~RUN;
                overran = true;
            }
        }
    }

    private void convertGroup(double nanos) {
        boolean adc24 = chip == Chip.AD7266;
        int range = (!adc24 && quirks.contains(Quirk.STALE_FIRST_PAIR) ? convertedConfig : config) & RANGE_BITS;
        convertedConfig = config;
        for (int i = 0; i < chip.wordsPerGroup; i++) {
            int channel = group * chip.wordsPerGroup + (adc24 && quirks.contains(Quirk.REVERSED_QUADS) ? 3 - i : i);
            double volts = inputs.volts(channel, nanos / 1e9, scansBeforeStart + scan, scanNanos / 1e9);
            int word = chip.convert(volts, range, group, quirks);
            if (adc24 && quirks.contains(Quirk.JUNK_HIGH_BITS)) {
                word |= junk.nextInt(16) << 12;
            }
            if (!losesNextWord) {
                fifo.add(channel, word);
            }
            losesNextWord = false;
        }
    }

    private int groups() {
        return (config >> 1 & 7) + 1;
    }

    void setClockError(double ppm) {
        clockSpeed = 1 + ppm / 1e6;
    }

    /** Gives no more words until the next start, with the run bit still set. */
    void hang() {
        hung = true;
    }

    void loseNextWord() {
        losesNextWord = true;
    }

    void powerOn() {
        config = 0;
        overran = false;
        lateGroupNanos = Long.MAX_VALUE;
        fifo.clear();
    }
}
