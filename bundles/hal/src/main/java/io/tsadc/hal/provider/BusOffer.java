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
 * tried again, and both are told through a {@link BusNotice}. A {@link ProviderState} says whether a bus is wanted.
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
    private boolean accepted;
    private boolean toldSwitchedOn;
    private @Nullable OpenBus bus;
    private @Nullable ServiceRegistration<Bus> busService;
    private @Nullable ServiceRegistration<BusNotice> noticeService;
    private @Nullable ServiceRegistration<ProviderState> stateService;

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

    /** A step that a full heap cuts short is made again, so each field changes only once its work is done. */
    private long step() {
        Map<String, ?> properties = pending.get();
        if (properties != null) {
            apply(new Settings(properties));
            pending.compareAndSet(properties, null);
        }
        if (accepted) {
            tellState(opener.isPresent());
        }
        failure = "";
        if (busService == null && opener.isPresent()) {
            open(opener.get());
        }
        tell(rejection.isEmpty() ? failure : rejection);
        return failure.isEmpty() ? Task.IDLE : RETRY_NANOS;
    }

    private void apply(Settings settings) {
        try {
            Optional<Supplier<OpenBus>> prepared = provider.prepare(settings);
            settings.throwIfFaulty();
            Map<String, Object> fingerprint = settings.fingerprint();
            rejection = "";
            if (!fingerprint.equals(applied)) {
                // If withdrawing is cut short, the half-closed bus must not be offered again.
                applied = Map.of();
                opener = Optional.empty();
                withdraw();
                applied = fingerprint;
                opener = prepared;
            }
            accepted = true;
        } catch (RuntimeException | LinkageError e) {
            rejection = "settings rejected: " + describe(e);
        }
    }

    private void open(Supplier<OpenBus> how) {
        try {
            if (bus == null) {
                bus = how.get();
            }
            LOG.info("Offering {}", bus.description());
            busService = context.registerService(Bus.class, bus, null);
        } catch (RuntimeException | Error e) {
            failure = describe(e);
        }
    }

    private static String describe(Throwable cause) {
        return cause instanceof TsadcException ? String.valueOf(cause.getMessage()) : cause.toString();
    }

    private void tellState(boolean switchedOn) {
        if (stateService == null || switchedOn != toldSwitchedOn) {
            ServiceRegistration<ProviderState> before = stateService;
            stateService = context.registerService(ProviderState.class, new ProviderState(source, switchedOn), null);
            toldSwitchedOn = switchedOn;
            if (before != null) {
                before.unregister();
            }
        }
    }

    private void tell(String detail) {
        if (detail.equals(told)) {
            return;
        }
        ServiceRegistration<BusNotice> before = noticeService;
        noticeService = null;
        told = "";
        if (before != null) {
            before.unregister();
        }
        if (!detail.isEmpty()) {
            noticeService = context.registerService(BusNotice.class, new BusNotice(source, detail), null);
            told = detail;
            LOG.warn("{}: {}", source.label(), detail);
        }
    }

    // The service goes first, so that its users can still stop the boards.
    private void withdraw() {
        ServiceRegistration<Bus> service = busService;
        busService = null;
        try {
            if (service != null) {
                service.unregister();
            }
        } finally {
            // The bus is kept until it has closed, since it holds the lock that the next one needs.
            if (bus != null) {
                bus.close();
                bus = null;
            }
        }
    }

    /** Withdraws the services and closes the bus before it returns. */
    @Override
    public void close() {
        worker.close();
        withdraw();
        tell("");
        if (stateService != null) {
            stateService.unregister();
            stateService = null;
        }
    }
}
