package io.tsadc.kura.publish;

import io.tsadc.telemetry.Kind;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.kura.cloudconnection.CloudConnectionManager;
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

    private record Binding(CloudPublisher publisher, String connectionPid) {
        @SuppressWarnings("ReferenceEquality") // Another bundle's equals is not to be relied on.
        boolean isTo(CloudPublisher other) {
            return publisher == other;
        }
    }

    private final Map<Role, Binding> bound = new ConcurrentHashMap<>();
    private final Map<String, CloudConnectionManager> connectionByPid = new ConcurrentHashMap<>();
    private final AtomicLong binds = new AtomicLong();

    /** Binds a publisher that names no cloud connection. */
    public void bind(Role role, CloudPublisher publisher) {
        bind(role, publisher, "");
    }

    public void bind(Role role, CloudPublisher publisher, String connectionPid) {
        bound.put(role, new Binding(publisher, connectionPid));
        binds.incrementAndGet();
    }

    /** Returns a number that changes whenever a publisher is bound. */
    long binds() {
        return binds.get();
    }

    /** On a change of target the new publisher is bound before the old one is unbound, and must stay. */
    public void unbind(Role role, CloudPublisher publisher) {
        bound.computeIfPresent(role, (same, binding) -> binding.isTo(publisher) ? null : binding);
    }

    public void addConnection(String pid, CloudConnectionManager connection) {
        connectionByPid.put(pid, connection);
    }

    public void removeConnection(CloudConnectionManager connection) {
        connectionByPid.values().remove(connection);
    }

    /** Asks a publisher's cloud connection whether it has its broker. Returns nothing if there is none to ask. */
    Optional<Boolean> connected(CloudPublisher publisher) {
        try {
            return bound.values().stream()
                    .filter(binding -> binding.isTo(publisher))
                    .findFirst()
                    .map(binding -> connectionByPid.get(binding.connectionPid()))
                    .map(CloudConnectionManager::isConnected);
        } catch (RuntimeException e) {
            // A connection may throw while Kura takes it apart.
            return Optional.of(false);
        }
    }

    boolean carriesSummaries(CloudPublisher publisher) {
        Binding main = bound.get(Role.MAIN);
        return main != null && main.isTo(publisher);
    }

    /** Returns the kind's own publisher if there is one, or else the main one. */
    public Optional<CloudPublisher> forKind(Kind kind) {
        Role role = switch (kind) {
            case EVENT -> Role.EVENTS;
            case WAVEFORM -> Role.WAVEFORMS;
            case STATUS -> Role.STATUSES;
            case SUMMARY -> Role.MAIN;
        };
        return Optional.ofNullable(bound.get(role))
                .or(() -> Optional.ofNullable(bound.get(Role.MAIN)))
                .map(Binding::publisher);
    }
}
