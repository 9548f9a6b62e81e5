package io.tsadc.integration.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.integration.Heard;
import io.tsadc.integration.Inbox;
import io.tsadc.integration.Patience;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.zip.CRC32;

/** Joins pieces by the steps in docs/telemetry.md. */
final class Waveforms {
    private Waveforms() {}

    /** Waits for the waveform of one channel that goes with a summary, and returns its codes. */
    static short[] of(Heard summary, int channel, Inbox inbox) {
        String job = summary.text("job");
        Predicate<Heard> belongs = piece -> piece.run().equals(summary.run())
                && piece.has("window", summary.text("window"))
                && piece.has("channel", channel);
        Heard any = inbox.first(job, "waveform", belongs);
        var joined = new ByteArrayOutputStream();
        inbox.first((int) any.whole("pieces"), Patience.USUAL, job, "waveform", belongs).stream()
                .sorted(Comparator.comparingLong(piece -> piece.whole("piece")))
                .forEach(piece -> joined.writeBytes(piece.payload().body()));
        var checksum = new CRC32();
        checksum.update(joined.toByteArray());
        assertThat(checksum.getValue()).isEqualTo(any.whole("crc32"));
        assertThat(joined.size()).isEqualTo(2 * summary.whole("samples"));
        short[] codes = new short[joined.size() / 2];
        ByteBuffer.wrap(joined.toByteArray())
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer()
                .get(codes);
        return codes;
    }
}
