package io.tsadc.benchmarks.stream;

import static io.tsadc.hal.BoardModel.ADC16;
import static io.tsadc.hal.BoardModel.ADC24;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** The measurements of the stream benchmark. Figures go to standard output, and progress to standard error. */
public final class Legs {
    private static final int MAIN_WORDS_PER_SECOND = 250_000;
    private static final int[] LADDER_THOUSANDS = {125, 250, 500, 750, 1000, 1500, 2000, 3000, 4000, 6000, 8000};
    private static final double HOLDS_UP_TO_PERCENT = 0.1;

    private final Path scratch;
    private final int mainSeconds;
    private final int shortSeconds;
    private final int cycleNanos;
    private Auditor.Tally allLegs = new Auditor.Tally(0, 0, 0, 0, 0);

    private Legs(Path scratch, int mainSeconds, int cycleNanos) {
        this.scratch = scratch;
        this.mainSeconds = mainSeconds;
        this.shortSeconds = Math.max(1, mainSeconds / 7);
        this.cycleNanos = cycleNanos;
    }

    /** Takes the scratch folder with the floor's program, the seconds of a main leg, and the nanoseconds of a cycle. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Legs legs = new Legs(Path.of(args[0]), Integer.parseInt(args[1]), Integer.parseInt(args[2]));
        try (Neighbour neighbour = new Neighbour()) {
            legs.compareDrains();
            legs.countReads("native", true);
            legs.countReads("java", false);
            print("highest.words.per.s.one.board", legs.highestRate(1), 0);
            print("highest.words.per.s.four.boards", legs.highestRate(4), 0);
            print("neighbour.mb.per.s", neighbour.megabytesPerSecond(), 1);
        }
        print("unreported.gaps", (double) legs.allLegs.unreportedGaps(), 0);
        print("wrong.samples", (double) legs.allLegs.wrongSamples(), 0);
    }

    private void compareDrains() throws IOException, InterruptedException {
        Leg.Result inC = run(new Leg(true, ADC24, 1, MAIN_WORDS_PER_SECOND), mainSeconds);
        Leg.Result inJava = run(new Leg(false, ADC24, 1, MAIN_WORDS_PER_SECOND), mainSeconds);
        System.out.println("drain.real.time=" + !inC.drain().contains("without"));
        print("native.lost.percent", inC.tally().lostPercent(), 4);
        print("floor.lost.percent", inC.floorLostPercent(), 4);
        print("java.lost.percent", inJava.tally().lostPercent(), 4);
        print("java.floor.lost.percent", inJava.floorLostPercent(), 4);
        print("gap.error.max.frames", (double) allLegs.worstGapError(), 0);
        print("drain.cpu.percent", inC.drainCpuPercent(), 2);
        print("java.drain.cpu.percent", inJava.drainCpuPercent(), 2);
        print("native.reads.per.word.adc24.top", inC.readsPerWord(), 3);
        print("java.reads.per.word.adc24.top", inJava.readsPerWord(), 3);
        print("allocated.bytes.per.sample", inC.allocatedBytesPerSample(), 4);
        print("java.allocated.bytes.per.sample", inJava.allocatedBytesPerSample(), 4);
        print("native.allocated.bytes.per.s", inC.allocatedBytesPerSecond(), 0);
    }

    /** A single pair is the worst case at 1 kHz: it spreads the three reads of each poll over the fewest words. */
    private void countReads(String drain, boolean inC) throws IOException, InterruptedException {
        Leg.Result top = run(new Leg(inC, ADC16, 1, 200_000), shortSeconds);
        Leg.Result slow = run(new Leg(inC, ADC16, 1, 2000), shortSeconds);
        print(drain + ".reads.per.word.adc16.top", top.readsPerWord(), 3);
        print(drain + ".reads.per.word.1khz", slow.readsPerWord(), 3);
        print(drain + ".allocated.bytes.per.s.1khz", slow.allocatedBytesPerSecond(), 0);
    }

    /** Climbs until two rates in a row fail, since one stall of the machine can fail one. */
    private int highestRate(int boards) throws IOException, InterruptedException {
        int highest = 0;
        int failures = 0;
        for (int thousands : LADDER_THOUSANDS) {
            int rate = 1000 * thousands;
            if (failures == 2 || rate > boards * ADC24.maxGroupsPerSecond() * ADC24.groupSize()) {
                break;
            }
            boolean holds = run(new Leg(true, ADC24, boards, rate), shortSeconds)
                            .tally()
                            .lostPercent()
                    <= HOLDS_UP_TO_PERCENT;
            highest = holds ? rate : highest;
            failures = holds ? 0 : failures + 1;
        }
        return highest;
    }

    private Leg.Result run(Leg leg, int seconds) throws IOException, InterruptedException {
        Leg.Result result = leg.run(scratch, seconds, cycleNanos);
        allLegs = allLegs.plus(result.tally());
        System.err.printf(
                Locale.ROOT,
                "%d x %s, %7d words/s in all, %2d s: lost %7.4f %%, floor %7.4f %%, CPU %4.1f %%, %s%n",
                leg.boards(),
                leg.model(),
                leg.wordsPerSecond(),
                seconds,
                result.tally().lostPercent(),
                result.floorLostPercent(),
                result.drainCpuPercent(),
                leg.nativeDrain() ? "native" : "Java");
        return result;
    }

    private static void print(String key, double value, int decimals) {
        System.out.println(key + "=" + String.format(Locale.ROOT, "%." + decimals + "f", value));
    }
}
