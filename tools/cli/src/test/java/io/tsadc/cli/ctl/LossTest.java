package io.tsadc.cli.ctl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LossTest {
    /** The input rises by one volt a second, so each sample tells its own time. */
    private static final String RAMP = "-b 1 -s 0 -x 1010S --signal '1:0 ramp hz=0.05 volts=10' ";

    private static final String STALL = "--fault 'stall at=1 for=0.1' ";

    private static int goodSamples(Run run) {
        assertThat(run.status()).isEqualTo(1);
        Matcher count =
                Pattern.compile("the output has the (\\d+) good samples").matcher(run.err());
        assertThat(count.find()).as(run.err()).isTrue();
        return Integer.parseInt(count.group(1));
    }

    private static void assertEachAtItsTime(List<double[]> rows) {
        double startVolts = rows.get(0)[1];
        assertThat(rows).allMatch(row -> Math.abs(row[1] - startVolts - row[0]) < 0.001);
    }

    @ParameterizedTest
    @CsvSource({
        "stall at=1 for=0.1,overran",
        "1 slip at=1,out of step",
        "1 vanish at=1,stopped answering",
        "1 stuck at=1,stuck"
    })
    void shouldEndACaptureAtALossAndKeepWhatWasGood(String fault, String cause) {
        Run run = Run.of(RAMP + "-n 20000 -o table --volts --fault '" + fault + "'");
        assertThat(run.err()).contains(cause);
        assertThat(run.rows()).hasSize(goodSamples(run)).hasSizeBetween(8000, 10_000);
        assertEachAtItsTime(run.rows());
    }

    @Test
    void shouldGoOnAfterAGapWithTheTimeOfEverySample() {
        Run run = Run.of(RAMP + STALL + "--continuous --duration 2 --volts");
        assertThat(run.status()).isEqualTo(1);
        assertEachAtItsTime(run.rows());
        assertThat(run.rows().get(run.rows().size() - 1)[0]).isCloseTo(2, within(0.001));
        int lost = 20_000 - run.rows().size();
        assertThat(lost).isBetween(700, 900);
        assertThat(run.err()).contains("warning: gap: about " + lost + " samples", "ctl: " + lost + " samples");
    }

    @Test
    void shouldShowAGapInJsonAndCsv() {
        String line = RAMP + STALL + "--continuous --duration 2 -n 30000 -o ";
        List<JsonObject> blocks = Run.of(line + "json")
                .out()
                .lines()
                .map(text -> JsonParser.parseString(text).getAsJsonObject())
                .toList();
        assertThat(blocks).hasSize(2);
        int lost = blocks.get(1).get("lost.board").getAsInt();
        assertThat(blocks.get(1).get("first.index").getAsInt())
                .isEqualTo(blocks.get(0).getAsJsonArray("frames").size() + lost);
        assertThat(Run.of(line + "csv").out()).containsOnlyOnce(",\n# gap of " + lost + " samples a channel\n0,\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-n 20000", "--continuous"})
    void shouldEndAWavAtAGapAndCorrectItsLength(String length, @TempDir Path folder) throws Exception {
        Path file = folder.resolve("cut.wav");
        try (var out = new FileOutputStream(file.toFile())) {
            Run run = Run.into(out, "--timing virtual -o wav " + RAMP + STALL + length);
            assertThat(FormatsTest.samples(Files.readAllBytes(file), 10_000, 1))
                    .hasSize(goodSamples(run))
                    .isSorted();
        }
    }

    @Test
    void shouldAddNothingToAWavWhoseHeaderItCannotCorrect(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("appended.wav");
        try (var out = new FileOutputStream(file.toFile(), true)) {
            Run run = Run.into(out, "--timing virtual -o wav -n 20000 " + RAMP + STALL);
            assertThat(file).hasSize(44 + 2L * goodSamples(run));
            assertThat(run.err()).contains("the WAV header says 20000 samples");
        }
    }

    @Test
    void shouldFailAndStopTheBoardWhenTheDiskIsFull() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int octet) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        Run run = Run.into(full, "--timing virtual -b 1 -s 0 --continuous --trace");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).endsWith("cannot write the data: No space left on device\n");
        assertThat(run.cycles("W")).endsWith("W16 0x122 0x0161", "W16 0x122 0x0160");
    }
}
