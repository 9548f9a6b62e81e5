package io.tsadc.benchmarks.stream;

import static io.tsadc.hal.BoardModel.ADC16;
import static io.tsadc.hal.BoardModel.ADC24;

import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The measurements of the stream benchmark. Figures go to standard output, and progress to standard error. */
public final class Legs {
    private static final int MAIN_WORDS_PER_SECOND = 250_000;
    private static final int[] FALLING_THOUSANDS = {
        8000, 6000, 4000, 3000, 2000, 1500, 1000, 800, 725, 700, 650, 600, 500, 400, 250, 125
    };

    private final Path scratch;
    private final int mainSeconds;
    private final int shortSeconds;
    private Auditor.Tally allLegs = new Auditor.Tally(0, 0, 0, 0, 0);

    private Legs(Path scratch, int mainSeconds) {
        this.scratch = scratch;
        this.mainSeconds = mainSeconds;
        this.shortSeconds = Math.max(1, mainSeconds / 5);
    }

    /** Takes the scratch folder with the floor's program, and the seconds of a main leg. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Legs legs = new Legs(Path.of(args[0]), Integer.parseInt(args[1]));
        try (Neighbour neighbour = new Neighbour()) {
            legs.compareDrains();
            legs.countReads("native", true);
            legs.countReads("java", false);
            legs.findHighestRate("one.board", 1);
            legs.findHighestRate("four.boards", 4);
            print("neighbour.mb.per.s", neighbour.megabytesPerSecond(), 1);
        }
        print("unreported.gaps", (double) legs.allLegs.unreportedGaps(), 0);
        print("wrong.samples", (double) legs.allLegs.wrongSamples(), 0);
    }

    private void compareDrains() throws IOException, InterruptedException {
        Leg.Result inC = run(new Leg(true, ADC24, 1, MAIN_WORDS_PER_SECOND), mainSeconds);
        Leg.Result inJava = run(new Leg(false, ADC24, 1, MAIN_WORDS_PER_SECOND), mainSeconds);
        System.out.println("drain.real.time=" + Leg.isRealTime(inC.drain()));
        print("cycle.us", inC.cycleNanos() / 1000, 3);
        print("native.lost.percent", inC.tally().lostPercent(), 4);
        print("floor.lost.percent", inC.floorLostPercent(), 4);
        print("java.lost.percent", inJava.tally().lostPercent(), 4);
        print("java.floor.lost.percent", inJava.floorLostPercent(), 4);
        print("calm.percent", inC.calmPercent(), 1);
        print("native.calm.lost.percent", inC.calmLostPercent(), 4);
        print("java.calm.lost.percent", inJava.calmLostPercent(), 4);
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

    /** Comes down from the highest rate that the engine accepts, until one holds over the whole leg. */
    private void findHighestRate(String name, int boards) throws IOException, InterruptedException {
        int highest = 0;
        int highestWhenCalm = 0;
        for (int i = 0; highest == 0 && i < FALLING_THOUSANDS.length; i++) {
            int rate = 1000 * FALLING_THOUSANDS[i];
            Optional<Leg.Result> result = runIfAccepted(new Leg(true, ADC24, boards, rate));
            if (highestWhenCalm == 0 && result.filter(Leg.Result::holdsWhenCalm).isPresent()) {
                highestWhenCalm = rate;
            }
            if (result.filter(Leg.Result::holds).isPresent()) {
                highest = rate;
                print("highest.lost.percent." + name, result.get().tally().lostPercent(), 4);
                print("highest.floor.lost.percent." + name, result.get().floorLostPercent(), 4);
                print("highest.drain.cpu.percent." + name, result.get().drainCpuPercent(), 1);
            }
        }
        print("highest.words.per.s." + name, highest, 0);
        print("highest.calm.words.per.s." + name, Math.max(highest, highestWhenCalm), 0);
    }

    private Optional<Leg.Result> runIfAccepted(Leg leg) throws IOException, InterruptedException {
        try {
            return Optional.of(run(leg, shortSeconds));
        } catch (TsadcException e) {
            if (e.code() != ErrorCode.BAD_PARAMETER && e.code() != ErrorCode.BUSY) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private Leg.Result run(Leg leg, int seconds) throws IOException, InterruptedException {
        Leg.Result result = leg.run(scratch, seconds);
        allLegs = allLegs.plus(result.tally());
        System.err.printf(
                Locale.ROOT,
                "%d x %s, %7d words/s in all, %2d s: lost %7.4f %%, floor %7.4f %%; calm for %3.0f %%,"
                        + " lost then %7.4f %%; CPU %4.1f %%, %s%n",
                leg.boards(),
                leg.model(),
                leg.wordsPerSecond(),
                seconds,
                result.tally().lostPercent(),
                result.floorLostPercent(),
                result.calmPercent(),
                result.calmLostPercent(),
                result.drainCpuPercent(),
                leg.nativeDrain() ? "native" : "Java");
        return result;
    }

    private static void print(String key, double value, int decimals) {
        System.out.println(key + "=" + String.format(Locale.ROOT, "%." + decimals + "f", value));
    }
}
