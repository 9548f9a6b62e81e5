package io.tsadc.simulator.internal;

import io.tsadc.simulator.Quirk;
import java.util.Arrays;
import java.util.Set;

/** The ADC16's DACs, digital inputs, counters and output. Counter n counts input n. */
public final class Extras {
    static final int COUNT = 4;

    private final double referenceVolts;
    private final double[] dacVolts = new double[COUNT];
    private final DigitalInput[] inputs = new DigitalInput[COUNT];
    private final long[] edgesAtReset = new long[COUNT];
    private int dacLowByte;
    private boolean output;

    Extras(Set<Quirk> quirks) {
        referenceVolts = quirks.contains(Quirk.HIGH_DAC_REFERENCE) ? 3.3 : 2.5;
        Arrays.fill(inputs, DigitalInput.LOW);
    }

    /** The counter keeps its count, and goes on with the new signal's edges. */
    void connect(long nanos, int input, DigitalInput signal) {
        edgesAtReset[input] += signal.fallingEdgesBy(nanos) - inputs[input].fallingEdgesBy(nanos);
        inputs[input] = signal;
    }

    public double dacVolts(int dac) {
        return dacVolts[dac];
    }

    double nextTriggerNanos(long nanos) {
        return inputs[0].nextFallNanos(nanos);
    }

    int readCounter(int counter, long nanos) {
        return (int) ((inputs[counter].fallingEdgesBy(nanos) - edgesAtReset[counter]) & 0xFFFF);
    }

    int readDio(long nanos) {
        int bits = output ? 0x10 : 0;
        for (int input = 0; input < COUNT; input++) {
            bits |= inputs[input].highAt(nanos) ? 1 << input : 0;
        }
        return bits;
    }

    void writeDio(int value) {
        output = (value & 0x10) != 0;
    }

    void latchDac(int lowByte) {
        dacLowByte = lowByte;
    }

    void updateDac(int highByte) {
        int code = (highByte & 0x0F) * 256 + dacLowByte;
        int gain = (highByte & 0x20) == 0 ? 1 : 2;
        dacVolts[highByte >> 6] = code * referenceVolts * gain / 4096;
    }

    void powerOn(long nanos) {
        Arrays.fill(dacVolts, 0);
        Arrays.setAll(edgesAtReset, input -> inputs[input].fallingEdgesBy(nanos));
        output = false;
    }
}
