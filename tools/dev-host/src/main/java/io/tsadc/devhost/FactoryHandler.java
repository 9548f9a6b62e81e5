package io.tsadc.devhost;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import io.tsadc.wire.Definition;
import java.util.List;
import java.util.stream.StreamSupport;
import org.eclipse.kura.KuraErrorCode;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.cloudconnection.request.RequestHandler;
import org.eclipse.kura.cloudconnection.request.RequestHandlerContext;
import org.eclipse.kura.cloudconnection.request.RequestHandlerMessageConstants;
import org.eclipse.kura.message.KuraResponsePayload;

/** The two requests of CONF-V2 that CONF-V1 has no match for: deleting instances, and reading a factory's form. */
final class FactoryHandler implements RequestHandler {
    private final Configurations configurations;

    FactoryHandler(Configurations configurations) {
        this.configurations = configurations;
    }

    /** As in Kura, a PID that names no instance is passed over, and the answer is 200 all the same. */
    @Override
    public KuraMessage doDel(RequestHandlerContext context, KuraMessage request) throws KuraException {
        pids(request, List.of("factoryComponents", "byPid")).forEach(configurations::delete);
        return new KuraMessage(new KuraResponsePayload(KuraResponsePayload.RESPONSE_CODE_OK));
    }

    /** Of each field, this gives only the id and the type. */
    @Override
    public KuraMessage doPost(RequestHandlerContext context, KuraMessage request) throws KuraException {
        var forms = new JsonArray();
        for (String pid : pids(request, List.of("factoryComponents", "ocd", "byFactoryPid"))) {
            configurations.factoryForm(pid).ifPresent(form -> forms.add(describe(form)));
        }
        var body = new JsonObject();
        body.add("configs", forms);
        var reply = new KuraResponsePayload(KuraResponsePayload.RESPONSE_CODE_OK);
        reply.setBody(body.toString().getBytes(UTF_8));
        return new KuraMessage(reply);
    }

    private static JsonObject describe(Definition form) {
        var fields = new JsonArray();
        for (Definition.Attribute attribute : form.attributes()) {
            var field = new JsonObject();
            field.addProperty("id", attribute.id());
            field.addProperty("type", attribute.type().name());
            fields.add(field);
        }
        var definition = new JsonObject();
        definition.add("ad", fields);
        var config = new JsonObject();
        config.addProperty("pid", form.id());
        config.add("definition", definition);
        return config;
    }

    private static List<String> pids(KuraMessage request, List<String> path) throws KuraException {
        if (!path.equals(request.getProperties().get(RequestHandlerMessageConstants.ARGS_KEY.value()))) {
            throw new KuraException(KuraErrorCode.NOT_FOUND);
        }
        String body = new String(requireNonNullElse(request.getPayload().getBody(), new byte[0]), UTF_8);
        try {
            if (JsonParser.parseString(body) instanceof JsonObject json && json.get("pids") instanceof JsonArray pids) {
                return StreamSupport.stream(pids.spliterator(), false)
                        .map(JsonElement::getAsString)
                        .toList();
            }
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException e) {
            throw new KuraException(KuraErrorCode.BAD_REQUEST, e, e.getMessage());
        }
        throw new KuraException(KuraErrorCode.BAD_REQUEST, "The body needs a list named pids");
    }
}
