package io.tsadc.kura.record.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.kura.state.CrashDisk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class EvictionTest {
    @Test
    void shouldDeleteFromTheJobWithTheMostRecordsWhenThereAreTooMany() throws IOException {
        RecordIndex index = new RecordIndex();
        RecordFolder folder = new RecordFolder(new CrashDisk(), Path.of("records"), index, record -> {});
        folder.lock();
        for (long id = 1; id <= RecordFolder.MAX_RECORDS + 1; id++) {
            String job = id == 1 ? "feeder" : "chatter";
            long bytes = id == 1 ? 12_000_000 : 2000;
            RecordInfo info = new RecordInfo(id, job, "hardware", "alarm", "", 0, 0, 0, bytes, true);
            index.put(new RecordIndex.Entry(id, id + "-" + job + ".cff", bytes, Optional.of(info)));
        }

        folder.trim("hardware", RecordStore.DEFAULT_QUOTA_BYTES);

        assertThat(index.after(0).limit(2).map(RecordInfo::id)).containsExactly(1L, 3L);
    }
}
