package io.tsadc.kura.console;

import io.tsadc.kura.gateway.Gateway;
import java.util.HashMap;
import java.util.List;
import org.eclipse.kura.configuration.ComponentConfiguration;
import org.eclipse.kura.configuration.SelfConfiguringComponent;
import org.eclipse.kura.core.configuration.ComponentConfigurationImpl;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.eclipse.kura.core.configuration.metatype.Tocd;
import org.eclipse.kura.core.configuration.metatype.Tscalar;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/**
 * Offers the {@link StatusPage} as a form. Its text stands in the labels and help of the fields, and it has no
 * properties, because those are what Kura keeps in snapshots.
 */
@Component(
        name = StatusComponent.PID,
        immediate = true,
        configurationPolicy = ConfigurationPolicy.IGNORE,
        property = {"service.pid=" + StatusComponent.PID, "kura.service.pid=" + StatusComponent.PID})
public final class StatusComponent implements SelfConfiguringComponent {
    static final String PID = "io.tsadc.Status";

    private final StatusPage page;

    @Activate
    public StatusComponent(@Reference(name = "Gateway") Gateway gateway) {
        this.page = new StatusPage(gateway);
    }

    @Override
    public ComponentConfiguration getConfiguration() {
        Tocd form = new Tocd();
        form.setId(PID);
        form.setName("TS-ADC status");
        form.setDescription("What the boards and jobs were doing when the browser last loaded the console. Reload it"
                + " to see the present. Nothing can be changed here.");
        List<StatusPage.Row> rows = page.rows();
        for (int i = 0; i < rows.size(); i++) {
            form.addAD(field("row." + i, rows.get(i)));
        }
        return new ComponentConfigurationImpl(PID, form, new HashMap<>());
    }

    private static Tad field(String id, StatusPage.Row row) {
        Tad field = new Tad();
        field.setId(id);
        field.setName(fitForXml(row.heading()));
        // The console takes what follows the last bar for a hint on how to draw the field.
        field.setDescription(fitForXml(row.text()) + (row.text().contains("|") ? "|" : ""));
        field.setType(Tscalar.STRING);
        field.setRequired(false);
        // The console draws an input for every field, and locks it if its limits are equal.
        field.setMin("0");
        field.setMax("0");
        return field;
    }

    /** One such character in a job's name would spoil the CONF-V1 reply for every component. */
    private static String fitForXml(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }
}
