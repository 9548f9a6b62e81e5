package io.tsadc.hardware.internal;

import io.tsadc.hal.Calibration;
import io.tsadc.hal.OpenBus;
import io.tsadc.hal.Source;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import io.tsadc.hal.provider.BusOffer;
import io.tsadc.hardware.Hardware;
import io.tsadc.hardware.Host;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.kura.configuration.ConfigurableComponent;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/** Offers the real bus once a host is set. */
@Component(
        name = HardwareForm.PID,
        immediate = true,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        service = ConfigurableComponent.class)
@Designate(ocd = HardwareForm.class)
public final class HardwareComponent implements ConfigurableComponent {
    private static final String NONE = "none";

    private final BusOffer offer;

    @Activate
    public HardwareComponent(BundleContext context, Map<String, Object> properties) {
        offer = new BusOffer(context, Source.HARDWARE, HardwareComponent::prepare);
        offer.update(properties);
    }

    @Modified
    void modified(Map<String, Object> properties) {
        offer.update(properties);
    }

    @Deactivate
    void deactivate() {
        offer.close();
        Jna.endThread();
    }

    static Optional<Supplier<OpenBus>> prepare(Settings settings) {
        // Switching off must work whatever else is wrong.
        if (settings.text("host", NONE).strip().equalsIgnoreCase(NONE)) {
            return Optional.empty();
        }
        // A faulty host gives this one, but then the settings are rejected and nothing is opened.
        Host host = settings.parsed("host", Host.TS_7250_V3, Host::parse);
        Path root = settings.parsed("device.root", Hardware.SYSTEM_ROOT, HardwareComponent::absolutePath);
        Calibration calibration = Calibration.from(settings);
        return settings.sound("host", "device.root")
                ? Optional.of(() -> Hardware.open(host, root, calibration))
                : Optional.empty();
    }

    private static Path absolutePath(String text) {
        Path path = Path.of(text.strip());
        if (!path.isAbsolute()) {
            throw TsadcException.badParameter(Text.quote(text) + " is not an absolute path: use / on a gateway");
        }
        return path;
    }
}
