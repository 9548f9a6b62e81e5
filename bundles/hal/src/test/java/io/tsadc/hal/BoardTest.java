package io.tsadc.hal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.hal.internal.Registers;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoardTest {
    @Test
    void shouldFindBoardsAndPassOverOtherCardsWithoutWriting() {
        RecordingBus bus =
                new RecordingBus().word(0x100, 0x45A4).word(0x140, 0xE73F).word(0x160, 0x323E);

        assertThat(Board.probeAll(bus))
                .extracting(Board::info)
                .containsExactly(
                        new BoardInfo(2, BoardModel.ADC24, 7, List.of(2, 3, 4), true),
                        new BoardInfo(3, BoardModel.ADC16, 2, List.of(1, 2), false));
        assertThatThrownBy(() -> Board.at(bus, 0)).hasMessageContaining("use board 2 (ADC24) or 3 (ADC16)");
        assertThat(bus.writes).isEmpty();
    }

    @Test
    void shouldWriteTheRunByteLastWithEightBitCycles() {
        RecordingBus bus = new RecordingBus().word(0x100, 0x053E);
        Board.at(bus, 0).configure(Pacing.of(Range.ADC16_05S, 15, 10));

        assertThat(bus.writes).endsWith("0x04:8:0x30", "0x06:8:0x00", "0x07:8:0xd4", "0x03:8:0x01", "0x02:8:0x6e");
    }

    @Test
    void shouldRereadACounterThatCarriesBetweenItsBytes() {
        RecordingBus bus =
                new RecordingBus().word(0x100, 0x053E).bytes(0x113, 0x11, 0x12).bytes(0x112, 0x01, 0x02);

        assertThat(Board.at(bus, 0).counter(1)).isEqualTo(0x1202);
    }

    @Test
    void shouldNeverCountTooManyWordsFromATornStatus() {
        // The count goes from 6 to 8 after the first byte; low then high would make it 10.
        RecordingBus bus = new RecordingBus().bytes(0x108, 0x80, 0x00).bytes(0x109, 0x02);

        assertThat(Registers.count(new Registers(bus, 0, false).readStatus())).isEqualTo(8);
    }

    @Test
    void shouldGiveUpOnAFifoThatNeverEmpties() {
        Board board = Board.at(new RecordingBus().with(0, 0x3F).word(0x108, 5 << 6), 0);

        assertThatThrownBy(board::stop).hasMessageContaining("does not empty");
    }

    @Test
    void shouldNotTakeAFloatingBusForInputs() {
        RecordingBus bus = new RecordingBus().with(0, 0x3E);
        Board board = Board.at(bus, 0);
        bus.word(0x100, 0xFFFF).word(0x118, 0xFFFF);

        assertThatThrownBy(board::digitalInputs).hasMessageContaining("stopped answering");
    }
}
