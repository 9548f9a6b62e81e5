package io.tsadc.benchmarks.soak;

import static io.tsadc.benchmarks.soak.Findings.Type.MISSING_MESSAGES;
import static io.tsadc.benchmarks.soak.Findings.Type.MISSING_RUNS;
import static io.tsadc.benchmarks.soak.Findings.Type.UNACCOUNTED_FRAMES;
import static io.tsadc.benchmarks.soak.Findings.Type.UNENDED_RUNS;
import static io.tsadc.benchmarks.soak.Findings.Type.UNREADABLE_MESSAGES;
import static io.tsadc.benchmarks.soak.Findings.Type.WRONG_SAMPLES;
import static io.tsadc.benchmarks.soak.Findings.Type.WRONG_TIMES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.benchmarks.Report;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.JobWriter;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The audit must pass a sound stream, and find each kind of damage to it. */
class AuditTest {
    private static final String JOB = "stream0";
    private static final long BOOT_US = 1_800_000_000_000_000L;
    private static final int RUNS = 4;
    private static final int WINDOWS = 40;
    private static final int SAMPLES = 400;
    private static final int GAP_BEFORE_WINDOW = 10;
    private static final int GAP_FRAMES = 640;
    private static final int UNFINISHED = 30;

    enum Damage {
        NONE(),
        REPEATED_MESSAGES(),
        GAP_ESTIMATED_A_FRAME_SHORT(),
        FIRST_WINDOW_REMOVED(MISSING_MESSAGES, UNACCOUNTED_FRAMES),
        LAST_WINDOW_REMOVED(MISSING_MESSAGES, UNACCOUNTED_FRAMES),
        LAST_WINDOW_AND_END_REMOVED(UNENDED_RUNS),
        LAST_WINDOWS_CALLED_UNFINISHED(UNACCOUNTED_FRAMES),
        LAST_SECOND_NEVER_COUNTED(UNENDED_RUNS),
        EVERY_SECOND_RUN_REMOVED(MISSING_RUNS, UNACCOUNTED_FRAMES),
        WAVEFORMS_REMOVED(MISSING_MESSAGES),
        GAP_EVENT_REMOVED(MISSING_MESSAGES, UNACCOUNTED_FRAMES),
        GAP_NOT_IN_TOTALS(UNACCOUNTED_FRAMES),
        GAP_ESTIMATED_128_FRAMES_SHORT(UNACCOUNTED_FRAMES, WRONG_TIMES),
        SKIP_OF_128_FRAMES(UNACCOUNTED_FRAMES, WRONG_TIMES),
        SKIP_OF_16384_FRAMES(UNACCOUNTED_FRAMES, WRONG_TIMES),
        SKIP_OF_128_FRAMES_WITHIN_A_WINDOW(WRONG_SAMPLES),
        SAMPLE_OF_ANOTHER_CHANNEL(WRONG_SAMPLES),
        TIMES_IN_1970(MISSING_RUNS, WRONG_TIMES),
        TIMES_AN_HOUR_AHEAD(MISSING_RUNS, WRONG_TIMES),
        TIMES_20_MS_EARLY(WRONG_TIMES),
        MESSAGES_COUNTED_AS_DROPPED(MISSING_MESSAGES),
        MESSAGE_CUT_SHORT(UNREADABLE_MESSAGES);

        private final Set<Findings.Type> found;

        Damage(Findings.Type... found) {
            this.found = Set.of(found);
        }
    }

    private final Findings findings = new Findings();
    private final Audit audit = new Audit(findings, BOOT_US);
    private final JobWriter writer = new JobWriter(JOB, () -> 0);
    private Damage damage;
    private long nowUs = BOOT_US + 1_000_000_000;
    private boolean runRemoved;

    @ParameterizedTest
    @EnumSource
    void shouldFindTheDamageAndNothingElse(Damage given) {
        audit(given);
        assertThat(findings.types()).isEqualTo(given.found);
    }

    @Test
    void shouldFailTheBenchmarkAndSayWhere() {
        audit(Damage.SKIP_OF_128_FRAMES);
        assertThatThrownBy(() -> findings.conclude(new Report()))
                .hasMessageContainingAll("unaccounted.frames 128: stream0, run r", "window 20");
    }

    private void audit(Damage given) {
        damage = given;
        for (int run = 0; run < RUNS; run++) {
            audit.expectRun(JOB, nowUs);
            assertThat(audit.isSettled()).isEqualTo(damage == Damage.TIMES_AN_HOUR_AHEAD && run > 0);
            runRemoved = damage == Damage.EVERY_SECOND_RUN_REMOVED && run % 2 == 0;
            nowUs += 50_000;
            run(run < 2 ? "simulator" : "hardware");
        }
        audit.expectStop(JOB, nowUs);
        Losses totals = new Losses(
                damage == Damage.GAP_NOT_IN_TOTALS ? 0 : RUNS * GAP_FRAMES,
                0,
                damage == Damage.MESSAGES_COUNTED_AS_DROPPED ? 1 : 0);
        send(writer.status(new Status(Status.STOPPED, "", totals)), true);
        if (damage == Damage.MESSAGE_CUT_SHORT) {
            audit.take(new byte[] {'{'}, nowUs);
        }
        audit.finish(new Report());
    }

    private void run(String source) {
        writer.startRun(source);
        long startUs = nowUs;
        long scan = source.equals("hardware") ? (startUs - BOOT_US) / Wiring.SCAN_US : 0;
        int windows = switch (damage) {
            case LAST_SECOND_NEVER_COUNTED -> WINDOWS - 21;
            case LAST_WINDOWS_CALLED_UNFINISHED -> WINDOWS - 2;
            default -> WINDOWS;
        };
        long index = 0;
        for (int number = 0; number < windows; number++, index += SAMPLES) {
            if (number == GAP_BEFORE_WINDOW) {
                Event gap = Event.gap(Event.GapCause.BOARD, index, GAP_FRAMES, false, timeOf(startUs, index));
                send(writer.event(gap), damage != Damage.GAP_EVENT_REMOVED);
                index += GAP_FRAMES;
            }
            scan += unreportedFramesBefore(number);
            nowUs = startUs + (index + SAMPLES) * Wiring.SCAN_US;
            long timeUs = timeOf(startUs, index);
            window(new Window(number, 0, "ADC24", "0VS", 8000, SAMPLES, timeUs, index, OptionalLong.empty()), scan);
        }
        long allFrames = WINDOWS * SAMPLES + GAP_FRAMES + UNFINISHED;
        long unfinished = damage == Damage.LAST_SECOND_NEVER_COUNTED ? UNFINISHED : allFrames - index;
        nowUs = startUs + allFrames * Wiring.SCAN_US;
        Event end = Event.end(windows, index + unfinished, unfinished, "changed", nowUs);
        send(writer.event(end), damage != Damage.LAST_WINDOW_AND_END_REMOVED);
    }

    private int unreportedFramesBefore(int window) {
        return switch (damage) {
            case GAP_ESTIMATED_A_FRAME_SHORT -> window == GAP_BEFORE_WINDOW ? 1 : 0;
            case GAP_ESTIMATED_128_FRAMES_SHORT -> window == GAP_BEFORE_WINDOW ? 128 : 0;
            case SKIP_OF_128_FRAMES -> window == 20 ? 128 : 0;
            case SKIP_OF_16384_FRAMES -> window == 20 ? 16_384 : 0;
            default -> 0;
        };
    }

    private long timeOf(long startUs, long index) {
        return index * Wiring.SCAN_US
                + switch (damage) {
                    case TIMES_IN_1970 -> startUs - BOOT_US;
                    case TIMES_AN_HOUR_AHEAD -> startUs + 3_600_000_000L;
                    case TIMES_20_MS_EARLY -> startUs - 20_000;
                    default -> startUs;
                };
    }

    private void window(Window window, long scanAtIndexZero) {
        boolean delivered = switch (damage) {
            case FIRST_WINDOW_REMOVED -> window.number() > 0;
            case LAST_WINDOW_REMOVED, LAST_WINDOW_AND_END_REMOVED -> window.number() < WINDOWS - 1;
            default -> true;
        };
        List<Summary.Channel> channels = List.of(new Summary.Channel("ch0", "V", Map.of()));
        send(writer.summary(new Summary(window, Losses.NONE, 0, channels)), delivered);
        for (int channel : Stamps.CHANNELS) {
            short[] codes = new short[SAMPLES];
            for (int i = 0; i < SAMPLES; i++) {
                boolean isLast = i == SAMPLES - 1;
                long scan = scanAtIndexZero + window.firstIndex() + i;
                scan += isLast && damage == Damage.SKIP_OF_128_FRAMES_WITHIN_A_WINDOW ? 128 : 0;
                int converted = isLast && damage == Damage.SAMPLE_OF_ANOTHER_CHANNEL ? channel + 4 : channel;
                codes[i] = Stamps.code(converted, scan % Stamps.cycle(writer.source()));
            }
            var description = new Waveform.Channel(channel, 3, "ch" + channel, "V", 12, false, 1, 1, 0);
            Message piece = writer.waveform(new Waveform(window, description, codes), 1024)
                    .get(0);
            send(piece, delivered && damage != Damage.WAVEFORMS_REMOVED);
        }
    }

    private void send(Message message, boolean delivered) {
        int times = damage == Damage.REPEATED_MESSAGES ? 2 : 1;
        for (int i = 0; i < times && delivered && !runRemoved; i++) {
            audit.take(message.toJson(), nowUs);
        }
    }
}
