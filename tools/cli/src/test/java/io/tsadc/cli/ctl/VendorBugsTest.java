package io.tsadc.cli.ctl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.tsadc.acquisition.Capture;
import io.tsadc.acquisition.CaptureException;
import io.tsadc.acquisition.Engine;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Request;
import io.tsadc.hal.Board;
import io.tsadc.hal.DacRange;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.simulator.Simulator;
import io.tsadc.simulator.Timing;
import io.tsadc.simulator.VirtualClock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The sixteen known bugs of the vendor's library, each shown to be absent. B14, the TS-7800's bus set-up going to the
 * wrong addresses, is in the hardware bundle: {@code HardwareBusTest.enablesTheBusAndKeepsTheControllersOtherBits}.
 */
class VendorBugsTest {
    private static final long MILLISECOND = 1_000_000;

    private final VirtualClock clock = new VirtualClock();
    private final Simulator bus = Simulator.builder()
            .timing(Timing.STRICT)
            .virtual(clock, 1000)
            .build()
            .setSignals("1:0 dc volts=1.25\n1:3 dc volts=2.5");
    private final Engine engine = Engine.on(bus);

    private static Request adc16(double rateHz, Integer... channels) {
        return Request.of(1, List.of(channels), rateHz);
    }

    @Test
    void b01SkippedChannelsDoNotMixIntoTheOthers() {
        Map<Integer, List<Integer>> data =
                Run.of("-b 1 -s 0,1,4,5 -n 50" + Run.staircase(1, 6, 0.3125)).channels(50);
        assertThat(data)
                .containsOnlyKeys(0, 1, 4, 5)
                .allSatisfy((channel, codes) -> assertThat(codes).containsOnly((channel + 1) * 4096));
    }

    @Test
    void b02ARunWithoutChannelZeroSaysThatItIsDone() {
        Capture capture = engine.start(adc16(1000, 3), 20);
        assertThat(capture.isDone()).isFalse();
        assertThat(clock.runUntil(capture::isDone, 100 * MILLISECOND)).isTrue();
        assertThat(capture.await().codes(0)).hasSize(20).containsOnly((short) 32768);
    }

    @Test
    void b03WaitingSleepsBetweenBursts() {
        // The vendor's library makes 445 reads a sample in this run.
        engine.capture(adc16(1000, 0, 1), 500);
        assertThat(bus.cycles().reads()).isLessThan(1250);
    }

    @Test
    void b04AStoppedBoardEndsTheWait() {
        Capture capture = engine.start(adc16(1000, 0), 500);
        clock.runUntil(() -> capture.framesSoFar() > 0, 100 * MILLISECOND);
        bus.write16(0x122, 0x0160);
        assertThat(capture.awaitDone(Duration.ofMillis(100))).isTrue();
        assertThatExceptionOfType(CaptureException.class).isThrownBy(capture::await);
    }

    @Test
    void b05OneSlowSampleNeedsNoSurplus() {
        assertThat(engine.capture(adc16(10, 0, 1), 1).code(0, 0)).isEqualTo(16384);
        assertThat(clock.nanos()).isLessThan(100 * MILLISECOND);
    }

    @Test
    void b06AnOverrunKeepsTheGoodFramesAndASuccessStaysOne() {
        Capture good = engine.start(adc16(10_000, 0), 100);
        Frames frames = good.await();
        clock.sleepNanos(1000 * MILLISECOND);
        assertThat(good.await()).isSameAs(frames);

        bus.addFaults("stall at=0.1 for=0.1");
        CaptureException overrun =
                catchThrowableOfType(CaptureException.class, () -> engine.capture(adc16(10_000, 0), 5000));
        assertThat(overrun.code().vendorCode()).hasValue(-10);
        assertThat(overrun.goodFrames().count()).isBetween(1000, 1300);
        assertThat(overrun.goodFrames().code(0, 999)).isEqualTo(16384);
    }

    @Test
    void b07TouchingAnotherBoardDoesNotStartIt() {
        Capture capture = engine.start(Request.of(0, List.of(0), 1000), 200);
        engine.board(1).digitalInputs();
        clock.sleepNanos(50 * MILLISECOND);
        assertThat(bus.scanning(0)).isTrue();
        assertThat(bus.scanning(1)).isFalse();
        assertThat(capture.await().count()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-s 0 -r 0", "-s 0 -r -5", "-s=-1", "-a=-1", "-s 0 -x 0x1234", "-s 0 -n -31072"})
    void b08NonsenseIsRefusedBeforeAnyWrite(String options) {
        Run run = Run.of("--trace -b 1 " + options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(": use ");
        assertThat(run.cycles("W")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"-B 100 -M 4,0,''", "-B 99,2,use -B 100", "-M 3,2,use -M 4"})
    void b09ALimitIsHonouredOrRefusedButNeverCutsARun(String limits, int status, String remedy) {
        Run run = Run.of("-b 1 -s 3 -n 100 -o table " + limits);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.rows()).hasSize(status == 0 ? 100 : 0);
        assertThat(run.err()).contains(remedy);
    }

    @Test
    void b10ADacCodeAboveTwelveBitsIsRefused() {
        assertThatExceptionOfType(TsadcException.class)
                .isThrownBy(() -> engine.board(1).setDac(0, DacRange.DAC_0VU, 4096));
        assertThat(bus.cycles().writes()).isZero();
        assertThat(Run.of("-b 1 -d 0:4096").status()).isEqualTo(2);
    }

    @Test
    void b11AnErrorIsNeverReturnedAsAReading() {
        Board adc24 = engine.board(0);
        Board adc16 = engine.board(1);
        assertThat(catchThrowableOfType(TsadcException.class, adc24::digitalInputs)
                        .code()
                        .vendorCode())
                .hasValue(-6);
        assertThat(catchThrowableOfType(TsadcException.class, () -> adc16.counter(4))
                        .code()
                        .vendorCode())
                .hasValue(-6);
        assertThat(catchThrowableOfType(TsadcException.class, () -> engine.board(4))
                        .code()
                        .vendorCode())
                .hasValue(-7);
    }

    @Test
    void b12EveryErrorHasAText() {
        assertThat(IntStream.rangeClosed(-11, 0).mapToObj(ErrorCode::textOf))
                .doesNotHaveDuplicates()
                .noneMatch(text -> text.isBlank() || text.startsWith("Unknown"));
        assertThat(ErrorCode.textOf(Integer.MIN_VALUE)).startsWith("Unknown error");
        assertThat(ErrorCode.values())
                .extracting(ErrorCode::text)
                .doesNotHaveDuplicates()
                .noneMatch(String::isBlank);
    }

    // 1.25 V in steps of 2.5 V or 5 V over 4096; twice those on a fully differential channel.
    @ParameterizedTest
    @CsvSource({"0VS,2,2048", "02VS,2,1024", "0VD,2,1024", "0VD,4,2048", "02VD,2,512", "02VD,4,1024"})
    void b13EachAdc24ChannelIsDecodedByItsOwnRuleInBothCalls(String range, int channel, int code) {
        String line = "-b 0 -n 1 -x " + range + " --signal '0:" + channel + " dc volts=1.25' ";
        assertThat(Run.of(line + "-s 0-7").channels(1).get(channel)).containsExactly(code);
        assertThat(Run.of(line + "-a " + channel).channels(1).get(channel)).containsExactly(code);
    }

    // There is no way to poll before starting: only a started capture can be asked.
    @Test
    void b15AFirstCallWithoutABusIsAnErrorAndARunPrintsOnlyItsData() {
        try (Engine bare = new Engine()) {
            assertThat(catchThrowableOfType(TsadcException.class, () -> bare.start(adc16(10, 0), 1))
                            .code()
                            .vendorCode())
                    .hasValue(-4);
        }
        Run run = Run.of("-b 1 -s 0 -n 3 -r 2");
        assertThat(run.out()).isEqualTo("0,\n0,0,0,\n");
        assertThat(run.err()).hasLineCount(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--switches no-jp3"})
    void b16TheStatusRegisterIsNeverWrittenBack(String cycles) {
        assertThat(Run.of("-b 1 -s 0 -n 500 --trace " + cycles).succeeded().cycles("W"))
                .isNotEmpty()
                .noneMatch(cycle -> cycle.matches("W\\d+ 0x12[89] .*"));
    }
}
