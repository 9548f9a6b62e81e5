package io.tsadc.cli.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.cli.mqtt.Client;
import io.tsadc.cli.mqtt.RunningDemo;
import io.tsadc.cli.mqtt.TestBroker;
import io.tsadc.testing.Needs;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Snapshot;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A recording goes into the simulated ADC16, through the demo and a broker, and comes out as WAV. */
class ReplayIT {
    /** The samples are replayed at this rate whatever the recording's own, so that minutes take seconds. */
    private static final float RATE_HZ = 40_000;

    @TempDir
    Path folder;

    @Test
    void shouldExportEveryCodeUnchanged() throws Exception {
        ByteBuffer words = ByteBuffer.allocate(2 * 65_536).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, 65_536).forEach(i -> words.putShort((short) (i * 40_503)));
        assertExportedUnchanged(words.array(), "protobuf");
    }

    @Test
    void shouldExportTheWholeMainsRecordingUnchanged() throws Exception {
        assertExportedUnchanged(samplesOf(Needs.recording("mains-50hz.wav")), "json");
    }

    private static byte[] samplesOf(Path wav) throws Exception {
        try (AudioInputStream in = AudioSystem.getAudioInputStream(wav.toFile())) {
            return in.readAllBytes();
        }
    }

    private void assertExportedUnchanged(byte[] samples, String encoding) throws Exception {
        Path source = folder.resolve("source.wav");
        AudioFormat format = new AudioFormat(RATE_HZ, 16, 1, true, false);
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(samples), format, samples.length / 2),
                AudioFileFormat.Type.WAVE,
                source.toFile());
        Map<String, Object> simulator =
                Map.of("enabled", true, "signals", "1:2 wav file=" + source + " fullscale=5 loop=false");
        Map<String, Object> job = Map.of(
                "board",
                1,
                "channels",
                "2",
                "range",
                "55S",
                "rate.hz",
                (double) RATE_HZ,
                "samples",
                samples.length / 2,
                "interval.ms",
                3_600_000L,
                "waveform",
                "always");
        Path snapshot = Files.write(
                folder.resolve("replay.xml"),
                Snapshot.write(List.of(
                        new ComponentConfig("io.tsadc.Simulator", simulator),
                        ComponentConfig.ofFactory("io.tsadc.Capture", "replay", job))));

        try (TestBroker broker = new TestBroker()) {
            Client export = Client.listening(
                    "export",
                    "--broker",
                    broker.url(),
                    "--out",
                    folder.resolve("out").toString(),
                    "--format",
                    "wav",
                    "--count",
                    "1",
                    "--duration",
                    "60");
            try (RunningDemo demo = new RunningDemo(
                    folder,
                    broker.url(),
                    "--config",
                    snapshot.toString(),
                    "--encoding",
                    encoding,
                    "--view-port",
                    "0")) {
                demo.awaitOutput("waveform of ch2");
                assertThat(export.status()).isZero();
            }
            Path exported = Path.of(export.out()
                    .lines()
                    .filter(line -> line.endsWith(".wav"))
                    .findFirst()
                    .orElseThrow());
            assertThat(Arrays.mismatch(samplesOf(exported), samples))
                    .as("first byte that differs")
                    .isEqualTo(-1);
        }
    }
}
