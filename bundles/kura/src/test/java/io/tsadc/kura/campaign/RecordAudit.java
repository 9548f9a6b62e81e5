package io.tsadc.kura.campaign;

import io.tsadc.kura.record.Cff;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Telemetry;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** Holds a job's records against the causes that its messages told of. */
final class RecordAudit {
    private RecordAudit() {}

    /** Returns how many of a job's alarms and triggers are in no record of their run. */
    static long unrecorded(String job, List<Telemetry> received, List<Cff> records) {
        Set<String> recorded = new HashSet<>();
        for (Cff record : records) {
            for (int n = 1; record.inf.containsKey("cause." + n); n++) {
                String[] cause = record.inf.get("cause." + n).split(" ", 3);
                long index = record.firstIndex() + Long.parseLong(cause[0]);
                recorded.add(record.inf.get("run") + " " + (cause[1].equals("trigger") ? index : cause[2]));
            }
        }
        return received.stream()
                .filter(one -> one.header().job().equals(job))
                .flatMap(one -> cause(one).map(cause -> one.header().run() + " " + cause).stream())
                .filter(cause -> !recorded.contains(cause))
                .count();
    }

    /** Returns a trigger's index, or an alarm's text. */
    private static Optional<Object> cause(Telemetry one) {
        if (one.content() instanceof Summary summary
                && summary.window().triggerIndex().isPresent()) {
            return Optional.of(summary.window().triggerIndex().getAsLong());
        }
        return one.content() instanceof Event event
                        && event.name().equals(Event.ALARM)
                        && !event.facts().get("metric").toString().startsWith("lost.")
                ? Optional.of(event.detail())
                : Optional.empty();
    }

    /** Returns the channels of a record as 16-bit waveforms of 0 to 5 V, so that {@link Stamps} can check them. */
    static List<Waveform> waveforms(Cff record, int board) {
        Window window = new Window(
                0,
                board,
                "",
                "",
                record.rateHz,
                record.frames,
                record.startUs,
                record.firstIndex(),
                OptionalLong.empty());
        List<Waveform> waveforms = new ArrayList<>();
        for (int column = 0; column < record.channels.size(); column++) {
            String[] fields = record.channels.get(column);
            int number = Integer.parseInt(fields[1].substring("ch".length()));
            double voltsPerCode = 5.0 / 65_536;
            short[] codes = new short[record.frames];
            for (int frame = 0; frame < codes.length; frame++) {
                codes[frame] = (short) Math.round(record.value(column, frame) / voltsPerCode);
            }
            Waveform.Channel channel = new Waveform.Channel(
                    number, 1, fields[1], "V", 16, false, voltsPerCode, 1, 0, Double.parseDouble(fields[7]));
            waveforms.add(new Waveform(window, channel, codes));
        }
        return waveforms;
    }
}
