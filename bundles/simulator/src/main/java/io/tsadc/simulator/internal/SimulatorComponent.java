package io.tsadc.simulator.internal;

import io.tsadc.hal.Calibration;
import io.tsadc.hal.OpenBus;
import io.tsadc.hal.Source;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.provider.BusOffer;
import io.tsadc.simulator.Quirk;
import io.tsadc.simulator.Simulator;
import io.tsadc.simulator.Timing;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.kura.configuration.ConfigurableComponent;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/** Offers the simulator as a bus once it is enabled. */
@Component(
        name = SimulatorForm.PID,
        immediate = true,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        service = ConfigurableComponent.class)
@Designate(ocd = SimulatorForm.class)
public final class SimulatorComponent implements ConfigurableComponent {
    private final BusOffer offer;

    @Activate
    public SimulatorComponent(BundleContext context, Map<String, Object> properties) {
        offer = new BusOffer(context, Source.SIMULATOR, SimulatorComponent::prepare);
        offer.update(properties);
    }

    @Modified
    void modified(Map<String, Object> properties) {
        offer.update(properties);
    }

    @Deactivate
    void deactivate() {
        offer.close();
    }

    static Optional<Supplier<OpenBus>> prepare(Settings settings) {
        // Switching off must work whatever else is wrong, such as a recording that has been deleted.
        if (!settings.flag("enabled", false)) {
            return Optional.empty();
        }
        Simulator.Builder builder = Simulator.builder()
                .timing(settings.choice("timing", Timing.IDEAL))
                .quirks(settings.parsed("switches", Set.of(), Quirk::parse))
                .calibration(Calibration.from(settings));
        Simulator usual = builder.build();
        Simulator simulator = settings.parsed(
                "boards", usual, boards -> builder.boards(boards).build());
        if (settings.sound("boards")) {
            settings.parsed("signals", simulator, simulator::setSignals);
            settings.parsed("faults", simulator, simulator::addFaults);
        }
        return Optional.of(() -> simulator);
    }
}
