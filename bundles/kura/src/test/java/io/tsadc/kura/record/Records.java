package io.tsadc.kura.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.tsadc.kura.Reply;
import io.tsadc.kura.Rig;
import io.tsadc.kura.request.Requests;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.message.KuraPayload;

/** Gets a gateway's records as a client does. */
public final class Records {
    private Records() {}

    public static List<JsonObject> list(Rig rig) {
        List<JsonObject> all = new ArrayList<>();
        Reply page;
        do {
            long after = all.isEmpty() ? 0 : all.get(all.size() - 1).get("id").getAsLong();
            page = Reply.to(rig, "GET records", "{'after':" + after + "}");
            page.body().getAsJsonArray("records").forEach(one -> all.add(one.getAsJsonObject()));
        } while (page.body().get("more").getAsBoolean());
        return all;
    }

    public static List<String> column(Rig rig, String key) {
        return list(rig).stream().map(one -> one.get(key).getAsString()).toList();
    }

    public static byte[] fetch(Rig rig, long id) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        KuraPayload reply;
        do {
            KuraPayload request = new KuraPayload();
            request.setBody(("{\"offset\":" + file.size() + "}").getBytes(UTF_8));
            reply = new Requests(rig.gateway)
                    .doGet(null, new KuraMessage(request, Map.of("args", List.of("records", Long.toString(id)))))
                    .getPayload();
            assertThat(reply.getMetric("response.code")).isEqualTo(200);
            file.writeBytes(reply.getBody());
        } while (file.size() < (Long) reply.getMetric("bytes"));
        CRC32 crc = new CRC32();
        crc.update(file.toByteArray());
        assertThat(reply.getMetric("crc32")).isEqualTo(crc.getValue());
        return file.toByteArray();
    }

    public static List<Cff> all(Rig rig) {
        return list(rig).stream()
                .map(listed -> {
                    byte[] file = fetch(rig, listed.get("id").getAsLong());
                    Cff record = new Cff(file);
                    assertThat(file).hasSize(listed.get("bytes").getAsInt());
                    assertThat(record.complete())
                            .isEqualTo(listed.get("complete").getAsBoolean());
                    return record;
                })
                .toList();
    }

    public static Cff only(Rig rig) {
        List<Cff> all = all(rig);
        assertThat(all).hasSize(1);
        return all.get(0);
    }

    public static void request(Rig rig, String job) {
        assertThat(Reply.to(rig, "EXEC jobs/" + job + "/capture", "{'record':true}")
                        .code())
                .isEqualTo(200);
    }

    public static long missed(Rig rig, String job) {
        return (long) Reply.to(rig, "GET jobs/" + job, "").number("records.missed");
    }

    /** Returns the bytes of all files in the folder, finished or not. */
    public static long bytesOnDisk(Rig rig) {
        try {
            return rig.disk.list(rig.stateFolder.resolve("records")).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }
}
