package io.tsadc.kura.record;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.kura.record.store.Draft;
import io.tsadc.kura.record.store.JobRecords;
import io.tsadc.kura.record.store.Layout;
import io.tsadc.kura.record.store.Mark;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one run's history, and turns its causes into records. A cause is told before the frames that show it are
 * handed over. It never waits for the disk. It is for the job's worker, but any thread may {@link #close} it.
 */
public final class Recorder implements AutoCloseable {
    private static final String TOO_OLD = "a triggered job finds an event at the end of its window, and keeps only the"
            + " last 10 s of that: lower samples, or use the continuous mode";

    private final JobRecords records;
    private final Lengths lengths;
    private final Layouts layouts;
    private final History history;
    private final Queue<Noticed> noticed = new ArrayDeque<>();
    private final List<OpenRecord> open = new ArrayList<>();
    // The format and the time of the latest frames, which are not kept.
    private @Nullable Format format;
    private long anchorIndex;
    private long anchorMicros;
    private boolean broken = true;
    private boolean closed;

    /** Describes a record of this run. */
    public interface Layouts {
        Layout of(Format format, long firstIndex, long startUs, long maxFrames);
    }

    /** A cause that waits for its frames. With an event, it is that event's start or end. */
    private record Noticed(Cause cause, @Nullable Object event, boolean ends) {}

    public Recorder(JobRecords records, Lengths lengths, boolean everyCause, Layouts layouts) {
        this.records = records;
        this.lengths = lengths;
        this.layouts = layouts;
        this.history = new History(lengths.channels(), lengths.history());
        records.prepare(everyCause, lengths.bufferBytes());
    }

    public synchronized void notice(Cause cause) {
        noticed.add(new Noticed(cause, null, false));
    }

    /** Takes the start of an event, whose record stays open as long as it can while the event lasts. */
    public synchronized void began(Object event, Cause cause) {
        noticed.add(new Noticed(cause, event, false));
    }

    /** Takes the end of an event, which gets a record of its own if that of the start could not last so long. */
    public synchronized void ended(Object event, Cause cause) {
        noticed.add(new Noticed(cause, event, true));
    }

    /** Takes a stream's next frames. After a loss, {@link #breakOff} must come first. */
    public synchronized void accept(Frames frames) {
        if (closed) {
            return;
        }
        if (broken) {
            history.restartAt(frames.firstIndex());
            broken = false;
        }
        anchorAt(frames);
        long endIndex = frames.firstIndex() + frames.count();
        takeUpCauses(frames.format(), endIndex);
        for (int i = open.size() - 1; i >= 0; i--) {
            OpenRecord record = open.get(i);
            long lastingEnd = Math.min(record.firstIndex + lengths.longest(), endIndex + lengths.after());
            if (!record.lasting.isEmpty() && !record.extendTo(lastingEnd)) {
                record.lasting.clear();
            }
            if (!feed(record, frames)) {
                open.remove(i);
            }
        }
        history.append(frames);
    }

    private void anchorAt(Frames frames) {
        format = frames.format();
        anchorIndex = frames.firstIndex();
        anchorMicros = frames.startMicros();
    }

    private long micros(Format now, long index) {
        return anchorMicros + now.microsFor(index - anchorIndex);
    }

    private void takeUpCauses(Format now, long endIndex) {
        while (!noticed.isEmpty()) {
            Noticed next = noticed.element();
            Object event = next.event();
            Optional<OpenRecord> record = place(next.cause(), next.ends(), now, endIndex);
            if (event != null && next.ends()) {
                open.forEach(one -> one.lasting.remove(event));
            } else if (event != null && record.isPresent()) {
                record.get().lasting.add(event);
            }
            noticed.remove();
        }
    }

    /** Puts a cause into an open record that can hold all of it, or else into a new one. */
    private Optional<OpenRecord> place(Cause cause, boolean ends, Format now, long endIndex) {
        if (cause.windowEnd() <= history.firstIndex()) {
            if (!ends) {
                records.miss(TOO_OLD);
            }
            return Optional.empty();
        }
        long earliest = Math.max(history.firstIndex(), cause.lastIndex() - lengths.before() - lengths.extra());
        earliest = Math.min(earliest, endIndex - 1);
        long first = Math.max(earliest, Math.min(cause.index() - lengths.before(), cause.windowIndex()));
        long needed = Math.max(earliest, cause.windowIndex());
        long index = Math.min(Math.max(first, cause.index()), endIndex - 1);
        long end = Math.max(cause.lastIndex() + lengths.after(), cause.windowEnd());
        end = Math.min(first + lengths.longest(), Math.max(index + 1, end));
        long timeUs = cause.timeUs().orElse(micros(now, index));

        for (OpenRecord record : open) {
            boolean overlaps = index < record.endIndex || !record.lasting.isEmpty();
            boolean fits = record.firstIndex <= needed && end <= record.firstIndex + lengths.longest();
            // In a storm the record may not grow, but a cause that it holds anyway is not missed.
            if (overlaps
                    && fits
                    && (record.extendTo(end) || cause.windowEnd() <= record.endIndex)
                    && record.draft.mark(
                            new Mark(index - record.firstIndex, cause.type(), cause.detail(), timeUs, ends))) {
                return Optional.of(record);
            }
        }
        Layout layout = layouts.of(now, first, micros(now, first), lengths.longest());
        Mark mark = new Mark(index - first, cause.type(), cause.detail(), timeUs, ends);
        Optional<Draft> draft = records.begin(layout, List.of(mark), end - first);
        if (draft.isEmpty()) {
            return Optional.empty();
        }
        OpenRecord record = new OpenRecord(draft.get(), first, end);
        open.add(record);
        return Optional.of(record);
    }

    /** Gives a record what it lacks of the history and of the frames after that. Returns whether it wants more. */
    private boolean feed(OpenRecord record, @Nullable Frames frames) {
        long end = Math.min(record.endIndex, history.endIndex() + (frames == null ? 0 : frames.count()));
        int count = (int) (end - record.nextIndex);
        if (count > 0) {
            short[][] columns = new short[lengths.channels()][count];
            int old = (int) Math.max(0, Math.min(count, history.endIndex() - record.nextIndex));
            history.copy(record.nextIndex, old, columns);
            for (int column = 0; frames != null && old < count && column < columns.length; column++) {
                int from = (int) (record.nextIndex + old - history.endIndex());
                System.arraycopy(frames.codes(column), from, columns[column], old, count - old);
            }
            if (!record.draft.append(columns, count)) {
                return false;
            }
            record.nextIndex = end;
        }
        if (end == record.endIndex) {
            record.draft.end(true);
        }
        return end < record.endIndex;
    }

    /** Takes a finite capture, which is the record of the causes that it has shown. Its codes must not change. */
    public synchronized void acceptCapture(Frames frames) {
        if (closed || noticed.isEmpty()) {
            return;
        }
        anchorAt(frames);
        List<Mark> marks = new ArrayList<>();
        for (Noticed next : noticed) {
            Cause cause = next.cause();
            long index = Math.max(0, Math.min(cause.index(), frames.count() - 1));
            if (!next.ends()) {
                long timeUs = cause.timeUs().orElse(micros(frames.format(), index));
                marks.add(new Mark(index, cause.type(), cause.detail(), timeUs, false));
            }
        }
        short[][] columns = new short[lengths.channels()][];
        for (int column = 0; column < columns.length; column++) {
            columns[column] = frames.codes(column);
        }
        Layout layout = layouts.of(frames.format(), 0, frames.startMicros(), frames.count());
        Optional<Draft> draft = records.begin(layout, marks, frames.count());
        noticed.clear();
        draft.ifPresent(begun -> begun.end(begun.append(columns, frames.count())));
    }

    /** Ends the open records, since the next frames will not follow the last. It may be called again if it throws. */
    public synchronized void breakOff() {
        // An event that is no longer seen has not ended.
        noticed.removeIf(next -> closed || next.ends());
        Format last = format;
        if (last != null && !broken && history.firstIndex() < history.endIndex()) {
            takeUpCauses(last, history.endIndex());
            open.forEach(record -> feed(record, null));
        }
        while (noticed.poll() != null) {
            records.miss("the job failed before their frames were kept: see its status");
        }
        open.forEach(record -> record.draft.end(false));
        open.clear();
        broken = true;
    }

    /** Ends the open records for good. */
    @Override
    public synchronized void close() {
        // An abandoned worker may close it again, when the drafts are those of the next run.
        if (!closed) {
            breakOff();
            records.endDrafts();
            closed = true;
        }
    }
}
