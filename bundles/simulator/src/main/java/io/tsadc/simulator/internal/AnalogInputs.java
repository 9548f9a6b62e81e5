package io.tsadc.simulator.internal;

import io.tsadc.hal.TsadcException;
import io.tsadc.simulator.Signal;
import java.util.Arrays;
import java.util.BitSet;

/** What is wired to a board's analog inputs. An open input is at 0 V. */
public final class AnalogInputs {
    private final Signal[] signals;
    private final BitSet replaying = new BitSet();

    AnalogInputs(int count) {
        signals = new Signal[count];
        Arrays.fill(signals, (Signal) (seconds, scan, scanSeconds) -> 0);
    }

    int check(int channel) {
        if (channel < 0 || channel >= signals.length) {
            throw TsadcException.badParameter(
                    "channel " + channel + " is not on this board: use 0 to " + (signals.length - 1));
        }
        return channel;
    }

    public void connect(int channel, Signal signal, boolean recording) {
        signals[check(channel)] = signal;
        replaying.set(channel, recording);
    }

    public boolean replays(int channel) {
        return channel >= 0 && replaying.get(channel);
    }

    // An ADC24 can be told to scan more quads than it has.
    double volts(int channel, double seconds, long scan, double scanSeconds) {
        return channel < signals.length ? signals[channel].volts(seconds, scan, scanSeconds) : 0;
    }
}
