package io.tsadc.kura.request;

import com.google.gson.JsonObject;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import io.tsadc.kura.record.store.RecordInfo;
import io.tsadc.kura.record.store.RecordStore;
import io.tsadc.telemetry.TopicLevel;
import java.io.IOException;
import java.util.List;
import org.eclipse.kura.message.KuraResponsePayload;

/** The requests under {@code records}. An id or a job's name is only ever compared, and never part of a path. */
final class RecordResources {
    private static final int USUAL_LIMIT = 100;
    private static final int MAX_LIMIT = 1000;
    private static final int MAX_LENGTH = 65_536;
    private static final long MAX_WHOLE = 1L << 53;

    private final RecordStore store;

    RecordResources(RecordStore store) {
        this.store = store;
    }

    JsonObject list(Settings body) throws IOException {
        String job = body.text("job", "");
        long after = body.whole("after", 0, 0, MAX_WHOLE);
        int limit = (int) body.whole("limit", USUAL_LIMIT, 1, MAX_LIMIT);
        Body.finish(body);
        // The records of a job that has been deleted can still be had.
        List<RecordInfo> found = store.after(after)
                .filter(record -> job.isEmpty()
                        || record.job().equals(job)
                        || TopicLevel.of(record.job()).equals(job))
                .limit(limit + 1L)
                .toList();
        return new Json()
                .with(
                        "records",
                        found.stream()
                                .limit(limit)
                                .map(RecordResources::describe)
                                .toList())
                .with("more", found.size() > limit)
                .done();
    }

    private static JsonObject describe(RecordInfo record) {
        return new Json()
                .with("id", record.id())
                .with("job", record.job())
                .with("source", record.source())
                .with("cause", record.cause())
                .with("detail", record.detail())
                .with("time.us", record.timeUs())
                .with("start.us", record.startUs())
                .with("end.us", record.endUs())
                .with("bytes", record.bytes())
                .with("complete", record.complete())
                .done();
    }

    KuraResponsePayload read(String id, Settings body) throws IOException {
        long offset = body.whole("offset", 0, 0, MAX_WHOLE);
        int length = (int) body.whole("length", MAX_LENGTH, 0, MAX_LENGTH);
        Body.finish(body);
        if (!id.matches("\\d{1,18}")) {
            throw TsadcException.badParameter(Text.quote(id) + " is not a record's id: use one that GET records lists");
        }
        RecordStore.Piece piece = store.read(Long.parseLong(id), offset, length)
                .orElseThrow(() -> new NotFoundException("there is no record " + id
                        + ", or it has made room for newer ones: use an id that GET records lists"));
        if (offset > piece.fileBytes()) {
            throw TsadcException.badParameter(
                    "offset: " + offset + " is beyond the end of record " + id + ": use 0 to " + piece.fileBytes());
        }
        KuraResponsePayload reply = new KuraResponsePayload(KuraResponsePayload.RESPONSE_CODE_OK);
        reply.setBody(piece.bytes());
        reply.addMetric("bytes", piece.fileBytes());
        reply.addMetric("crc32", piece.crc32());
        return reply;
    }
}
