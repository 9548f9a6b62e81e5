package io.tsadc.kura.record;

import io.tsadc.kura.Rig;
import java.util.ArrayList;
import java.util.List;

/** Three phases on board 1 whose code at each index of the stream is known exactly. */
final class Mains {
    static final int RATE_HZ = 1600;
    /** A trial scan comes before the stream's first frame. */
    static final double START_SECONDS = 0.12;

    static final String JOB = "board=1|range=55S|channels=0-5|mode=continuous|rate.hz=1600|samples=3200|record=true"
            + "|channel.table=channel,name,unit,scale"
            + "\n0,u1,V,100\n1,i1,A,40\n2,u2,V,100\n3,i2,A,40\n4,u3,V,100\n5,i3,A,40"
            + "|measurements=feeder power voltage=u1,u2,u3 current=i1,i2,i3 nominal=230";
    private static final double VOLTS_PER_CODE = 5.0 / 32768;

    private final List<Change> changes = new ArrayList<>();

    private record Change(String phases, long from, long to, double share) {}

    /** Sets phases, such as {@code 13}, to a share of their voltage for a while. */
    Mains change(String phases, double atSeconds, double seconds, double share) {
        changes.add(new Change(
                phases, Math.round(atSeconds * RATE_HZ), Math.round((atSeconds + seconds) * RATE_HZ), share));
        return this;
    }

    void wire(Rig rig) {
        for (int channel = 0; channel < 6; channel++) {
            int input = channel;
            rig.simulator.setSignal(1, input, (seconds, scan, period) -> code(input, scan) * VOLTS_PER_CODE);
        }
    }

    int code(int channel, long index) {
        int phase = channel / 2;
        double peak = channel % 2 == 0 ? 21_317 : 9000;
        for (Change change : changes) {
            if (index >= change.from && index < change.to && change.phases.indexOf('1' + phase) >= 0) {
                peak *= change.share;
            }
        }
        // The small ramp tells one cycle from the next.
        return (int)
                (Math.round(peak * Math.sin(2 * Math.PI * (50.0 * index / RATE_HZ - phase / 3.0))) + index % 13 - 6);
    }

    void assertEqualsInput(Cff record) {
        for (int channel = 0; channel < 6; channel++) {
            for (int frame = 0; frame < record.frames; frame++) {
                int expected = code(channel, record.firstIndex() + frame);
                if (record.codes[channel][frame] != expected) {
                    throw new AssertionError("frame " + frame + " of channel " + channel + " is "
                            + record.codes[channel][frame] + ", not " + expected);
                }
            }
        }
    }
}
