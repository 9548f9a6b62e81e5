package io.tsadc.kura;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tsadc.kura.request.Requests;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.message.KuraPayload;

/** The gateway's answer to a request, whose body is JSON with single quotes. */
public record Reply(int code, JsonObject body) {
    public static Reply to(Rig rig, String request, String body) {
        return to(new Requests(rig.gateway), request, body);
    }

    public static Reply to(Requests requests, String request, String body) {
        String[] words = request.split(" ", 2);
        KuraPayload payload = new KuraPayload();
        payload.setBody(body.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
        KuraMessage message = new KuraMessage(payload, Map.of("args", List.of(words[1].split("/", -1))));
        KuraPayload reply = (switch (words[0]) {
                    case "GET" -> requests.doGet(null, message);
                    case "PUT" -> requests.doPut(null, message);
                    case "DEL" -> requests.doDel(null, message);
                    default -> requests.doExec(null, message);
                })
                .getPayload();
        JsonObject json = JsonParser.parseString(new String(reply.getBody(), StandardCharsets.UTF_8))
                .getAsJsonObject();
        assertThat(reply.getMetric("response.exception.message"))
                .isEqualTo(json.has("error") ? json.get("error").getAsString() : null);
        return new Reply((Integer) reply.getMetric("response.code"), json);
    }

    public double number(String key) {
        return body.get(key).getAsDouble();
    }
}
