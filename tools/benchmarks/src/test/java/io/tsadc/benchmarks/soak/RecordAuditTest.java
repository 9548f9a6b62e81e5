package io.tsadc.benchmarks.soak;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Feeds each check the damage that it is for. */
class RecordAuditTest {
    @TempDir
    Path folder;

    private final Findings findings = new Findings();

    private RecordAudit withRecord(int... scans) throws IOException {
        byte[] header = ("\r\n1,ch0,,,V,1,0,0\r\nsource=hardware\r\nDAT BINARY: " + 14 * scans.length + " ---\r\n")
                .getBytes(US_ASCII);
        ByteBuffer file = ByteBuffer.allocate(header.length + 14 * scans.length).order(ByteOrder.LITTLE_ENDIAN);
        file.put(header);
        for (int scan : scans) {
            file.putLong(0);
            Stamps.CHANNELS.forEach(channel -> file.putShort(Stamps.code(channel, scan)));
        }
        Files.write(folder.resolve("00000007-a.cff"), file.array());
        return new RecordAudit(folder, findings);
    }

    @Test
    void shouldFindNothingInASoundFolder() throws IOException {
        RecordAudit audit = withRecord(127, 128, 129);
        audit.checkQuota();
        audit.checkCauses(5, 3, 5);

        assertThat(audit.checkSamples()).isEqualTo(9);
        assertThat(findings.types()).isEmpty();
    }

    @Test
    void shouldFindASkippedScanAnUncountedCauseAndAFullFolder() throws IOException {
        RecordAudit audit = withRecord(127, 128, 130);
        Files.write(folder.resolve("a.part"), new byte[(int) RecordAudit.QUOTA_BYTES]);
        audit.checkQuota();
        audit.checkCauses(5, 2, 5);
        audit.checkSamples();

        assertThat(findings.types())
                .containsExactlyInAnyOrder(
                        Findings.Type.WRONG_SAMPLES,
                        Findings.Type.UNACCOUNTED_CAUSES,
                        Findings.Type.EXCESS_RECORD_BYTES);
    }
}
