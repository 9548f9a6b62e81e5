package io.tsadc.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnapshotTest {
    private static final List<ComponentConfig> SETTINGS =
            List.of(ComponentConfig.ofFactory("example.Capture", "pump", Map.of("table", "0,µV\n1,°C")));

    private static String document(String properties) {
        return "<esf:configurations>\n<esf:configuration pid='a'><esf:properties>\n" + properties
                + "\n</esf:properties></esf:configuration></esf:configurations>";
    }

    @Test
    void readsAndRewritesKurasReplyByteForByte() throws WireException {
        byte[] recorded = Recorded.payload("conf-get-reply.pb").body();
        List<ComponentConfig> configs = Snapshot.read(recorded);
        assertThat(configs.get(0).properties())
                .containsEntry("sample.rate", 100)
                .containsEntry("big", 5L)
                .containsEntry("commas", "a,b, c")
                .containsEntry("channels", new Integer[] {1, 2})
                .containsEntry("secret", Password.ofClearText("demo"));
        assertThat(configs.get(0).definition().attributes().get(9).options())
                .containsExactly(new Definition.Option("Low", "1"), new Definition.Option("High", "2"));
        assertThat(new String(Snapshot.write(configs), UTF_8)).isEqualTo(new String(recorded, UTF_8));
    }

    @Test
    void readsThePutThatKuraAccepted() throws WireException {
        assertThat(Snapshot.read(Recorded.payload("conf-put-request.json").body()))
                .containsExactly(new ComponentConfig("probe.Main", Map.of("sample.rate", 300)));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,UTF-8,true",
        "UTF-8,UTF-16,false",
        "UTF-8,windows-1252,true",
        "UTF-16LE,UTF-8,true",
        "UTF-16BE,UTF-16,true",
        "UTF-16LE,UTF-16,false",
        "UTF-32LE,UTF-8,true",
        "UTF-32BE,UTF-8,true",
        "windows-1252,windows-1252,false",
        "IBM850,cp850,false"
    })
    void readsFilesAsEditorsSaveThem(String saved, String declared, boolean mark) throws WireException {
        String text = new String(Snapshot.write(SETTINGS), UTF_8)
                .replace("UTF-8", declared)
                .replace("\n", "\r\n");
        assertThat(Snapshot.read(((mark ? "\ufeff\r\n" : "") + text).getBytes(Charset.forName(saved))))
                .isEqualTo(SETTINGS);
    }

    @Test
    void doesNotGuessACodePage() {
        assertRefused(
                new String(Snapshot.write(SETTINGS), UTF_8).getBytes(ISO_8859_1),
                "line 5: the text is not valid UTF-8");
        assertRefused("<?xml version='1.0' encoding='ANSI'?><a/>".getBytes(UTF_8), "'ANSI' is unknown");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            type='Integer'><esf:value>1,5</esf:value>|line 3: property 'x': '1,5' is not a valid Integer
            type='Byte'><esf:value>300</esf:value>|'300' is not a valid Byte
            type='Boolean'><esf:value>yes</esf:value>|write true or false
            type='Char'><esf:value/>|write one character
            type='int'><esf:value>1</esf:value>|'int' is not a type; use one of [String, Long
            ><esf:value>1</esf:value>|needs the attribute type
            type='String'>|it has 0 <esf:value> elements
            type='String'>text|found the text 'text' where Kura expects <esf:value>
            type='String'><value>1</value>|found the element 'value' where Kura expects <esf:value>
            type='String'><esf:value>&nbsp;</esf:value>|line 3:
            type='String'><esf:value>a < b</esf:value>|line 3: XML takes no raw < in a value; write &lt; instead
            type='String'><esf:value>ch0.rms<2</esf:value>|or in an alarm the word below
            type='String'><esf:value>a &lt; b <c> d</esf:value>|no raw <
            type='String'><esf:value><![CDATA[a < b]]> R&D</esf:value>|no raw & in a value; write &amp;
            """)
    void namesTheLineAndTheCause(String rest, String message) {
        assertRefused(
                document("<esf:property name='x' " + rest + "</esf:property>").getBytes(UTF_8), message);
    }

    @Test
    void namesTheLineOfARawLessThanSignWithinAValue() {
        String alarms =
                "<esf:property name='x' type='String'><esf:value>a > 1\r\nb <c\r\n\r\n</esf:value></esf:property>";
        assertRefused(document(alarms).getBytes(UTF_8), "line 4: XML takes no raw <");
    }

    @Test
    void refusesAPropertyGivenTwice() {
        String property = "<esf:property name='x' type='Long'><esf:value>1</esf:value></esf:property>\n";
        assertRefused(document(property + property).getBytes(UTF_8), "line 4: property 'x': it is given twice");
    }

    @Test
    void resolvesNoEntity(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "private");
        String xml = "<!DOCTYPE x [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>"
                + document("<esf:property name='x' type='String'><esf:value>&e;</esf:value></esf:property>");
        assertRefused(xml.getBytes(UTF_8), "a DOCTYPE is not allowed");
    }

    @Test
    void refusesWhatIsTooLargeOrNotASnapshot(@TempDir Path folder) {
        assertRefused(new byte[Snapshot.MAX_BYTES + 1], "limit of 8388608 bytes");
        assertRefused(new byte[0], "this is not XML");
        String values = "<esf:value/>".repeat(200_000);
        assertRefused(
                document("<esf:property name='x' type='String' array='true'>" + values)
                        .getBytes(UTF_8),
                "200000 elements");
        assertThatThrownBy(() -> Snapshot.read(folder.resolve("a.xml"))).hasMessageEndingWith("a.xml: no such file");
    }

    @Test
    void refusesToWriteWhatCouldNotBeReadBack() {
        assertThatThrownBy(() -> Snapshot.write(List.of(new ComponentConfig("a", Map.of("x", "bell\u0007")))))
                .hasMessageContaining("'bell?' holds a control character");
    }

    @Property(seed = "4", tries = 200)
    void keepsEveryValueAndType(@ForAll("configs") ComponentConfig config) throws WireException {
        assertThat(Snapshot.read(Snapshot.write(List.of(config)))).containsExactly(config);
    }

    @Property(seed = "5", tries = 1000)
    void damageGivesSettingsOrOneCleanLine(@ForAll long seed) throws WireException {
        var random = new Random(seed);
        byte[] xml = Recorded.payload("conf-get-reply.pb").body();
        xml[random.nextInt(xml.length)] = (byte) random.nextInt();
        try {
            assertThat(Snapshot.read(xml)).hasSize(1);
        } catch (WireException e) {
            assertThat(e.getMessage()).hasLineCount(1).matches("line \\d+: .*|this is not XML.*");
        }
    }

    @Provide
    Arbitrary<ComponentConfig> configs() {
        Arbitrary<String> texts =
                Arbitraries.strings().withChars("ab <>&\"'\t\r\n]µ€").ofMaxLength(10);
        Arbitrary<Object> scalars = Arbitraries.oneOf(
                texts,
                texts.map(Password::ofClearText),
                Arbitraries.longs(),
                Arbitraries.doubles(),
                Arbitraries.floats(),
                Arbitraries.integers(),
                Arbitraries.bytes(),
                Arbitraries.shorts(),
                Arbitraries.of('<', ' ', 'µ'),
                Arbitraries.of(true, false));
        Arbitrary<Object> values = Arbitraries.oneOf(
                scalars, scalars.map(one -> PropertyType.of(one).array(List.of(one, one))));
        Arbitrary<String> names = texts.map(text -> "n" + text);
        return Combinators.combine(names, Arbitraries.maps(names, values).ofMaxSize(10))
                .as(ComponentConfig::new);
    }

    private static void assertRefused(byte[] xml, String message) {
        assertThatThrownBy(() -> Snapshot.read(xml))
                .isInstanceOf(WireException.class)
                .hasMessageContaining(message);
    }
}
