package io.tsadc.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.hal.TsadcException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drives the models by raw bus cycles, without the driver. Slot 0 is an ADC24 and slot 1 an ADC16. */
class RegistersTest {
    private final VirtualClock clock = new VirtualClock();

    private Simulator simulator(Timing timing, Quirk... quirks) {
        return Simulator.builder()
                .virtual(clock, 0)
                .timing(timing)
                .quirks(Set.of(quirks))
                .build();
    }

    private static void start(Simulator bus, int base, int config, int divider) {
        bus.write16(base + 6, divider & 0xFFFF);
        bus.write16(base + 4, divider >> 16);
        bus.write16(base + 2, config | 1);
    }

    private int countAfter(Simulator bus, int base, long nanos) {
        clock.stallNanos(nanos);
        return bus.read16(base + 8) >> 6;
    }

    @Test
    void shouldShowIdsJumpersAndEmptySlots() {
        Simulator bus = simulator(Timing.STRICT);

        assertThat(List.of(bus.read16(0x100), bus.read16(0x120), bus.read8(0x140), bus.read8(0x0FF)))
                .containsExactly(0x453F, 0x553E, 0xFF, 0xFF);
        assertThat(simulator(Timing.STRICT, Quirk.NO_JP3).read16(0x120)).isEqualTo(0xFF3E);
    }

    @Test
    void shouldConvertAPairEveryNineMicrosecondsAndAScanEveryPeriod() {
        Simulator bus = simulator(Timing.STRICT).setSignals("1:0 dc volts=-2.5\n1:1 dc volts=99\n1:2 dc volts=1.25");
        start(bus, 0x120, 0x0122, 32_000);

        assertThat(countAfter(bus, 0x120, 8_999)).isZero();
        assertThat(countAfter(bus, 0x120, 1)).isEqualTo(2);
        assertThat(countAfter(bus, 0x120, 990_000)).isEqualTo(4);
        assertThat(countAfter(bus, 0x120, 19_000)).isEqualTo(8);
        assertThat(List.of(bus.read16(0x12A), bus.read16(0x12A))).containsExactly(0xC000, 0x7FFF);
        assertThat(bus.read16(0x128)).isEqualTo(6 << 6 | 2 << 1);
        assertThat(List.of(bus.read8(0x13A), bus.read8(0x13A), bus.read8(0x13B)))
                .containsExactly(0, 0, 0x20);
        assertThat(countAfter(bus, 0x120, 0)).isEqualTo(5);
    }

    @Test
    void shouldStopWhenFullOnlyUnderStrictTiming() {
        Simulator strict = simulator(Timing.STRICT);
        Simulator ideal = simulator(Timing.IDEAL);
        start(strict, 0x100, 0x0140, 320);
        start(ideal, 0x100, 0x0140, 320);

        assertThat(countAfter(strict, 0x100, 1_000_000_000)).isEqualTo(512);
        assertThat(strict.read16(0x102)).isEqualTo(0x0140);
        assertThat(ideal.read16(0x102)).isEqualTo(0x0141);
    }

    @ParameterizedTest
    @CsvSource({
        ",                    16, 16, 0x0166",
        "PER_GROUP_PACING,     4,  4, 0x0166",
        "LATE_FIRST_SCAN,      8,  8, 0x0166",
        "CONFIG_EMPTIES_FIFO, 16,  0, 0x0166",
        "LATE_LAST_GROUP,     16, 18, 0x0166",
        "GROUP_BITS_READ_ZERO, 16, 16, 0x0160"
    })
    void shouldChangeWithEachSwitch(Quirk quirk, int words, int wordsAfterStop, int readBack) {
        Simulator bus = quirk == null ? simulator(Timing.STRICT) : simulator(Timing.STRICT, quirk);
        start(bus, 0x120, 0x0166, 32_000);

        assertThat(countAfter(bus, 0x120, 1_500_000)).isEqualTo(words);
        bus.write16(0x122, 0x0166);
        assertThat(countAfter(bus, 0x120, 100_000)).isEqualTo(wordsAfterStop);
        assertThat(bus.read16(0x122)).isEqualTo(readBack);
    }

    @Test
    void shouldUpdateADacOnlyOnTheByteWrite() {
        Simulator bus = simulator(Timing.STRICT);
        bus.write16(0x12E, 0xA800);
        assertThat(bus.dacVolts(1, 2)).isZero();

        bus.write8(0x12F, 0xA8);
        assertThat(bus.dacVolts(1, 2)).isEqualTo(2.5);
    }

    @Test
    void shouldCountFallingEdgesAndWrap() {
        Simulator bus = simulator(Timing.STRICT).setSignals("1:din1 pulses hz=1000\n1:din3 level high=true");
        clock.stallNanos(66_000_600_000L);

        assertThat(bus.read16(0x132)).isEqualTo(66_001 - 65_536);
        assertThat(bus.read16(0x138)).isEqualTo(0b1000);
    }

    @Test
    void shouldVanishAndComeBackReset() {
        Simulator bus = simulator(Timing.STRICT).addFaults("1 vanish at=1 for=1");
        start(bus, 0x120, 0x0160, 16_000_000);

        assertThat(countAfter(bus, 0x120, 1_500_000_000)).isEqualTo(1023);
        assertThat(countAfter(bus, 0x120, 1_000_000_000)).isZero();
        assertThat(bus.read16(0x122)).isZero();
    }

    @Test
    void shouldRunFastByTheClockErrorAndHoldACycleInAStall() {
        Simulator bus = simulator(Timing.STRICT).addFaults("1 clock ppm=100000\nstall at=0.05 for=0.0505");
        start(bus, 0x120, 0x0160, 32_000);

        assertThat(countAfter(bus, 0x120, 60_000_000)).isEqualTo(2 * 111);
    }

    @Test
    void shouldCountAReadOfAnEmptyFifoAndRefuseCyclesOnceClosed() {
        Simulator bus = simulator(Timing.STRICT);
        bus.read16(0x10A);
        bus.close();

        assertThat(bus.cycles()).isEqualTo(new Simulator.Cycles(1, 0, 0, 1));
        assertThatThrownBy(() -> bus.read8(0x100)).isInstanceOf(TsadcException.class);
    }
}
