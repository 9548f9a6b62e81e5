package io.tsadc.cli.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.cli.mqtt.Client;
import io.tsadc.cli.mqtt.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CffReaderTest {
    @Test
    void shouldReadChannelsTimesAndCauses() throws IOException {
        Comtrade record = CffReader.read(CffFile.of(4000));

        assertThat(record.channels())
                .containsExactly(
                        new Comtrade.Channel("u1", "V", 1 / 64.0, 0, 0),
                        new Comtrade.Channel("i1", "A", 0.0005, -1, 9));
        assertThat(record.samples()).isEqualTo(4000);
        assertThat(record.startUs()).isEqualTo(Messages.START_US);
        assertThat(record.causes())
                .containsExactly(
                        new Comtrade.Cause(Messages.START_US + 510_000, "dip", "l1 fell to 115 V"),
                        new Comtrade.Cause(Messages.START_US + 800_000, "alarm", "low is raised"));
        assertThat(record.code(100, 0)).as("the trough of the second cycle").isEqualTo((short) -20817);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "4000,0000000010|4000,11|should be --- file type: DAT BINARY: 132 ---, for 11 samples",
                "BINARY: 0000000120|BINARY: 108|DAT BINARY: 120 ---",
                "2,2A,0D|3,3A,0D|line 6 is '60', but should be channel 3 of 3",
                "2,2A,0D|1,1A,0D|should be the line frequency",
                "2,2A,0D|3,2A,1D|analog channels alone",
                "0.015625|0,015625|channel 1 of 2",
                "0.015625|NaN|channel 1 of 2",
                "4000,|0,|a rate above 0",
                "15/01/2027|01/15/2027|a time such as",
                "15/01/2027|15/01/27|a time such as",
                "BINARY|ASCII|should be BINARY",
                "cause.2=3200|cause.2=late|cause.2"
            })
    void shouldNameWhatIsWrongInAHeader(String right, String wrong, String message) {
        byte[] file = CffFile.of(Messages.START_US, 10, header -> header.replace(right, wrong));

        assertThatThrownBy(() -> CffReader.read(file)).hasMessageContaining(message);
    }

    @Test
    void shouldReadAByteOrderMarkAndPlainLineEnds() throws IOException {
        byte[] file = CffFile.of(Messages.START_US, 10, header -> "\ufeff" + header.replace("\r", ""));

        assertThat(CffReader.read(file).code(0, 0)).isEqualTo((short) 20817);
    }

    @Test
    void shouldRefuseLocalTimesRatherThanShowThemAsUtc() {
        byte[] file = CffFile.of(Messages.START_US, 10, header -> header.replace("\n0,0\r", "\n-5h30,0\r"));

        assertThatThrownBy(() -> CffReader.read(file)).hasMessageContaining("UTC");
    }

    @Test
    void shouldRefuseAFileThatIsCutAnywhereOrEndsInZeros() {
        byte[] file = CffFile.of(10);
        for (int length = 0; length < file.length + 13; length++) {
            byte[] cut = Arrays.copyOf(file, length == file.length ? 0 : length);
            assertThatThrownBy(() -> CffReader.read(cut)).isInstanceOf(IOException.class);
        }
        Arrays.fill(file, file.length - 24, file.length, (byte) 0);

        assertThatThrownBy(() -> CffReader.read(file)).hasMessage("sample 9 has the number 0");
    }

    @Test
    void shouldReadOrRefuseADamagedFileButNeverCrash() {
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 2000; i++) {
            byte[] file = CffFile.of(10);
            file[random.nextInt(file.length)] = (byte) "09,-.e\n=/ \u00ff".charAt(random.nextInt(11));
            try {
                assertThat(CffReader.read(file).samples()).isEqualTo(10);
            } catch (IOException e) {
                refused++;
            }
        }

        assertThat(refused).isBetween(500, 1500);
    }

    @Test
    void shouldNotHandTheBrowserMoreThanItCanDraw(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("long.cff"), CffFile.of(2_800_000));

        assertThat(Client.run("view", file.toString(), "--port=0", "--duration=1")
                        .err())
                .contains("33600000 bytes", "at most 33554432", "--format");
    }

    @Test
    void shouldSayWhichFileTheViewNeeds(@TempDir Path folder) throws IOException {
        Path csv = Files.writeString(folder.resolve("dip.csv"), "time,u1\n");

        Client client = Client.run("view", csv.toString());

        assertThat(client.status()).isEqualTo(1);
        assertThat(client.err()).hasLineCount(1).contains("dip.csv is not a whole record", "use a .cff file");
    }
}
