package io.tsadc.kura.state;

import io.tsadc.hal.Source;
import io.tsadc.hal.config.Text;
import io.tsadc.hal.time.Clock;
import io.tsadc.kura.state.Content.Need;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The totals of one power measurement on one source, for as long as the bundle runs. Safe for any thread. */
public final class Meter {
    public static final String IMPORT = "wh.import";
    public static final String EXPORT = "wh.export";
    public static final String UNMEASURED = "unmeasured.s";
    public static final List<String> TOTALS = List.of(IMPORT, EXPORT, UNMEASURED);

    private static final Logger LOG = LoggerFactory.getLogger(Meter.class);
    // A write begins this long before a limit would be reached, so a disk may take as long without holding a total up.
    private static final double MARGIN_SECONDS = 5;
    private static final long LONGEST_HOLD_NANOS = 5_000_000_000L;
    private static final long NOTICE_NANOS = 600_000_000_000L;

    /**
     * What a run has counted since its last count.
     *
     * @param seconds the time that was measured, which is above 0
     * @param gapSeconds the time that the run's frames show to be missing
     * @param endMicros when the last cycle ended
     */
    public record Count(
            double importWh, double exportWh, double seconds, double gapSeconds, long endMicros, boolean firstOfRun) {}

    private final Meters file;
    private final Clock clock;
    private final String key;
    private final boolean real;
    private final Total imported = new Total();
    private final Total exported = new Total();
    private final Total unmeasured = new Total();
    private final List<Total> totals = List.of(imported, exported, unmeasured);
    private final MeterTime time;
    private boolean stored;
    private String whyZero;
    private OptionalLong zeroNanos = OptionalLong.empty();
    private OptionalLong heldSinceNanos = OptionalLong.empty();
    private double countSeconds;
    private boolean changed;
    private boolean inFile;
    private Optional<CompletableFuture<Boolean>> request = Optional.empty();
    private Optional<CompletableFuture<Boolean>> writingRequest = Optional.empty();

    Meter(Meters file, Clock clock, String key) {
        this.file = file;
        this.clock = clock;
        this.key = key;
        String source = key.split(" ", 2)[0];
        this.real = source.equals(Source.HARDWARE.label());
        this.whyZero = "none were stored for the " + source;
        this.time = new MeterTime(clock);
    }

    public synchronized void count(Count count) {
        long nanos = clock.nanos();
        unmeasured.add(time.advance(count));
        imported.count(count.importWh(), count.seconds(), nanos);
        exported.count(count.exportWh(), count.seconds(), nanos);
        countSeconds = count.seconds();
        changed = true;
        if (zeroNanos.isEmpty() && !whyZero.isEmpty() && known()) {
            zeroNanos = OptionalLong.of(nanos);
            LOG.info("The energy totals {} start from zero, since {}", Text.quote(key), whyZero);
        }
        if (!imported.exceedsLimit(0) && !exported.exceedsLimit(0)) {
            heldSinceNanos = OptionalLong.empty();
        } else if (heldSinceNanos.isEmpty()) {
            heldSinceNanos = OptionalLong.of(nanos);
        }
        if (need() == Need.SOON) {
            file.wake();
        }
    }

    /** Sets the totals that are named. The future tells whether the next write has saved them. */
    public synchronized CompletableFuture<Boolean> set(Map<String, Double> requested) {
        long micros = Math.max(clock.epochMicros(), time.untilMicros());
        requested.forEach((name, value) -> totals.get(TOTALS.indexOf(name)).set(value, micros));
        if (requested.containsKey(IMPORT) && requested.containsKey(EXPORT)) {
            unmeasured.set(0, micros);
            time.restart();
        }
        whyZero = "";
        changed = true;
        request = request.or(() -> Optional.of(new CompletableFuture<>()));
        file.wake();
        return request.get();
    }

    /** Returns the values of {@link #TOTALS} that no crash can take back. NaN stands for one that is left out. */
    public synchronized double[] publish() {
        boolean leftOut = !known() || stuck();
        return totals.stream()
                .mapToDouble(total -> leftOut ? Double.NaN : total.publish())
                .toArray();
    }

    /** A real total that starts from zero while its disk is still to be mounted would have fallen. */
    private boolean known() {
        return file.isRead() && (stored || !real || !file.mayBeMounted());
    }

    /** A total that is held at its limit for long would pass for a load that is off. */
    private boolean stuck() {
        return (imported.exceedsLimit(0) || exported.exceedsLimit(0))
                && heldSinceNanos.stream().anyMatch(since -> clock.nanos() - since > LONGEST_HOLD_NANOS);
    }

    /** Returns which totals had to start from zero, are left out or are at risk. */
    public synchronized List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (file.isRead() && !known()) {
            warnings.add("the energy totals are left out for now: none are stored, and in the machine's first three"
                    + " minutes their disk may yet be mounted");
        } else if (stuck()) {
            warnings.add("the energy totals are left out until the state folder has them, since a crash would make"
                    + " them fall; they are still counted");
        }
        if (!whyZero.isEmpty() && zeroNanos.stream().anyMatch(since -> clock.nanos() - since < NOTICE_NANOS)) {
            warnings.add("the energy totals start from zero, since " + whyZero + "; to go on from a meter reading,"
                    + " use tsadc request energy");
        }
        if (real && file.insideKura()) {
            warnings.add("the energy totals are inside Kura's folder, which an upgrade of Kura deletes: install the"
                    + " drop-in kura.service.d/tsadc.conf, or set tsadc.state.dir to a folder outside it");
        }
        return warnings;
    }

    /**
     * Takes up an entry, which is empty if the file has none.
     *
     * @param ownFile false for the former folder's file, from which we would not go on after a crash
     */
    synchronized void takeUp(Map<String, Double> numbers, boolean ownFile) {
        MeterEntry entry = MeterEntry.ZERO;
        try {
            if (!numbers.isEmpty()) {
                entry = MeterEntry.of(numbers);
                stored = true;
                whyZero = "";
            }
        } catch (IllegalArgumentException e) {
            whyZero = stored || whyZero.isEmpty() ? whyZero : "the stored ones are damaged: " + e.getMessage();
        }
        boolean foreign = entry.writer() != file.writer();
        if (foreign) {
            unmeasured.add(-time.takeUp(entry.untilMicros()));
        }
        for (int i = 0; i < totals.size(); i++) {
            Total total = totals.get(i);
            long setMicros = entry.setMicrosOf(i, total.setMicros());
            if (foreign) {
                total.takeUp(entry.totals().get(i), setMicros);
            }
            if (ownFile) {
                total.foundOnDisk(entry.totals().get(i), setMicros);
            }
        }
        heldSinceNanos = OptionalLong.empty();
    }

    synchronized Need need() {
        if (!known()) {
            return Need.NONE;
        }
        if (request.isPresent()) {
            return Need.NOW;
        }
        long nanos = clock.nanos();
        double seconds = file.reserving() ? MARGIN_SECONDS + countSeconds : 0;
        if (imported.exceedsLimit(imported.expected(seconds, nanos))
                || exported.exceedsLimit(exported.expected(seconds, nanos))
                || (unmeasured.exceedsLimit(0) && file.budget().ample())) {
            return Need.SOON;
        }
        boolean outdated = changed || imported.hasReserve() || exported.hasReserve() || unmeasured.exceedsLimit(0);
        return outdated ? Need.USUAL : Need.NONE;
    }

    /** Returns the entry with its reserve, unless there is nothing to write. */
    synchronized Optional<MeterEntry> beginSave() {
        inFile |= known() && (changed || stored);
        if (!inFile) {
            return Optional.empty();
        }
        changed = false;
        writingRequest = request;
        request = Optional.empty();
        long nanos = clock.nanos();
        // The reserve must last until the budget allows another write, even if the load grows a little.
        double pauseSeconds = 1.25 * file.budget().waitAfterNextNanos() / 1e9;
        double seconds = MARGIN_SECONDS + countSeconds + Math.max(MARGIN_SECONDS, pauseSeconds);
        return Optional.of(entry(total ->
                total.beginSave(file.reserving() ? Math.max(total.recent(nanos), total.expected(seconds, nanos)) : 0)));
    }

    synchronized void endSave(boolean saved) {
        if (inFile && saved) {
            totals.forEach(Total::saved);
        }
        changed |= inFile && !saved;
        writingRequest.ifPresent(reply -> reply.complete(saved));
        writingRequest = Optional.empty();
    }

    /** Returns the entry without a reserve, if the file has one. */
    synchronized Optional<MeterEntry> exact() {
        return inFile ? Optional.of(entry(Total::value)) : Optional.empty();
    }

    private MeterEntry entry(ToDoubleFunction<Total> value) {
        return new MeterEntry(
                totals.stream().map(value::applyAsDouble).toList(),
                totals.stream().map(Total::setMicros).toList(),
                time.untilMicros(),
                file.writer());
    }
}
