package io.tsadc.cli.ctl;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Gap;
import io.tsadc.hal.Coding;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/** One object a block, each on its own line and with the telemetry's names. None of its text needs escapes. */
final class JsonLayout implements Layout {
    private final Output out;
    private final Format format;
    private final Notation notation;
    private final String opening;
    private long samples;
    private long lostBoardFrames;
    private long lostHostFrames;

    JsonLayout(Output out, Format format, Notation notation) {
        this.out = out;
        this.format = format;
        this.notation = notation;
        this.opening = "{\"source\":\"" + format.source().label()
                + "\",\"board\":" + format.board().slot()
                + ",\"model\":\"" + format.board().model()
                + "\",\"range\":\"" + format.range().label()
                + "\",\"rate.hz\":" + format.rateHz()
                + ",\"channels\":" + array(format.channels())
                + (format.filtered() ? ",\"scan.hz\":" + format.scanHz() : "")
                + ",\"delay.us\":" + array(format.delaysMicros())
                + ",\"unit\":\"" + (notation == Notation.VOLTS ? "V" : "code")
                + "\",\"volts.per.code\":"
                + array(format.codings().stream().map(Coding::voltsPerCode).toList());
    }

    private static String array(List<? extends Number> numbers) {
        return numbers.stream().map(String::valueOf).collect(Collectors.joining(",", "[", "]"));
    }

    @Override
    public void begin(Frames frames, int from) throws IOException {
        out.text(opening);
        out.text(",\"start.us\":").whole(frames.startMicros() + format.microsFor(from));
        out.text(",\"first.index\":").whole(frames.firstIndex() + from);
        out.text(",\"lost.board\":").whole(lostBoardFrames);
        out.text(",\"lost.host\":").whole(lostHostFrames);
        out.text(",\"frames\":[");
        samples = 0;
    }

    @Override
    public void write(Frames frames, int from, int count) throws IOException {
        for (int frame = from; frame < from + count; frame++) {
            if (samples++ > 0) {
                out.put(',');
            }
            for (int column = 0; column < format.channels().size(); column++) {
                out.put(column == 0 ? '[' : ',');
                notation.write(out, frames, column, frame);
            }
            out.put(']');
        }
    }

    @Override
    public void end() throws IOException {
        out.text("],\"samples\":").whole(samples).text("}\n");
    }

    @Override
    public void gap(Gap gap) {
        lostBoardFrames += gap.boardFrames();
        lostHostFrames += gap.hostFrames();
    }
}
