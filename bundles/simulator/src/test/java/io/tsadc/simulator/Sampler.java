package io.tsadc.simulator;

import java.util.stream.IntStream;

/** Reads codes from channel 0 of a simulated ADC16 at +-5 V by raw bus cycles. */
final class Sampler {
    private Sampler() {}

    static int[] codes(String signals, int rateHz, int count) {
        VirtualClock clock = new VirtualClock();
        Simulator bus =
                Simulator.builder().boards("ADC16").virtual(clock, 0).build().setSignals(signals);
        bus.write16(0x106, 32_000_000 / rateHz & 0xFFFF);
        bus.write16(0x104, 32_000_000 / rateHz >> 16);
        bus.write16(0x102, 0x0121);
        clock.stallNanos(1_000_000_000L * count / rateHz);
        return IntStream.range(0, count)
                .map(i -> {
                    int code = (short) bus.read16(0x10A);
                    bus.read16(0x10A);
                    return code;
                })
                .toArray();
    }
}
