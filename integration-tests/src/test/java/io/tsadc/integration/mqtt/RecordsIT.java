package io.tsadc.integration.mqtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.devhost.Broker;
import io.tsadc.devhost.CloudSettings;
import io.tsadc.integration.Heard;
import io.tsadc.integration.Inbox;
import io.tsadc.integration.Patience;
import io.tsadc.integration.Remote;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.Payload;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Four events that must not be lost with their window, on four boards of one gateway, which is then killed. The inputs
 * are replayed, so the code at each index is known.
 */
class RecordsIT {
    private static final int RATE_HZ = 1000;
    private static final int SECONDS = 60;
    private static final Pattern HEADER = Pattern.compile("(?s)first.index=(\\d+).*?DAT BINARY: (\\d+) ---\r\n");

    private final Map<String, Supply> supplies = Map.of(
            "fails", new Supply(0, 2000, 7.2, 7.6),
            "stalls", new Supply(1, 30_000, 2.2, SECONDS),
            "long", new Supply(2, 900_000, SECONDS, SECONDS),
            "edge", new Supply(3, 2000, 3.995, SECONDS));

    @TempDir
    Path folder;

    private Process gateway;

    /** One voltage, which is also its current. It dips for 200 ms, or until it fails. */
    private record Supply(int board, int samples, double dipSeconds, double failSeconds) {
        short code(long index) {
            double seconds = (double) index / RATE_HZ;
            double dipEnd = failSeconds < SECONDS ? failSeconds : dipSeconds + 0.2;
            double share = seconds >= failSeconds ? 0 : seconds >= dipSeconds && seconds < dipEnd ? 0.6 : 1;
            return (short) (Math.round(21_317 * share * Math.sin(2 * Math.PI * 50 * seconds)) + index % 7);
        }
    }

    @AfterEach
    void endGateway() throws InterruptedException {
        if (gateway != null) {
            gateway.destroyForcibly().waitFor();
        }
    }

    @Test
    void shouldNoticeEachEventAtOnceAndKeepItsSamples() throws Exception {
        Path bundles = Path.of(System.getProperty("tsadc.package"));
        try (Broker broker = Broker.start(0)) {
            gateway = GatewayProcess.start(bundles, broker, folder, List.of());
            try (Remote remote = new Remote(broker.url(), new CloudSettings(broker.url(), Encoding.JSON).gateway())) {
                Inbox inbox = remote.inbox();
                remote.configure(settings());

                // The window from 2 to 4 s holds only the dip's first 5 ms.
                Heard edge = event(inbox, "edge", "record");
                assertThat(checkedSpan(remote, edge)).containsExactly(new double[] {3.5, 5.7}, within(0.06));
                assertThat(inbox.all("edge", "event", one -> one.has("event", "dip")))
                        .hasSize(1);

                // A gap comes within the dip's window, and within its record.
                assertThat(event(inbox, "stalls", "dip").number("extreme.v")).isCloseTo(138, within(1.0));
                Heard stalled = event(inbox, "stalls", "record");
                assertThat(stalled.text("complete")).isEqualTo("false");
                assertThat(checkedSpan(remote, stalled)[1]).isGreaterThan(2.4);

                // No 15-minute window is ever finished, yet all of its 2116 W count.
                assertThat(event(inbox, "long", "gap").whole("frames")).isGreaterThan(1000);
                remote.configure(new ComponentConfig("long", Map.of("samples", 200)));
                double wh = inbox.first("long", "summary", any -> true).number("p.wh.import");
                assertThat(wh * 3600 / 2116)
                        .isCloseTo(event(inbox, "long", "end").number("frames") / RATE_HZ, within(0.5));

                // The gateway dies once the first second after the dip is on the disk.
                Path records = folder.resolve("tsadc").resolve("records");
                inbox.first("fails", "summary", one -> one.whole("first.index") >= 6000);
                Patience.until(() -> partBytes(records) > 12 * 1500, () -> "the record is not written");
                gateway.destroyForcibly().waitFor();
                assertThat(inbox.all("fails", "event", one -> one.has("event", "record")))
                        .isEmpty();

                gateway = GatewayProcess.start(bundles, broker, folder, List.of(settings()));
                Heard repaired = event(inbox, "fails", "record");
                assertThat(repaired.payload().metrics())
                        .containsEntry("cause", "dip")
                        .containsEntry("complete", false);
                assertThat(checkedSpan(remote, repaired)[1]).isGreaterThan(7.8);
            }
        }
    }

    private static long partBytes(Path records) {
        File[] parts = records.toFile().listFiles((in, name) -> name.endsWith(".part"));
        return parts == null || parts.length != 1 ? 0 : parts[0].length();
    }

    private ComponentConfig[] settings() throws Exception {
        StringBuilder signals = new StringBuilder();
        List<ComponentConfig> all = new ArrayList<>();
        for (Map.Entry<String, Supply> job : supplies.entrySet()) {
            Supply supply = job.getValue();
            Path wav = replay(supply, folder.resolve(job.getKey() + ".wav"));
            for (int channel = 0; channel < 2; channel++) {
                signals.append(supply.board() + ":" + channel + " wav file=\"" + wav + "\"\n");
            }
            all.add(ComponentConfig.ofFactory(
                    "io.tsadc.Capture",
                    job.getKey(),
                    Map.of(
                            "board", supply.board(),
                            "channels", "0,1",
                            "range", "55S",
                            "mode", "continuous",
                            "samples", supply.samples(),
                            "record", true,
                            "record.after.ms", supply.board() == 1 ? 5000L : 1500L,
                            "channel.table", "channel,name,unit,scale\n0,u,V,100\n1,i,A,4",
                            "measurements", "p power voltage=u current=i nominal=230")));
        }
        // A lost word makes a gap on one board, where a stall would make one on all.
        all.add(new ComponentConfig(
                "io.tsadc.Simulator",
                Map.of(
                        "enabled",
                        true,
                        "boards",
                        "ADC16,ADC16,ADC16,ADC16",
                        "signals",
                        signals.toString(),
                        "faults",
                        "1 slip at=5.5\n2 slip at=5.5")));
        return all.toArray(ComponentConfig[]::new);
    }

    private static Path replay(Supply supply, Path file) throws Exception {
        ByteBuffer codes = ByteBuffer.allocate(2 * SECONDS * RATE_HZ).order(ByteOrder.LITTLE_ENDIAN);
        for (int index = 0; index < SECONDS * RATE_HZ; index++) {
            codes.putShort(supply.code(index));
        }
        AudioFormat format = new AudioFormat(RATE_HZ, 16, 1, true, false);
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(codes.array()), format, SECONDS * RATE_HZ),
                AudioFileFormat.Type.WAVE,
                file.toFile());
        return file;
    }

    private static Heard event(Inbox inbox, String job, String name) {
        return inbox.first(job, "event", one -> one.has("event", name));
    }

    /** Fetches a record, holds every code against the input, and returns its start and end in seconds. */
    private double[] checkedSpan(Remote remote, Heard announced) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Payload piece;
        do {
            piece = remote.send(
                    "GET records/" + announced.whole("record.id"), "{\"offset\":" + file.size() + ",\"length\":9000}");
            assertThat(piece.responseCode()).isEqualTo(200);
            file.writeBytes(piece.body());
        } while (file.size() < (Long) piece.metrics().get("bytes"));
        CRC32 crc = new CRC32();
        crc.update(file.toByteArray());
        assertThat(piece.metrics()).containsEntry("crc32", crc.getValue());

        Matcher header = HEADER.matcher(file.toString(ISO_8859_1));
        assertThat(header.find()).isTrue();
        assertThat(file.size() - header.end()).isEqualTo(Integer.parseInt(header.group(2)));
        ByteBuffer rows =
                ByteBuffer.wrap(file.toByteArray()).position(header.end()).order(ByteOrder.LITTLE_ENDIAN);
        long first = Long.parseLong(header.group(1));
        long index = first;
        for (; rows.hasRemaining(); index++) {
            rows.getLong();
            short expected = supplies.get(announced.text("job")).code(index);
            assertThat(new short[] {rows.getShort(), rows.getShort()}).containsOnly(expected);
        }
        return new double[] {(double) first / RATE_HZ, (double) index / RATE_HZ};
    }
}
