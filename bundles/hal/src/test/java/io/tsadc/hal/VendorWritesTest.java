package io.tsadc.hal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the driver's writes against those of the vendor's library, which were recorded in a CPU emulator. */
class VendorWritesTest {
    /** Every way in which we differ. Any other difference fails, and so does an entry that no row needs. */
    private enum Departure {
        /** The header misses a single-ended bit, or sets a stray one, in six ranges. */
        RANGE_BITS,
        /** The library free-runs above 100 kHz; we write the divider, so that the rate is known. */
        NO_FREE_RUNNING,
        /** The library writes 25 bits for 1 Hz; we scan at 2 Hz and drop every other scan. */
        SLOW_BY_DROPPING_SCANS,
        /** The library accepts any rate; we refuse one that the converters cannot reach. */
        IMPOSSIBLE_RATE_REFUSED,
        /** The library writes negative channels and rates, unknown ranges and DAC values above 12 bits. */
        BAD_ARGUMENT_REFUSED,
        /** The library stops by read-modify-write, or not at all to "continue"; we trust no read-back and write 0. */
        STOP_WITHOUT_READ_BACK,
        /** The library refuses channels above the count given at its start; we have no such count. */
        NO_INIT_LIMIT,
        /** A count of 0 makes the library stop the board; we have a call for that. */
        STOP_IS_A_CALL
    }

    private static final Map<String, Integer> CORRECTED_RANGES =
            Map.of("55S", 0x120, "05S", 0x160, "1010S", 0x1A0, "1010D", 0x080, "0010D", 0x0C0, "02VBD", 0x0C0);

    private final Set<Departure> used = EnumSet.noneOf(Departure.class);

    private record Row(
            String model, String function, Map<String, String> args, String writes, String reads, String note) {
        static Row of(String line) {
            String[] cells = line.split("\t");
            Map<String, String> args = Arrays.stream(cells[2].split(" "))
                    .map(pair -> pair.split("="))
                    .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
            return new Row(cells[0], cells[1], args, cells[4], cells[5], cells[6]);
        }

        int number(String key) {
            return Integer.decode(args.get(key));
        }

        int channel() {
            return number(function.equals("sample") ? "maxChannel" : "channel");
        }
    }

    @Test
    void shouldWriteWhatTheVendorWritesApartFromTheListedDepartures() throws IOException {
        List<Row> rows = Files.readAllLines(Path.of("src/test/resources/vendor-register-writes.tsv")).stream()
                .skip(1)
                .map(Row::of)
                .toList();
        assertThat(rows).hasSizeGreaterThan(950);
        for (Row row : rows) {
            assertThat(ours(row)).as(row.toString()).isEqualTo(expected(row));
        }
        assertThat(used).containsExactlyInAnyOrder(Departure.values());
    }

    private static List<String> ours(Row row) {
        int slot = row.number("board");
        RecordingBus bus = new RecordingBus().with(slot, row.model.equals("ADC16") ? 0x3E : 0x3F);
        if (row.reads.startsWith("0x18:16:")) {
            bus.word(0x118 + 0x20 * slot, Integer.decode(row.reads.substring(8)));
        }
        Board board = Board.at(bus, slot);
        try {
            if (row.function.equals("dacset")) {
                board.setDac(row.number("dac"), DacRange.parse(row.args.get("range")), row.number("value"));
            } else if (row.function.equals("digitalOut")) {
                board.setDigitalOutput(row.number("state") != 0);
            } else if (row.number("count") == 0) {
                board.stop();
            } else {
                board.configure(Pacing.of(Range.parse(row.args.get("range")), row.channel(), row.number("rate")));
            }
        } catch (TsadcException refused) {
            bus.writes.add("refused");
        }
        return bus.writes;
    }

    private List<String> expected(Row row) {
        if (row.note.startsWith("BUG") && !row.note.contains("count")) {
            return depart(Departure.BAD_ARGUMENT_REFUSED, List.of("refused"));
        }
        if (row.writes.equals("-") && row.note.startsWith("init")) {
            int groups = row.channel() / (row.model.equals("ADC16") ? 2 : 4);
            String config = config((row.model.equals("ADC16") ? 0x160 : 0x140) | groups << 1);
            return depart(
                    Departure.NO_INIT_LIMIT,
                    List.of(config(0), config(1), config, "0x06:16:0x7d00", "0x04:16:0x0000", config));
        }
        if (row.writes.equals("-")) {
            return List.of("refused");
        }
        List<String> writes = new ArrayList<>(List.of(row.writes.split(" ")));
        if (!row.args.containsKey("rate")) {
            return writes;
        }
        return row.number("count") == 0 ? depart(Departure.STOP_IS_A_CALL, writes) : expectedSetUp(row, writes);
    }

    private List<String> expectedSetUp(Row row, List<String> writes) {
        int rate = row.number("rate");
        boolean adc16 = row.model.equals("ADC16");
        if ((long) rate * (row.channel() / (adc16 ? 2 : 4) + 1) > (adc16 ? 110_000 : 1_000_000)) {
            return depart(Departure.IMPOSSIBLE_RATE_REFUSED, List.of("refused"));
        }
        if (row.number("continue") == 1) {
            writes.add(0, depart(Departure.STOP_WITHOUT_READ_BACK, config(0)));
        } else if (!writes.get(0).equals(config(0))) {
            writes.set(0, depart(Departure.STOP_WITHOUT_READ_BACK, config(0)));
        }
        Integer corrected = CORRECTED_RANGES.get(row.args.get("range"));
        if (corrected != null) {
            int groupBits = Integer.decode(writes.get(2).substring(8)) & 0x0E;
            writes.set(2, depart(Departure.RANGE_BITS, config(corrected | groupBits)));
            writes.set(5, writes.get(2));
        }
        if (rate > 100_000) {
            writes.set(3, depart(Departure.NO_FREE_RUNNING, String.format("0x06:16:0x%04x", 32_000_000 / rate)));
        } else if (rate == 1) {
            writes.set(3, depart(Departure.SLOW_BY_DROPPING_SCANS, "0x06:16:0x2400"));
            writes.set(4, "0x04:16:0x00f4");
        }
        return writes;
    }

    private <T> T depart(Departure departure, T instead) {
        used.add(departure);
        return instead;
    }

    private static String config(int word) {
        return String.format("0x02:16:0x%04x", word);
    }
}
