package io.tsadc.devhost;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Snapshot;
import io.tsadc.wire.WireException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.kura.KuraErrorCode;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.cloudconnection.request.RequestHandler;
import org.eclipse.kura.cloudconnection.request.RequestHandlerContext;
import org.eclipse.kura.cloudconnection.request.RequestHandlerMessageConstants;
import org.eclipse.kura.message.KuraResponsePayload;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** CONF-V1's GET and PUT of configurations. */
final class ConfigurationHandler implements RequestHandler, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ConfigurationHandler.class);
    private static final long APPLY_DELAY_MS = 1000;

    private final Configurations configurations;
    private final ScheduledExecutorService later = Executors.newSingleThreadScheduledExecutor(Threads.named("conf-v1"));

    ConfigurationHandler(Configurations configurations) {
        this.configurations = configurations;
    }

    @Override
    public KuraMessage doGet(RequestHandlerContext context, KuraMessage request) throws KuraException {
        List<ComponentConfig> found = pid(request)
                .map(pid -> configurations.get(pid).stream().toList())
                .orElseGet(configurations::all);
        var reply = new KuraResponsePayload(KuraResponsePayload.RESPONSE_CODE_OK);
        reply.setBody(Snapshot.write(found));
        return new KuraMessage(reply);
    }

    /** Answers 200 as soon as the XML has parsed, whatever becomes of it. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The task logs its own failure.
    public KuraMessage doPut(RequestHandlerContext context, KuraMessage request) throws KuraException {
        Optional<String> pid = pid(request);
        try {
            List<ComponentConfig> sent =
                    Snapshot.read(requireNonNullElse(request.getPayload().getBody(), new byte[0]));
            later.schedule(() -> apply(pid, sent), APPLY_DELAY_MS, TimeUnit.MILLISECONDS);
        } catch (WireException e) {
            throw new KuraException(KuraErrorCode.BAD_REQUEST, e, e.getMessage());
        }
        return new KuraMessage(new KuraResponsePayload(KuraResponsePayload.RESPONSE_CODE_OK));
    }

    private void apply(Optional<String> pid, List<ComponentConfig> sent) {
        try {
            if (pid.isEmpty()) {
                configurations.apply(sent);
            } else if (configurations.get(pid.get()).isPresent()) {
                configurations.apply(sent.stream()
                        .filter(config -> config.pid().equals(pid.get()))
                        .toList());
            } else {
                LOG.warn(
                        "Ignored a PUT to the unknown {}. As in Kura, only a topic without a PID creates one",
                        pid.get());
            }
        } catch (RuntimeException e) {
            LOG.warn("A CONF-V1 update failed", e);
        }
    }

    private static Optional<String> pid(KuraMessage request) throws KuraException {
        List<?> path =
                (List<?>) requireNonNull(request.getProperties().get(RequestHandlerMessageConstants.ARGS_KEY.value()));
        if (!path.isEmpty() && !path.get(0).equals("configurations")) {
            throw new KuraException(KuraErrorCode.NOT_FOUND);
        }
        if (path.isEmpty() || path.size() > 2) {
            throw new KuraException(KuraErrorCode.BAD_REQUEST, "Ask for configurations or configurations/<pid>");
        }
        return path.stream().skip(1).map(Object::toString).findFirst();
    }

    @Override
    public void close() {
        Threads.stop(later);
    }
}
