package io.tsadc.kura;

import io.tsadc.hal.config.Text;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.job.Job;
import io.tsadc.kura.publish.Outbox;
import io.tsadc.kura.publish.Priority;
import io.tsadc.kura.publish.Publishers;
import io.tsadc.kura.settings.CaptureForm;
import io.tsadc.telemetry.JobWriter;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Status;
import java.util.List;
import java.util.Map;
import org.eclipse.kura.cloudconnection.CloudConnectionManager;
import org.eclipse.kura.cloudconnection.publisher.CloudPublisher;
import org.eclipse.kura.configuration.ConfigurableComponent;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.Designate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One job for each configuration. */
@Component(
        name = CaptureForm.PID,
        immediate = true,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        service = ConfigurableComponent.class)
@Designate(ocd = CaptureForm.class, factory = true)
public final class CaptureComponent implements ConfigurableComponent {
    private static final Logger LOG = LoggerFactory.getLogger(CaptureComponent.class);
    // DEACTIVATION_REASON_CONFIGURATION_DELETED of Declarative Services, of which we use only the annotations.
    private static final int DELETED = 4;

    private final Gateway gateway;
    private final Publishers publishers = new Publishers();
    private volatile @Nullable Job job;
    private volatile String refusedAs = "";

    @Activate
    public CaptureComponent(@Reference(name = "Gateway") Gateway gateway) {
        this.gateway = gateway;
    }

    @Activate
    @Modified
    void configure(Map<String, Object> properties) {
        String name = String.valueOf(properties.getOrDefault("kura.service.pid", properties.get("service.pid")));
        Job running = job;
        if (running == null || !running.name().equals(name)) {
            deactivate(DELETED);
            running = gateway.startJob(name, publishers).orElse(null);
            job = running;
        }
        if (running == null) {
            refuse(name);
        } else {
            running.update(properties);
        }
    }

    // A job beyond the limit keeps no thread, so it sends one message and is then listed as a problem.
    private void refuse(String name) {
        String detail = "there are " + Gateway.MAX_JOBS + " jobs already: delete one, then update this one";
        LOG.error("Job {} is rejected: {}", Text.quote(name), detail);
        refusedAs = "job " + Text.quote(name);
        gateway.setProblem(refusedAs, detail);
        try (Outbox outbox = new Outbox(name, gateway.clock(), publishers)) {
            JobWriter writer = new JobWriter(name, System::currentTimeMillis);
            Status status = new Status(Status.REJECTED, detail, Losses.NONE, false, List.of(detail), List.of());
            outbox.add(Priority.STATUS, () -> writer.status(status));
        }
    }

    @Deactivate
    void deactivate(int reason) {
        Job running = job;
        job = null;
        gateway.setProblem(refusedAs, "");
        if (running != null && reason == DELETED) {
            gateway.deleteJob(running);
        } else if (running != null) {
            gateway.stopJob(running);
        }
    }

    @Reference(
            name = "CloudPublisher",
            target = CaptureForm.MAIN_PUBLISHER,
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC)
    void setMain(CloudPublisher publisher, Map<String, Object> properties) {
        bind(Publishers.Role.MAIN, publisher, properties);
    }

    void unsetMain(CloudPublisher publisher) {
        publishers.unbind(Publishers.Role.MAIN, publisher);
    }

    @Reference(
            name = "EventPublisher",
            target = CaptureForm.NO_PUBLISHER,
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC)
    void setEvents(CloudPublisher publisher, Map<String, Object> properties) {
        bind(Publishers.Role.EVENTS, publisher, properties);
    }

    void unsetEvents(CloudPublisher publisher) {
        publishers.unbind(Publishers.Role.EVENTS, publisher);
    }

    @Reference(
            name = "WaveformPublisher",
            target = CaptureForm.NO_PUBLISHER,
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC)
    void setWaveforms(CloudPublisher publisher, Map<String, Object> properties) {
        bind(Publishers.Role.WAVEFORMS, publisher, properties);
    }

    void unsetWaveforms(CloudPublisher publisher) {
        publishers.unbind(Publishers.Role.WAVEFORMS, publisher);
    }

    @Reference(
            name = "StatusPublisher",
            target = CaptureForm.NO_PUBLISHER,
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC)
    void setStatuses(CloudPublisher publisher, Map<String, Object> properties) {
        bind(Publishers.Role.STATUSES, publisher, properties);
    }

    void unsetStatuses(CloudPublisher publisher) {
        publishers.unbind(Publishers.Role.STATUSES, publisher);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addConnection(CloudConnectionManager connection, Map<String, Object> properties) {
        if (properties.get("kura.service.pid") instanceof String pid) {
            publishers.addConnection(pid, connection);
        }
    }

    void removeConnection(CloudConnectionManager connection) {
        publishers.removeConnection(connection);
    }

    private void bind(Publishers.Role role, CloudPublisher publisher, Map<String, Object> properties) {
        publishers.bind(role, publisher, String.valueOf(properties.getOrDefault("cloud.endpoint.service.pid", "")));
        Job running = job;
        if (running != null) {
            running.outbox().wake();
        }
    }
}
