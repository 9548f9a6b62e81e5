package io.tsadc.kura.publish;

import io.tsadc.telemetry.Kind;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.kura.cloudconnection.publisher.CloudPublisher;

/** The publishers that a job is bound to at the moment. Safe for any thread. */
public final class Publishers {
    /** The job's four references. */
    public enum Role {
        MAIN,
        EVENTS,
        WAVEFORMS,
        STATUSES
    }

    private final Map<Role, CloudPublisher> bound = new ConcurrentHashMap<>();

    public void bind(Role role, CloudPublisher publisher) {
        bound.put(role, publisher);
    }

    /** On a change of target the new publisher is bound before the old one is unbound, and must stay. */
    public void unbind(Role role, CloudPublisher publisher) {
        bound.remove(role, publisher);
    }

    /** Returns the kind's own publisher if there is one, or else the main one. */
    public Optional<CloudPublisher> forKind(Kind kind) {
        Role role = switch (kind) {
            case EVENT -> Role.EVENTS;
            case WAVEFORM -> Role.WAVEFORMS;
            case STATUS -> Role.STATUSES;
            case SUMMARY -> Role.MAIN;
        };
        return Optional.ofNullable(bound.get(role)).or(() -> Optional.ofNullable(bound.get(Role.MAIN)));
    }
}
