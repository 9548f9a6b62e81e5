package io.tsadc.hal.provider;

import io.tsadc.hal.Bus;
import io.tsadc.hal.BusNotice;
import io.tsadc.hal.OpenBus;
import io.tsadc.hal.Source;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.hal.time.Worker;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a {@link Bus} service in line with a component's configuration, on a thread of its own so that the
 * configuration thread never waits. Faulty settings leave the last good bus in place, a bus that cannot be opened is
 * tried again, and both are told through a {@link BusNotice}.
 */
public final class BusOffer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BusOffer.class);
    private static final long RETRY_NANOS = 5_000_000_000L;

    /** Reads a provider's settings. */
    @FunctionalInterface
    public interface Provider {
        /** Returns the way to open the bus, or nothing if it is switched off. Faults go into the settings. */
        Optional<Supplier<OpenBus>> prepare(Settings settings);
    }

    private final BundleContext context;
    private final Source source;
    private final Provider provider;
    private final AtomicReference<@Nullable Map<String, ?>> pending = new AtomicReference<>();
    private final Worker worker;

    private Map<String, Object> applied = Map.of();
    private Optional<Supplier<OpenBus>> opener = Optional.empty();
    private String rejection = "";
    private String failure = "";
    private String told = "";
    private @Nullable OpenBus bus;
    private @Nullable ServiceRegistration<Bus> busService;
    private @Nullable ServiceRegistration<BusNotice> noticeService;

    public BusOffer(BundleContext context, Source source, Provider provider) {
        this.context = context;
        this.source = source;
        this.provider = provider;
        this.worker = Clock.system().start("tsadc-offer-" + source.label(), this::step);
    }

    /** Hands over a configuration and returns at once. */
    public void update(Map<String, ?> properties) {
        pending.set(new HashMap<>(properties));
        worker.wake();
    }

    private long step() {
        Map<String, ?> properties = pending.getAndSet(null);
        if (properties != null) {
            apply(new Settings(properties));
        }
        failure = "";
        if (bus == null) {
            opener.ifPresent(this::open);
        }
        tell(rejection.isEmpty() ? failure : rejection);
        return failure.isEmpty() ? Task.IDLE : RETRY_NANOS;
    }

    private void apply(Settings settings) {
        try {
            Optional<Supplier<OpenBus>> prepared = provider.prepare(settings);
            settings.throwIfFaulty();
            rejection = "";
            if (!settings.fingerprint().equals(applied)) {
                withdraw();
                applied = settings.fingerprint();
                opener = prepared;
            }
        } catch (TsadcException e) {
            rejection = "settings rejected: " + e.getMessage();
        }
    }

    private void open(Supplier<OpenBus> how) {
        try {
            OpenBus opened = how.get();
            bus = opened;
            LOG.info("Offering {}", opened.description());
            busService = context.registerService(Bus.class, opened, null);
        } catch (TsadcException e) {
            failure = String.valueOf(e.getMessage());
        }
    }

    private void tell(String detail) {
        if (detail.equals(told)) {
            return;
        }
        told = detail;
        if (noticeService != null) {
            noticeService.unregister();
            noticeService = null;
        }
        if (!detail.isEmpty()) {
            LOG.warn("{}: {}", source.label(), detail);
            noticeService = context.registerService(BusNotice.class, new BusNotice(source, detail), null);
        }
    }

    // The service goes first, so that its users can still stop the boards.
    private void withdraw() {
        try (OpenBus closing = bus) {
            if (busService != null) {
                busService.unregister();
            }
        } finally {
            busService = null;
            bus = null;
        }
    }

    /** Withdraws the services and closes the bus before it returns. */
    @Override
    public void close() {
        worker.close();
        withdraw();
        tell("");
    }
}
