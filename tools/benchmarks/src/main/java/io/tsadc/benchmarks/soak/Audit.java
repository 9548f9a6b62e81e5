package io.tsadc.benchmarks.soak;

import static io.tsadc.benchmarks.soak.Findings.Type.MISSING_MESSAGES;
import static io.tsadc.benchmarks.soak.Findings.Type.MISSING_RUNS;
import static io.tsadc.benchmarks.soak.Findings.Type.UNACCOUNTED_FRAMES;
import static io.tsadc.benchmarks.soak.Findings.Type.UNENDED_RUNS;
import static io.tsadc.benchmarks.soak.Findings.Type.UNREADABLE_MESSAGES;

import io.tsadc.benchmarks.Report;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Header;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Telemetry;
import io.tsadc.telemetry.TelemetryException;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.WaveformJoiner;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.Payload;
import io.tsadc.wire.WireException;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Reads every message as a subscriber would, and holds the messages against each other and against the changes that the
 * soak made. A job whose name starts with "stream" is taken to be continuous.
 */
final class Audit {
    private static final int PATIENCE_SECONDS = 40;
    /** A run's last window may end this long before the change that ends the run, even on a busy machine. */
    private static final long MAX_TAIL_US = 1_000_000;

    /** One job's runs, and when it was told to start a new one or to stop. */
    private static final class JobAudit {
        final Map<String, RunAudit> runs = new HashMap<>();
        final NavigableMap<Long, RunAudit> runsByStartUs = new TreeMap<>();
        final NavigableSet<Long> restartsUs = new TreeSet<>();
        final NavigableSet<Long> changesUs = new TreeSet<>();
        long countedFrames;
        boolean stopped;
        String detail = "";

        @Override
        public String toString() {
            return detail;
        }
    }

    private final Map<String, JobAudit> jobs = new TreeMap<>();
    private final WaveformJoiner joiner = new WaveformJoiner(1 << 26, () -> 0, incomplete -> {});
    private final Findings findings;
    private final long bootUs;
    private long captures;
    private long alarms;
    private long checkedSamples;

    /** Takes the time, in microseconds since 1970, at which the monotonic clock read zero. */
    Audit(Findings findings, long bootUs) {
        this.findings = findings;
        this.bootUs = bootUs;
    }

    /** Notes that a change is about to be made, after which the job must deliver under a new run. */
    synchronized void expectRun(String job, long nowUs) {
        job(job).restartsUs.add(nowUs);
        job(job).changesUs.add(nowUs);
        job(job).stopped = false;
    }

    /** Notes that the job is about to be deleted or interrupted. */
    synchronized void expectStop(String job, long nowUs) {
        job(job).changesUs.add(nowUs);
        job(job).stopped = false;
    }

    synchronized void take(byte[] bytes, long arrivalUs) {
        try {
            Payload payload = Encoding.decodeAny(bytes);
            take(Telemetry.read(new Message(0, payload.metrics(), payload.body())), arrivalUs);
        } catch (WireException | TelemetryException e) {
            findings.add(UNREADABLE_MESSAGES, 1, String.valueOf(e.getMessage()));
        }
        notifyAll();
    }

    private void take(Telemetry message, long arrivalUs) throws TelemetryException {
        Header header = message.header();
        JobAudit job = job(header.job());
        boolean streaming = header.job().startsWith("stream");
        RunAudit run = job.runs.computeIfAbsent(header.run(), key -> new RunAudit(header, streaming, findings));
        if (!run.isNew(header)) {
            return;
        }
        long startBeforeUs = run.startUs();
        if (message.content() instanceof Summary summary) {
            run.add(summary, arrivalUs);
            captures += streaming ? 0 : 1;
        } else if (message.content() instanceof Event event) {
            run.add(event);
            alarms += event.name().equals(Event.ALARM) ? 1 : 0;
        } else if (message.content() instanceof Status status) {
            take(status, job, run);
        }
        if (run.startUs() != startBeforeUs) {
            job.runsByStartUs.remove(startBeforeUs);
            job.runsByStartUs.put(run.startUs(), run);
        }
        Optional<Waveform> waveform = joiner.add("", message);
        waveform.ifPresent(run::add);
        checkedSamples += waveform.map(whole -> whole.codes().length).orElse(0);
    }

    private static void take(Status status, JobAudit job, RunAudit run) {
        job.detail = status.state() + ": " + status.detail() + " " + status.warnings();
        job.stopped = status.state().equals(Status.STOPPED);
        if (job.stopped) {
            // A job's totals end with it, and jobs here stop only by ending.
            Losses losses = status.losses();
            job.countedFrames += losses.boardFrames() + losses.hostFrames();
            run.find(MISSING_MESSAGES, losses.uplinkMessages(), "dropped, although the store had room");
        }
    }

    private JobAudit job(String name) {
        return jobs.computeIfAbsent(name, key -> new JobAudit());
    }

    synchronized long captures() {
        return captures;
    }

    synchronized long alarms() {
        return alarms;
    }

    /** Returns whether each job has done what its latest change asks for. */
    synchronized boolean isSettled() {
        return jobs.values().stream().allMatch(job -> {
            long changeUs = job.changesUs.last();
            return job.restartsUs.contains(changeUs) ? job.runsByStartUs.higherKey(changeUs) != null : job.stopped;
        });
    }

    /** Returns the source of the job's latest run. */
    synchronized String sourceOf(String job) {
        return job(job).runsByStartUs.lastEntry().getValue().source();
    }

    /** Waits until the messages so far meet a condition. */
    synchronized void await(String what, BooleanSupplier condition) throws InterruptedException {
        long deadlineNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadlineNanos > 0) {
                throw new IllegalStateException("the gateway did not get to " + what + "; it last said " + jobs);
            }
            wait(1000);
        }
    }

    /** Call it once, when all jobs have ended. Returns how many frames were lost and reported. */
    synchronized long finish(Report report) {
        jobs.forEach(this::finish);
        long lostFrames =
                jobs.values().stream().mapToLong(job -> job.countedFrames).sum();
        report.add(
                "checked.runs",
                jobs.values().stream()
                        .mapToLong(job -> job.runsByStartUs.size())
                        .sum());
        report.add("checked.samples", checkedSamples);
        report.add("counted.lost.frames", lostFrames);
        return lostFrames;
    }

    private void finish(String name, JobAudit job) {
        job.runs.values().forEach(run -> run.finish(bootUs));
        long gapFrames =
                job.runs.values().stream().mapToLong(RunAudit::gapFrames).sum();
        findings.add(UNACCOUNTED_FRAMES, Math.abs(gapFrames - job.countedFrames), name + ": gaps against totals");
        for (long restartUs : job.restartsUs) {
            long nextChangeUs = Objects.requireNonNull(job.changesUs.higher(restartUs), name + " was never stopped");
            Map.Entry<Long, RunAudit> last = job.runsByStartUs
                    .subMap(restartUs, true, nextChangeUs, false)
                    .lastEntry();
            if (last == null) {
                findings.add(MISSING_RUNS, 1, name + " after the change at " + restartUs + " us");
            } else if (last.getValue().endUs() < nextChangeUs - MAX_TAIL_US) {
                // A run's own account of its end could leave out the same windows as its summaries do.
                last.getValue().find(UNENDED_RUNS, 1, "its data stop long before the change that ended it");
            }
        }
    }
}
