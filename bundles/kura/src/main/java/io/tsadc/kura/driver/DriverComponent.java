package io.tsadc.kura.driver;

import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import io.tsadc.kura.gateway.Gateway;
import java.util.List;
import java.util.Map;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.listener.ChannelListener;
import org.eclipse.kura.configuration.ConfigurableComponent;
import org.eclipse.kura.driver.ChannelDescriptor;
import org.eclipse.kura.driver.Driver;
import org.eclipse.kura.driver.PreparedRead;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The boards and the jobs' results as a Kura driver. It has no connection of its own, but follows the engine. */
@Component(
        name = DriverComponent.PID,
        immediate = true,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        service = {Driver.class, ConfigurableComponent.class})
@Designate(ocd = DriverComponent.Form.class, factory = true)
public final class DriverComponent implements Driver, ConfigurableComponent {
    static final String PID = "io.tsadc.Driver";

    private static final int LISTEN_INTERVAL_MS = 1000;
    private static final int COUNTER_MAX_HZ = 100_000;

    @ObjectClassDefinition(
            id = PID,
            name = "TS-ADC driver",
            description = "Gives Assets and Wires the results of jobs, and the inputs and outputs of the boards.")
    @interface Form {
        @AttributeDefinition(
                name = "Listening interval (listen.interval.ms)",
                min = "10",
                max = "86400000",
                description = "How often channels with a listener are read. The values of a job come with each window.")
        int listen_interval_ms() default LISTEN_INTERVAL_MS;

        @AttributeDefinition(
                name = "Highest pulse rate (counter.max.hz)",
                min = "1",
                max = "4000000",
                description = "Extended counters are exact up to this rate. A read fails once after the gateway has"
                        + " paused for long enough to miss 65536 such pulses.")
        int counter_max_hz() default COUNTER_MAX_HZ;
    }

    private final Gateway gateway;
    private final CounterTotals counters;
    private final Records records;
    private final Listeners listeners;
    private final ValueListeners valueListeners;
    private final DriverProblems problems;

    @Activate
    public DriverComponent(@Reference(name = "Gateway") Gateway gateway, Map<String, Object> properties) {
        this.gateway = gateway;
        this.counters = new CounterTotals(gateway.acquisition(), gateway.clock());
        String name = String.valueOf(properties.get("kura.service.pid"));
        this.problems = new DriverProblems(gateway, name);
        this.records = new Records(gateway, counters, problems, name);
        this.listeners = new Listeners(records, gateway.clock());
        this.valueListeners = new ValueListeners(gateway, records, problems);
        configure(properties);
    }

    @Modified
    void configure(Map<String, Object> properties) {
        Settings settings = new Settings(properties);
        long intervalMs = settings.whole("listen.interval.ms", LISTEN_INTERVAL_MS, 10, 86_400_000);
        listeners.setIntervalMs(intervalMs);
        valueListeners.setIntervalMs(intervalMs);
        counters.setHighestPulseHz(settings.number("counter.max.hz", COUNTER_MAX_HZ, 1, 4_000_000));
        problems.setFaults(settings.faults(), settings.warnings());
    }

    @Deactivate
    void deactivate() {
        listeners.close();
        valueListeners.close();
        counters.close();
        problems.close();
    }

    @Override
    public void connect() throws ConnectionException {
        try {
            gateway.acquisition().requireBus();
        } catch (TsadcException e) {
            throw new ConnectionException(String.valueOf(e.getMessage()), e);
        }
    }

    @Override
    public void disconnect() {
        // The bus belongs to its provider.
    }

    @Override
    public ChannelDescriptor getChannelDescriptor() {
        return new PointDescriptor();
    }

    @Override
    public void read(List<ChannelRecord> toFill) throws ConnectionException {
        problems.check(toFill);
        records.read(toFill);
        // A job's health can be read without a bus, and is then of most use.
        if (toFill.stream().anyMatch(record -> Point.kindOf(record.getChannelConfig()) != Point.Kind.VALUE)) {
            connect();
        }
    }

    @Override
    public void write(List<ChannelRecord> toWrite) throws ConnectionException {
        records.write(toWrite);
        connect();
    }

    @Override
    public void registerChannelListener(Map<String, Object> channelConfig, ChannelListener listener) {
        Subscription subscription = new Subscription(channelConfig, listener);
        if (subscription.kind() == Point.Kind.VALUE) {
            valueListeners.add(subscription);
        } else {
            listeners.add(subscription);
        }
    }

    @Override
    public void unregisterChannelListener(ChannelListener listener) {
        listeners.remove(listener);
        valueListeners.remove(listener);
    }

    @Override
    public PreparedRead prepareRead(List<ChannelRecord> toFill) {
        List<ChannelRecord> kept = List.copyOf(toFill);
        problems.check(kept);
        return new PreparedRead() {
            @Override
            public List<ChannelRecord> execute() throws ConnectionException {
                read(kept);
                // Kura has a faster way for the list that it gave.
                return kept.stream().anyMatch(Values::isOld)
                        ? kept.stream().map(Values::withoutOld).toList()
                        : kept;
            }

            @Override
            public List<ChannelRecord> getChannelRecords() {
                return kept;
            }

            @Override
            public void close() {
                // No board is held between reads, so that a prepared read follows a swap of the bus.
                problems.forget(kept);
            }
        };
    }
}
