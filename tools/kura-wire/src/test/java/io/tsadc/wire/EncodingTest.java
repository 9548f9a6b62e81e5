package io.tsadc.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest {
    private static Payload published(boolean withNan) {
        Map<String, Object> metrics = new LinkedHashMap<>();
        metrics.put("b", true);
        metrics.put("s", "µV");
        metrics.put("d", 1.5);
        metrics.put("f", 0.25f);
        metrics.put("bytes", new byte[] {1, 2, 3});
        metrics.put("i", -7);
        metrics.put("whole", 2.0);
        metrics.put("l", 9007199254740993L);
        if (withNan) {
            metrics.put("nan", Double.NaN);
            metrics.put("inf", Float.POSITIVE_INFINITY);
        }
        byte[] body = new byte[512];
        for (int n = 0; n < body.length; n++) {
            body[n] = (byte) (n % 16);
        }
        return new Payload(1_700_000_000_000L, metrics, body);
    }

    @Test
    void writesTheBytesThatKuraWrote() {
        assertThat(Encoding.PROTOBUF.encode(published(false))).isEqualTo(Recorded.bytes("publish.pb"));
        assertThat(Encoding.JSON.encodeCompressed(published(false))).isEqualTo(Recorded.bytes("publish.json"));
        assertThat(Encoding.JSON.encode(published(true))).isEqualTo(Recorded.bytes("publish-nan.json"));
    }

    @Test
    void readsWhatKuraWrote() throws WireException {
        assertThat(Recorded.payload("publish.pb")).isEqualTo(published(false)).isNotEqualTo(published(true));
        assertThat(Recorded.payload("publish.pb.gz")).isEqualTo(published(false));
        assertThat(Recorded.payload("publish-nan.pb")).isEqualTo(published(true));
        assertThat(Recorded.payload("birth.pb").metrics()).containsEntry("kura_version", "KURA_5.6.0");
        assertThat(Recorded.payload("publish.json").metrics())
                .isEqualTo(Map.of(
                        "b",
                        true,
                        "s",
                        "µV",
                        "d",
                        1.5,
                        "f",
                        0.25,
                        "bytes",
                        "AQID",
                        "i",
                        -7L,
                        "whole",
                        2L,
                        "l",
                        9007199254740993L));
    }

    @ParameterizedTest
    @CsvSource({
        "conf-get-reply.json,200", "conf-get-reply.pb,200", "conf-put-reply.json,200", "conf-put-reply.pb,200",
        "handler-get-reply.json,200", "handler-get-reply.pb,200", "handler-notfound-reply.pb,404",
                "conf-put-request.pb,0"
    })
    void rewritesRecordedMessagesByteForByte(String name, int code) throws WireException {
        byte[] recorded = Recorded.bytes(name);
        Encoding encoding = Encoding.of(recorded);
        assertThat(encoding.decode(recorded).responseCode()).isEqualTo(code);
        assertThat(encoding.encode(encoding.decode(recorded))).isEqualTo(recorded);
    }

    @Test
    void makesTheRequestsThatKuraAccepted() throws WireException {
        assertThat(Payload.request("tester", "3020601", new byte[0]))
                .isEqualTo(Recorded.payload("conf-get-request.pb"));
        assertThat(Payload.request("tester", "3020635", new byte[0]))
                .isEqualTo(Recorded.payload("conf-get-request.json"));
    }

    @Test
    void compressesOnlyWhereThatIsSmaller() {
        assertThat(Encoding.PROTOBUF.encodeCompressed(published(false)))
                .startsWith(0x1f, 0x8b)
                .hasSizeLessThan(200);
        assertThat(Encoding.PROTOBUF.encodeCompressed(new Payload(null, Map.of(), new byte[0])))
                .isEmpty();
    }

    @Test
    void refusesMetricTypesThatKuraRefuses() {
        assertThatThrownBy(() -> new Payload(null, Map.of("x", (short) 1), new byte[0]))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("metric x is a Short");
    }

    @Test
    void readsOnlyItsOwnEncodingWhenAsked() {
        assertThatThrownBy(() -> Encoding.JSON.decode(Recorded.bytes("publish.pb")))
                .isInstanceOf(WireException.class);
        assertThatThrownBy(() -> Encoding.PROTOBUF.decode(Recorded.bytes("publish.json")))
                .isInstanceOf(WireException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hi",
                "21.5",
                "[1]",
                "{",
                "{}{}",
                "{\"temperature\":21}",
                "{\"metrics\":{\"a\":null}}",
                "{\"metrics\":{\"a\":NaN}}",
                "{\"metrics\":{\"a\":1e999}}",
                "{\"body\":\"not base64\"}",
                "{\"sentOn\":1.5}"
            })
    void refusesForeignMessages(String text) {
        assertRefused(text.getBytes(UTF_8), "");
    }

    @Test
    void refusesWhatExceedsALimit() {
        assertRefused(new byte[Payload.MAX_BYTES + 1], "the limit is 16777216");
        assertRefused(Gzip.compressIfSmaller(new byte[Payload.MAX_BYTES + 1]), "expands to more than");
        assertRefused(("{\"position\":{\"a\":" + "[".repeat(1_000_000)).getBytes(UTF_8), "is not a number");
        Map<String, Object> many = new HashMap<>();
        IntStream.rangeClosed(0, Payload.MAX_METRICS).forEach(n -> many.put("m" + n, n));
        for (Encoding encoding : Encoding.values()) {
            assertRefused(encoding.encode(new Payload(null, many, new byte[0])), "more than 20000 metrics");
        }
    }

    @Test
    void refusesALongRunOfEmptyGzipMembers() {
        String emptyMember = "1f8b08000000000000ff03000000000000000000";
        assertRefused(HexFormat.of().parseHex(emptyMember.repeat(200_000) + "1f8b08000000000000ff"), "gzip data");
    }

    @ParameterizedTest
    @ValueSource(strings = {"publish.json", "publish.pb.gz"})
    void refusesEveryTruncation(String name) {
        byte[] whole = Recorded.bytes(name);
        for (int length = 1; length < whole.length; length++) {
            assertRefused(Arrays.copyOf(whole, length), "the message");
        }
    }

    @Property(seed = "1", tries = 300)
    void protobufKeepsEveryValueAndType(@ForAll("payloads") Payload payload) throws WireException {
        assertThat(Encoding.decodeAny(Encoding.PROTOBUF.encodeCompressed(payload)))
                .isEqualTo(payload);
    }

    @Property(seed = "2", tries = 300)
    void jsonKeepsNumbersAndText(@ForAll long bits, @ForAll("texts") String text, @ForAll byte[] body)
            throws WireException {
        double number = Double.longBitsToDouble(bits);
        Payload sent = new Payload(bits, Map.of("d", number, "l", bits, "s" + text, text), body);
        Payload read = Encoding.decodeAny(Encoding.JSON.encode(sent));
        assertThat(read.timestampMs()).isEqualTo(bits);
        assertThat(read.body()).isEqualTo(body);
        assertThat(read.metrics()).containsEntry("l", bits).containsEntry("s" + text, text);
        if (Double.isFinite(number)) {
            assertThat(((Number) read.metrics().get("d")).doubleValue() == number)
                    .isTrue();
        } else {
            assertThat(read.metrics()).doesNotContainKey("d");
        }
    }

    @Property(seed = "3", tries = 3000)
    void damageGivesAPayloadOrOneCleanLine(@ForAll long seed) {
        var random = new Random(seed);
        byte[] message = Recorded.bytes(List.of("publish.pb", "publish.pb.gz", "publish.json", "birth.pb")
                .get(random.nextInt(4)));
        for (int changes = random.nextInt(3); changes >= 0; changes--) {
            message[random.nextInt(150)] = (byte) random.nextInt();
        }
        try {
            assertThat(Encoding.decodeAny(message).body().length).isLessThanOrEqualTo(1024);
        } catch (WireException e) {
            assertThat(e.getMessage()).hasLineCount(1).hasSizeLessThan(200);
        }
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.strings().ofMaxLength(12);
    }

    @Provide
    Arbitrary<Payload> payloads() {
        Arbitrary<byte[]> bytes = Arbitraries.bytes().array(byte[].class);
        Arbitrary<Object> values = Arbitraries.oneOf(
                Arbitraries.longs().map(Double::longBitsToDouble),
                Arbitraries.integers().map(Float::intBitsToFloat),
                Arbitraries.longs(),
                Arbitraries.integers(),
                Arbitraries.of(true, false),
                texts(),
                bytes);
        return Combinators.combine(
                        Arbitraries.longs().injectNull(0.2),
                        Arbitraries.maps(texts(), values).ofMaxSize(20),
                        bytes)
                .as(Payload::new);
    }

    private static void assertRefused(byte[] message, String cause) {
        assertThatThrownBy(() -> Encoding.decodeAny(message))
                .isInstanceOf(WireException.class)
                .hasMessageContaining(cause);
    }
}
