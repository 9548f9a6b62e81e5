package io.tsadc.cli.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
    private static final String TABLE = "channel\tname\tunit\n0\tKühler\t°C\t";

    @TempDir
    Path folder;

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("table.csv"), bytes);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16LE,false",
        "UTF-16BE,true",
        "UTF-16BE,false",
        "UTF-32LE,true"
    })
    void shouldReadUnicodeWithAnyLineEnds(String charset, boolean marked) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r")) {
            String saved = (marked ? "\ufeff" : "") + (TABLE + "\n").replace("\n", end);
            assertThat(TextFile.read(file(saved.getBytes(charset)), null)).isEqualTo(TABLE);
        }
    }

    @Test
    void shouldAskForTheCodePageInsteadOfGuessing() throws IOException {
        Path file = file(TABLE.getBytes("windows-1252"));
        assertThatThrownBy(() -> TextFile.read(file, null)).hasMessageContainingAll("line 2", "--charset");
        assertThat(TextFile.read(file, Charset.forName("windows-1252"))).isEqualTo(TABLE);
    }

    @Test
    void shouldRefuseWhatIsNotASmallTextFile() {
        assertThatThrownBy(() -> TextFile.read(file(new byte[] {'P', 'K', 3, 4}), null))
                .hasMessageContaining("workbook");
        assertThatThrownBy(() -> TextFile.read(file(new byte[2 << 20]), null)).hasMessageContaining("limit of 1048576");
        assertThatThrownBy(() -> TextFile.read(folder.resolve("absent"), null)).hasMessageContaining("no such file");
    }
}
