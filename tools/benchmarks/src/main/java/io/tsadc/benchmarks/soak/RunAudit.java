package io.tsadc.benchmarks.soak;

import static io.tsadc.benchmarks.soak.Findings.Type.MISSING_MESSAGES;
import static io.tsadc.benchmarks.soak.Findings.Type.UNACCOUNTED_FRAMES;
import static io.tsadc.benchmarks.soak.Findings.Type.UNENDED_RUNS;
import static io.tsadc.benchmarks.soak.Findings.Type.WRONG_SAMPLES;
import static io.tsadc.benchmarks.soak.Findings.Type.WRONG_TIMES;

import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Header;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one run of one job has sent. Each window must have its summary and its waveforms, with the right samples at the
 * right time. In a stream, windows and gaps must also cover every index up to the last that the run's end names.
 */
final class RunAudit {
    /** How far a time may be from the truth, or an estimated gap from its true length. */
    private static final long TOLERANCE_US = 5000;

    /** The frames of a window or a gap. */
    private record Span(
            long firstIndex,
            long frames,
            long startUs,
            boolean exact,
            @Nullable Window window) {}

    private final Header first;
    private final boolean streaming;
    private final Findings findings;
    private final Map<Kind, BitSet> sequenceNumbers = new EnumMap<>(Kind.class);
    private final List<Span> spans = new ArrayList<>();
    private final Map<Window, List<Waveform>> partWindows = new HashMap<>();
    /** The scan number that the first samples of each whole window carry. */
    private final Map<Window, Long> firstScans = new HashMap<>();

    private @Nullable Event end;
    private long startUs = Long.MAX_VALUE;
    private long endUs = Long.MIN_VALUE;
    private long gapFrames;

    RunAudit(Header first, boolean streaming, Findings findings) {
        this.first = first;
        this.streaming = streaming;
        this.findings = findings;
    }

    /** Notes a message's number, and returns false if it is a repeat. */
    boolean isNew(Header header) {
        BitSet seen = sequenceNumbers.computeIfAbsent(header.kind(), kind -> new BitSet());
        boolean isNew = !seen.get((int) header.seq());
        seen.set((int) header.seq());
        return isNew;
    }

    void add(Summary summary, long arrivalUs) {
        Window window = summary.window();
        add(new Span(window.firstIndex(), window.samples(), window.startUs(), true, window));
        if (endUs > arrivalUs + TOLERANCE_US) {
            find(WRONG_TIMES, 1, "window " + window.number() + " arrived before its last sample's time");
        }
    }

    void add(Event event) {
        if (event.name().equals(Event.GAP)) {
            boolean exact = Objects.equals(event.facts().get("exact"), true);
            add(new Span(fact(event, "first.index"), fact(event, "frames"), event.timeUs(), exact, null));
            gapFrames += fact(event, "frames");
        } else if (event.name().equals(Event.END)) {
            end = event;
        }
    }

    private void add(Span span) {
        spans.add(span);
        startUs = Math.min(startUs, span.startUs());
        endUs = Math.max(endUs, span.startUs() + span.frames() * Wiring.SCAN_US);
    }

    /** Once a window has all its channels, checks that its scans follow each other. */
    void add(Waveform waveform) {
        Window window = waveform.window();
        List<Waveform> channels = partWindows.computeIfAbsent(window, key -> new ArrayList<>());
        channels.add(waveform);
        if (channels.size() < Stamps.CHANNELS.size()) {
            return;
        }
        partWindows.remove(window);
        long firstScan = channels.stream()
                .mapToLong(one -> Stamps.partOfScan(one.channel().number(), one.codes()[0]))
                .sum();
        firstScans.put(window, firstScan);
        int cycle = Stamps.cycle(first.source());
        for (Waveform one : channels) {
            long wrong = IntStream.range(0, window.samples())
                    .filter(i -> one.codes()[i] != Stamps.code(one.channel().number(), (firstScan + i) % cycle))
                    .count();
            find(WRONG_SAMPLES, wrong, "channel " + one.channel().number() + " in window " + window.number());
        }
    }

    String source() {
        return first.source();
    }

    /** Returns the time of the first window or gap, or the greatest number if there has been none. */
    long startUs() {
        return startUs;
    }

    /** Returns when the last window or gap ended. */
    long endUs() {
        return endUs;
    }

    long gapFrames() {
        return gapFrames;
    }

    /**
     * Checks what only the whole run can show.
     *
     * @param bootUs the time at which the monotonic clock read zero
     */
    void finish(long bootUs) {
        sequenceNumbers.forEach((kind, seen) ->
                find(MISSING_MESSAGES, seen.length() - seen.cardinality(), "holes in the numbers of " + kind.label()));
        List<Window> windows =
                spans.stream().map(Span::window).filter(Objects::nonNull).toList();
        windows.forEach(window -> checkWindow(window, bootUs));
        if (end != null) {
            find(MISSING_MESSAGES, Math.abs(fact(end, "windows") - windows.size()), "summaries, by the run's end");
        } else if (!spans.isEmpty()) {
            find(UNENDED_RUNS, 1, "no end event");
        }
        if (streaming) {
            spans.sort(Comparator.comparingLong(Span::firstIndex));
            checkIndices();
            checkScansAndTimes();
        }
    }

    private void checkWindow(Window window, long bootUs) {
        Long scan = firstScans.get(window);
        if (scan == null) {
            int waveforms = partWindows.getOrDefault(window, List.of()).size();
            find(MISSING_MESSAGES, (long) Stamps.CHANNELS.size() - waveforms, "waveforms of window " + window.number());
        } else if (first.source().equals("hardware")) {
            long scanByTime = (window.startUs() - bootUs) / Wiring.SCAN_US;
            long errorUs = Stamps.distance(scan, scanByTime, Stamps.cycle(first.source())) * Wiring.SCAN_US;
            checkTime(errorUs, "window " + window.number() + " against the board's clock");
        }
    }

    private void checkIndices() {
        long next = 0;
        for (Span span : spans) {
            find(UNACCOUNTED_FRAMES, Math.abs(span.firstIndex() - next), "before index " + span.firstIndex());
            next = span.firstIndex() + span.frames();
        }
        if (end != null) {
            long unfinished = fact(end, "unfinished");
            find(UNACCOUNTED_FRAMES, Math.abs(fact(end, "frames") - unfinished - next), "after index " + next);
            find(UNACCOUNTED_FRAMES, unfinished < Wiring.MAX_SAMPLES ? 0 : unfinished, "too many to be unfinished");
        }
    }

    /** From one window to the next, index, scan number and time must advance alike. */
    private void checkScansAndTimes() {
        Window before = null;
        long scanBefore = 0;
        long estimatedGaps = 0;
        for (Span span : spans) {
            Window window = span.window();
            Long scan = firstScans.get(window);
            estimatedGaps += span.exact() ? 0 : 1;
            if (window == null || scan == null) {
                continue;
            }
            if (before != null) {
                long frames = window.firstIndex() - before.firstIndex();
                long skipped = Stamps.distance(scan, scanBefore + frames, Stamps.cycle(first.source()));
                boolean withinEstimate = skipped * Wiring.SCAN_US <= estimatedGaps * TOLERANCE_US;
                find(UNACCOUNTED_FRAMES, withinEstimate ? 0 : skipped, "by the samples of window " + window.number());
                long errorUs = Math.abs(window.startUs() - before.startUs() - frames * Wiring.SCAN_US);
                checkTime(errorUs, "window " + window.number() + " against the one before");
            }
            before = window;
            scanBefore = scan;
            estimatedGaps = 0;
        }
    }

    private void checkTime(long errorUs, String what) {
        find(WRONG_TIMES, errorUs > TOLERANCE_US ? 1 : 0, what + " is " + errorUs + " us off");
    }

    void find(Findings.Type type, long count, String what) {
        findings.add(type, count, first.job() + ", run " + first.run() + " on the " + first.source() + ": " + what);
    }

    private static long fact(Event event, String name) {
        return ((Number) Objects.requireNonNull(event.facts().get(name), name)).longValue();
    }
}
