package io.tsadc.devhost;

import static java.util.Objects.requireNonNull;

import io.tsadc.wire.Encoding;
import io.tsadc.wire.Payload;
import io.tsadc.wire.RequestTopic;
import io.tsadc.wire.WireException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.eclipse.kura.KuraErrorCode;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.cloudconnection.request.RequestHandler;
import org.eclipse.kura.cloudconnection.request.RequestHandlerContext;
import org.eclipse.kura.cloudconnection.request.RequestHandlerContextConstants;
import org.eclipse.kura.cloudconnection.request.RequestHandlerMessageConstants;
import org.eclipse.kura.cloudconnection.request.RequestHandlerRegistry;
import org.eclipse.kura.message.KuraPayload;
import org.eclipse.kura.message.KuraResponsePayload;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Routes requests to their handlers and answers by Kura's rules, the silences included. Thread-safe. */
final class Requests implements RequestHandlerRegistry, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Requests.class);
    private static final int HANDLER_THREADS = 2;
    private static final int MAX_WAITING_BYTES = 2 * Payload.MAX_BYTES;
    private static final int BYTES_PER_REQUEST = 1024;

    private final CloudSettings cloud;
    private final MessageStore store;
    private final RequestHandlerContext context;
    private final Map<String, RequestHandler> handlers = new ConcurrentHashMap<>();
    private final Semaphore roomBytes = new Semaphore(MAX_WAITING_BYTES);
    private final ExecutorService threads = Executors.newFixedThreadPool(HANDLER_THREADS, Threads.named("requests"));

    Requests(CloudSettings cloud, MessageStore store) {
        this.cloud = cloud;
        this.store = store;
        context = new RequestHandlerContext(
                null,
                Map.of(
                        RequestHandlerContextConstants.TENANT_ID.name(),
                                cloud.gateway().account(),
                        RequestHandlerContextConstants.DEVICE_ID.name(),
                                cloud.gateway().clientId()));
    }

    @Override
    public void registerRequestHandler(String appId, RequestHandler handler) {
        handlers.put(appId, handler);
    }

    @Override
    public void unregister(String appId) {
        handlers.remove(appId);
    }

    /** Takes a message from the broker, and returns at once. */
    synchronized void accept(String topic, byte[] message) {
        RequestTopic request = cloud.gateway().parseRequest(topic).orElse(null);
        RequestHandler handler = request == null ? null : handlers.get(request.appId());
        if (request == null || handler == null || request.verb().equals("REPLY") || threads.isShutdown()) {
            return;
        }
        int costBytes = message.length + topic.length() + BYTES_PER_REQUEST;
        if (!roomBytes.tryAcquire(costBytes)) {
            LOG.warn("No reply to {}: more than {} bytes of requests are waiting", topic, MAX_WAITING_BYTES);
            return;
        }
        threads.execute(() -> {
            try {
                answer(handler, request, cloud.encoding().decode(message));
            } catch (WireException e) {
                if (!isProbe(request, message)) {
                    LOG.warn("No reply to {}: {}; this gateway reads only {}", topic, e.getMessage(), cloud.encoding());
                }
            } catch (KuraException | RuntimeException | LinkageError e) {
                LOG.warn("No reply to {}: {}", topic, e.toString());
            } finally {
                roomBytes.release(costBytes);
            }
        });
    }

    /** The tsadc command finds a gateway's encoding by asking for the jobs in both, so one of those is no mistake. */
    private static boolean isProbe(RequestTopic request, byte[] message) {
        try {
            return request.equals(new RequestTopic("TSADC-V1", "GET", List.of("jobs")))
                    && Encoding.decodeAny(message).metrics().get(Payload.REQUESTER_CLIENT_ID) instanceof String client
                    && client.matches("tsadc-\\p{XDigit}{16}");
        } catch (WireException e) {
            return false;
        }
    }

    private void answer(RequestHandler handler, RequestTopic request, Payload payload) throws KuraException {
        if (!(payload.metrics().get(Payload.REQUEST_ID) instanceof String requestId)
                || !(payload.metrics().get(Payload.REQUESTER_CLIENT_ID) instanceof String requester)) {
            throw new KuraException(
                    KuraErrorCode.BAD_REQUEST, "It needs the String metrics request.id and requester.client.id");
        }
        String replyTopic = cloud.gateway().replyTopic(request.appId(), requester, requestId);
        var message = new KuraMessage(
                Payloads.toKura(payload),
                Map.of(RequestHandlerMessageConstants.ARGS_KEY.value(), new ArrayList<>(request.resource())));
        KuraPayload reply = requireNonNull(call(handler, request.verb(), message), "the handler returned null")
                .getPayload();
        store.add(replyTopic, Payloads.encodeReply(reply, cloud.encoding()), 0, false, MessageStore.REPLY_PRIORITY);
    }

    private KuraMessage call(RequestHandler handler, String verb, KuraMessage request) {
        try {
            return switch (verb) {
                case "GET" -> handler.doGet(context, request);
                case "PUT" -> handler.doPut(context, request);
                case "POST" -> handler.doPost(context, request);
                case "DEL" -> handler.doDel(context, request);
                case "EXEC" -> handler.doExec(context, request);
                default -> failure(KuraResponsePayload.RESPONSE_CODE_BAD_REQUEST, null);
            };
        } catch (KuraException e) {
            int code = switch (e.getCode()) {
                case BAD_REQUEST -> KuraResponsePayload.RESPONSE_CODE_BAD_REQUEST;
                case NOT_FOUND -> KuraResponsePayload.RESPONSE_CODE_NOTFOUND;
                default -> KuraResponsePayload.RESPONSE_CODE_ERROR;
            };
            return failure(code, e.getMessage());
        } catch (IllegalArgumentException e) {
            return failure(KuraResponsePayload.RESPONSE_CODE_BAD_REQUEST, null);
        } catch (RuntimeException e) {
            LOG.warn("A request handler failed", e);
            return failure(KuraResponsePayload.RESPONSE_CODE_ERROR, null);
        }
    }

    private static KuraMessage failure(int code, @Nullable String text) {
        var reply = new KuraResponsePayload(code);
        reply.setExceptionMessage(text);
        return new KuraMessage(reply);
    }

    @Override
    public synchronized void close() {
        Threads.stop(threads);
    }
}
