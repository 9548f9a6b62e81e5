package io.tsadc.kura;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.record.store.RecordStore;
import java.util.Map;
import org.eclipse.kura.configuration.ConfigurableComponent;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The settings that hold for all jobs. Without them the defaults do. */
@Component(
        name = ControlComponent.PID,
        immediate = true,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        service = ConfigurableComponent.class)
@Designate(ocd = ControlComponent.Form.class)
public final class ControlComponent implements ConfigurableComponent {
    static final String PID = "io.tsadc.Control";

    @ObjectClassDefinition(
            id = PID,
            name = "TS-ADC control",
            description = "What holds for all jobs, requests and drivers.")
    @interface Form {
        @AttributeDefinition(
                name = "Outputs enabled (outputs.enabled)",
                description = "Lets requests and assets set the ADC16's DACs and digital output. Each write is logged.")
        boolean outputs_enabled() default false;

        @AttributeDefinition(
                name = "Bus budget (bus.budget)",
                min = "1",
                max = "4000000",
                description = "The words a second that all boards together may move. A job beyond it is"
                        + " rejected. The command tsadc" + " selftest measures what a host can do.")
        int bus_budget() default Acquisition.DEFAULT_BUDGET_WORDS_PER_SECOND;

        @AttributeDefinition(
                name = "Room for records (records.bytes)",
                min = "1048576",
                description = "The room for all records on the disk, and the most that is written in a day. With"
                        + " less than they take now, the oldest are deleted.")
        long records_bytes() default RecordStore.DEFAULT_QUOTA_BYTES;
    }

    private final Gateway gateway;

    @Activate
    public ControlComponent(@Reference(name = "Gateway") Gateway gateway) {
        this.gateway = gateway;
    }

    @Activate
    @Modified
    void configure(Map<String, Object> properties) {
        gateway.control(properties);
    }

    @Deactivate
    void deactivate() {
        gateway.control(Map.of());
    }
}
