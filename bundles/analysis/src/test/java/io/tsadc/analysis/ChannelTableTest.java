package io.tsadc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelTableTest {
    private static final String HEADER = "channel,name,unit,scale,offset\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                HEADER + "0,motor,g,10.2,-0.5\n3,Tank level,°C,1250,0",
                "\uFEFFChannel;Name;Unit;Scale;Offset\r\n0;motor;g;10,2;-0,5\r\n3;Tank level;°C;1.250,0;\r\n;;;;\r\n",
                "OFFSET\tUNIT\tCHANNEL\tSCALE\tNAME\r"
                        + "-0,5\tg\tch0\t10,2\tmotor\r\t°C\tCH 3\t1\u202F250\tTank\u00A0level",
                "Pump 7, 2\" line\n\nChannel\n" + HEADER + "\n0,motor,g,10.2,−0.5\n\n3,Tank level,°C,1.25E+03",
                "Channel No.,Names,Units,Scale factor,Offset\n0,motor,g,10.2,-0.5 # a, b\n3,Tank level,°C,1250,,# x",
                "channel,name,unit,scale,offset,units\n0,motor,g,10.2,-0.5,4\n3,Tank level,°C,1250,0,2",
                "sep=;\n\"channel\";\"name\";\"unit\";\"scale\";\"offset\"\n\"0\";\"motor\";\"g\";\"10.2\";\"-.5\"\n"
                        + "3;Tank level;°C;1'250;0",
                " channel , name , unit , scale , offset ,,\n 0 , \"motor\" , g , \"10,2\" , -0.5 ,,\n"
                        + "# spare, \"unused\n3.0,Tank level,°C,\"1,250.00\",+0",
                ",channel,name,unit,scale,offset,serial\n1,0,motor,g,10.2,-0.5,\"a \"\"b\"\",\nc\"\n"
                        + ",channel,name,unit,scale,offset,serial\n2,3,Tank level,°C,1250,,x",
            })
    void readsATableHoweverItWasPasted(String text) {
        assertThat(ChannelTable.parse(text, 3, 1, 0))
                .containsExactly(
                        new Channel(3, "Tank level", "°C", 1250, 0),
                        new Channel(1, "ch1", "V", 1, 0),
                        new Channel(0, "motor", "g", 10.2, -0.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " \n\u00A0\n", "\uFEFF", "channel", "channel\n2", HEADER + "2,,,,", HEADER + "5,other"})
    void anInputWithoutSettingsIsInVolts(String text) {
        assertThat(ChannelTable.parse(text, 2)).containsExactly(new Channel(2, "ch2", "V", 1, 0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel,scale\n0,1.234",
                "channel;scale\n0;1,234",
                "channel\tscale\n0\t1,234\n1\t0,5",
                "channel\tscale\n0\t1.234\n1\t0.5",
                "channel;scale;offset\n0;1.234;0.125"
            })
    void takesTheDecimalMarkFromTheRestOfTheTable(String text) {
        assertThat(ChannelTable.parse(text, 0).get(0).scale()).isEqualTo(1.234);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel,scale,offset\n0,\"1,250.5\",\"1,000\"",
                "channel;scale;offset\n0;1.250,5;1.000",
                "channel,scale,offset\n0,\"1.250,5\",\"1.000\""
            })
    void oneNumberShowsHowTheOthersAreGrouped(String text) {
        List<String> warnings = new ArrayList<>();

        assertThat(ChannelTable.parse(text, warnings::add, 0))
                .containsExactly(new Channel(0, "ch0", "V", 1250.5, 1000));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"10.197 | 0 | 10.197", "10,197 | 0 | 10.197", "10,197 | 0.5 | 10197"})
    void aGuessIsTakenWithAWarning(String scale, String offset, String read) {
        List<String> warnings = new ArrayList<>();

        List<Channel> channels =
                ChannelTable.parse("channel\tscale\toffset\n0\t" + scale + "\t" + offset, warnings::add, 0);

        assertThat(channels.get(0).scale()).isEqualTo(Double.parseDouble(read));
        assertThat(warnings)
                .singleElement()
                .asString()
                .startsWith("line 2: the scale was read as " + read + ", but")
                .contains("write 10197 if the mark groups thousands, or 10.1970 if");
    }

    @Test
    void aNameMayHaveAnApostropheOfEitherKind() {
        List<Channel> channels = ChannelTable.parse("channel,name\n0,Pump’s inlet\n1,Pump's outlet", 0, 1);
        Job job = Job.of("p curve channel=\"Pump's inlet\" points=0:0,2:20", 10, 10, channels.toArray(Channel[]::new));

        assertThat(job.next(t -> 1.25, t -> 0)).containsEntry("p.value", 12.5);
        assertThat(Alarms.parse("Pump's inlet.rms > 1; Pump’s outlet.rms > 1", job.plan.metricNames())
                        .isEmpty())
                .isFalse();
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                arguments("0,motor,g,1,0", "line 1: there is no header with a 'channel' column"),
                arguments("0,a,g,1,0\n" + HEADER, "line 1: '0,a,g,1,0' looks like a row"),
                arguments("channel,scael\n0,2", "line 1: the column 'scael' is not one of channel, name"),
                arguments("channel,scale,Scale\n0,2,3", "line 1: the column 'scale' comes twice"),
                arguments(HEADER + "0,a,g,2,5,0", "line 2: '0,a,g,2,5,0' has more cells than the header's 5"),
                arguments(HEADER + "\n0,\"a,g\n1,b", "line 3: a quote in"),
                arguments(HEADER + "24,a", "line 2: the channel '24' is not a number from 0 to 23"),
                arguments(HEADER + ",a", "line 2: the channel '' is not"),
                arguments(HEADER + "7,a\n7,b", "line 3: channel 7 is already on line 2"),
                arguments(HEADER + "0,a,g,0", "line 2: the scale 0 is outside 1e-15 to 1e15"),
                arguments(HEADER + "0,a,g,1e300", "line 2: the scale 1.0E300 is outside"),
                arguments(HEADER + "0,a,g,1,-1e16", "line 2: the offset -1.0E16 is outside"),
                arguments(HEADER + "0,a,g,NaN", "line 2: the scale 'NaN' is not a number"),
                arguments(HEADER + "0,a,g,1e999", "line 2: the scale '1e999' is not a number"),
                arguments(HEADER + "0,a,g,10 mV", "line 2: the scale '10 mV' is not a number"),
                arguments(HEADER + "0,a,g,\"1,250\"", "line 2: the scale '1,250' is ambiguous: write 1250 if"),
                arguments("channel;scale\n0;1.250", "line 2: the scale '1.250' is ambiguous"),
                arguments("channel\tscale\n0\t1.250\n1\t2,500", "line 2: the scale '1.250' is ambiguous"),
                arguments("channel;scale\n0;1,250\n1;0.5\n2;0,5", "line 2: the scale '1,250' is ambiguous"),
                arguments(HEADER + "0,a,g,#REF!", "line 2: the scale '#REF!' is not a number"),
                arguments(HEADER + "0,=A1", "line 2: the name '=A1' cannot start a metric name"),
                arguments(HEADER + "0," + "n".repeat(65), "use up to 64 letters"),
                arguments(HEADER + "0,a," + "u".repeat(33), "is not 1 to 32 printable characters"),
                arguments(HEADER + "0,a,\uFFFDC", "line 2: '0,a,\uFFFDC' was read in the wrong encoding"),
                arguments(HEADER + "\n".repeat(70_000), "the limit is 65536"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("mistakes")
    void namesTheLineAndTheCause(String text, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ChannelTable.parse(text, 0, 1))
                .withMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"motor,Motor", "ch1,''", "motor,motor.ac", "ch1.ac,''", "a.band.low,a", "a,a.band"})
    void refusesNamesWhoseMetricsCouldCollide(String first, String second) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ChannelTable.parse("channel,name\n0," + first + "\n1," + second, 0, 1))
                .withMessageMatching("line [23]: .* would share the metric .*; rename one of them");
    }

    @Test
    void aDefaultNameIsTakenOnlyIfTheJobReadsThatInput() {
        String countedFromOne = "channel,name\n0,ch1\n1,ch2";

        assertThat(ChannelTable.parse(countedFromOne, 0, 1))
                .extracting(Channel::name)
                .containsExactly("ch1", "ch2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ChannelTable.parse(countedFromOne, 0, 1, 2))
                .withMessageStartingWith("line 3: ");
    }

    @Test
    void noNameCanGiveOneOfASummarysFixedMetrics() {
        List<String> fixed = List.of("rate.hz", "start.us", "first.index", "lost.board", "lost.host", "lost.uplink");

        for (String value : Windows.EVERYTHING.valueNames()) {
            assertThat(fixed).noneMatch(metric -> metric.endsWith("." + value));
        }
    }

    @Test
    void anAccentIsTheSameHoweverItIsEncoded() {
        assertThat(ChannelTable.parse("channel,name\n0,Tu\u0308r", 0).get(0).name())
                .isEqualTo("Tür");
    }

    @Test
    void convertsBothWays() {
        Channel pressure = new Channel(0, "pressure", "bar", -2.5, 10);

        assertThat(pressure.toUnits(3)).isEqualTo(2.5);
        assertThat(pressure.toVolts(2.5)).isEqualTo(3);
    }
}
