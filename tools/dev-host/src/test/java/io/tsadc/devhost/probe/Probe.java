package io.tsadc.devhost.probe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.kura.KuraErrorCode;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.cloudconnection.request.RequestHandler;
import org.eclipse.kura.cloudconnection.request.RequestHandlerContext;
import org.eclipse.kura.cloudconnection.request.RequestHandlerRegistry;
import org.eclipse.kura.configuration.ConfigurableComponent;
import org.eclipse.kura.message.KuraPayload;
import org.eclipse.kura.message.KuraResponsePayload;

/** A component that shows what it was given, and answers requests in every way that a handler can. */
public class Probe implements ConfigurableComponent, RequestHandler, Supplier<Map<String, Object>> {
    private volatile Map<String, Object> seen;

    public void activate(Map<String, Object> properties) {
        Map<String, Object> copy = new HashMap<>(properties);
        copy.put("thread", Thread.currentThread());
        copy.put("context.loader", Thread.currentThread().getContextClassLoader());
        seen = copy;
    }

    public void bind(RequestHandlerRegistry registry) throws KuraException {
        registry.registerRequestHandler("PROBE-V1", this);
    }

    @Override
    public Map<String, Object> get() {
        return seen;
    }

    @Override
    public KuraMessage doGet(RequestHandlerContext context, KuraMessage request) throws KuraException {
        List<?> args = (List<?>) request.getProperties().get("args");
        KuraPayload reply = new KuraResponsePayload(200);
        switch (args.get(0).toString()) {
            case "echo" -> reply.setBody(("args=" + args).getBytes(UTF_8));
            case "plain" -> reply = new KuraPayload();
            case "bad" -> throw new KuraException(KuraErrorCode.BAD_REQUEST, "why");
            case "unavailable" -> throw new KuraException(KuraErrorCode.SERVICE_UNAVAILABLE);
            case "argument" -> throw new IllegalArgumentException("lost");
            case "state" -> throw new IllegalStateException("lost");
            case "error" -> throw new UnsatisfiedLinkError("lost");
            case "short" -> reply.addMetric("x", (short) 1);
            case "null" -> reply = null;
            default -> throw new KuraException(KuraErrorCode.NOT_FOUND);
        }
        return reply == null ? null : new KuraMessage(reply);
    }
}
