package io.tsadc.kura.request;

import com.google.gson.JsonObject;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import io.tsadc.kura.gateway.Gateway;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.cloudconnection.request.RequestHandler;
import org.eclipse.kura.cloudconnection.request.RequestHandlerContext;
import org.eclipse.kura.cloudconnection.request.RequestHandlerMessageConstants;
import org.eclipse.kura.message.KuraPayload;
import org.eclipse.kura.message.KuraResponsePayload;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Routes requests. Each is answered at once and with a text of our own, where Kura would give a stock one or none. */
public final class Requests implements RequestHandler {
    private static final Logger LOG = LoggerFactory.getLogger(Requests.class);
    private static final String RESOURCES = "GET boards, GET boards/<n>/inputs, PUT boards/<n>/output,"
            + " PUT boards/<n>/dac/<d>, GET jobs, GET jobs/<job>, EXEC jobs/<job>/capture,"
            + " PUT jobs/<job>/energy/<name>, GET records, GET records/<id> or EXEC plan";

    private final BoardResources boards;
    private final JobResources jobs;
    private final RecordResources records;

    public Requests(Gateway gateway) {
        this.boards = new BoardResources(gateway);
        this.jobs = new JobResources(gateway);
        this.records = new RecordResources(gateway.records());
    }

    @Override
    public KuraMessage doGet(RequestHandlerContext context, KuraMessage request) {
        return answer("GET", request);
    }

    @Override
    public KuraMessage doPut(RequestHandlerContext context, KuraMessage request) {
        return answer("PUT", request);
    }

    @Override
    public KuraMessage doExec(RequestHandlerContext context, KuraMessage request) {
        return answer("EXEC", request);
    }

    @Override
    public KuraMessage doPost(RequestHandlerContext context, KuraMessage request) {
        return answer("POST", request);
    }

    @Override
    public KuraMessage doDel(RequestHandlerContext context, KuraMessage request) {
        return answer("DEL", request);
    }

    private KuraMessage answer(String verb, KuraMessage request) {
        try {
            Object args = request.getProperties().get(RequestHandlerMessageConstants.ARGS_KEY.value());
            List<String> path = args instanceof List<?> list
                    ? list.stream().map(String::valueOf).toList()
                    : List.of();
            return new KuraMessage(route(verb, path, request.getPayload()));
        } catch (IOException e) {
            return error(
                    KuraResponsePayload.RESPONSE_CODE_ERROR,
                    "the records cannot be read now, so try again: " + e.getMessage());
        } catch (NotFoundException e) {
            return error(KuraResponsePayload.RESPONSE_CODE_NOTFOUND, String.valueOf(e.getMessage()));
        } catch (NotSavedException e) {
            return error(KuraResponsePayload.RESPONSE_CODE_ERROR, String.valueOf(e.getMessage()));
        } catch (TsadcException e) {
            int code = switch (e.code()) {
                case BAD_PARAMETER, BUSY, OUT_OF_MEMORY -> KuraResponsePayload.RESPONSE_CODE_BAD_REQUEST;
                case BAD_BOARD, EMPTY_SLOT -> KuraResponsePayload.RESPONSE_CODE_NOTFOUND;
                default -> KuraResponsePayload.RESPONSE_CODE_ERROR;
            };
            return error(code, String.valueOf(e.getMessage()));
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            LOG.error("A request failed", e);
            return error(KuraResponsePayload.RESPONSE_CODE_ERROR, "unexpected " + e + ": see the gateway's log");
        }
    }

    private KuraResponsePayload route(String verb, List<String> path, KuraPayload payload) throws IOException {
        // Every second segment is a name or a number.
        String shape = IntStream.range(0, path.size())
                .mapToObj(i -> i % 2 == 0 ? path.get(i) : "*")
                .collect(Collectors.joining("/", verb + " ", ""));
        String by = "Requester " + Text.quote(String.valueOf(payload.getMetric("requester.client.id")));
        if (shape.equals("GET records/*")) {
            return records.read(path.get(1), Body.read(payload.getBody()));
        }
        JsonObject body = switch (shape) {
            case "GET boards" -> boards.list();
            case "GET boards/*/inputs" -> boards.inputs(number(path.get(1)));
            case "PUT boards/*/output" -> boards.setOutput(by, number(path.get(1)), Body.read(payload.getBody()));
            case "PUT boards/*/dac/*" ->
                boards.setDac(by, number(path.get(1)), number(path.get(3)), Body.read(payload.getBody()));
            case "GET jobs" -> jobs.list();
            case "GET jobs/*" -> jobs.describe(path.get(1));
            case "EXEC jobs/*/capture" -> jobs.capture(path.get(1), Body.read(payload.getBody()));
            case "PUT jobs/*/energy/*" -> jobs.setEnergy(by, path.get(1), path.get(3), Body.read(payload.getBody()));
            case "GET records" -> records.list(Body.read(payload.getBody()));
            case "EXEC plan" -> jobs.plan(Body.read(payload.getBody()));
            default ->
                throw new NotFoundException(
                        verb + " " + Text.quote(String.join("/", path)) + " is not a request: use " + RESOURCES);
        };
        return reply(KuraResponsePayload.RESPONSE_CODE_OK, body);
    }

    private static int number(String segment) {
        if (!segment.matches("\\d{1,9}")) {
            throw TsadcException.badParameter(Text.quote(segment) + " is not the number of a board or DAC: use 0 to 3");
        }
        return Integer.parseInt(segment);
    }

    private static KuraMessage error(int code, String message) {
        JsonObject body = new JsonObject();
        body.addProperty("error", message);
        KuraResponsePayload payload = reply(code, body);
        payload.setExceptionMessage(message);
        return new KuraMessage(payload);
    }

    private static KuraResponsePayload reply(int code, JsonObject body) {
        KuraResponsePayload payload = new KuraResponsePayload(code);
        payload.setBody(body.toString().getBytes(StandardCharsets.UTF_8));
        return payload;
    }
}
