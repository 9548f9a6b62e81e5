package io.tsadc.kura;

import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Header;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Telemetry;
import io.tsadc.telemetry.TelemetryException;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.WaveformJoiner;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.KuraStoreException;
import org.eclipse.kura.cloudconnection.listener.CloudConnectionListener;
import org.eclipse.kura.cloudconnection.listener.CloudDeliveryListener;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.cloudconnection.publisher.CloudPublisher;
import org.eclipse.kura.message.KuraPayload;

/** Keeps what is published, as a subscriber would read it. */
public final class FakePublisher implements CloudPublisher {
    public final List<KuraMessage> raw = new ArrayList<>();
    public final List<Telemetry> received = new ArrayList<>();
    /** Is thrown instead while it is set. */
    public volatile Exception failure;
    /** The messages that the store fails on. */
    public volatile Predicate<KuraMessage> refused = message -> false;

    /** Runs at the start of each call, and may take time. */
    public volatile Runnable onCall = () -> {};
    /** While this is set, messages get ids as at QoS 1, which wait in it to be confirmed. */
    public Queue<String> unconfirmed;

    public final List<CloudDeliveryListener> deliveryListeners = new CopyOnWriteArrayList<>();
    public final List<CloudConnectionListener> connectionListeners = new CopyOnWriteArrayList<>();

    @Override
    public synchronized String publish(KuraMessage message) throws KuraException {
        onCall.run();
        if (failure instanceof KuraException checked) {
            throw checked;
        } else if (failure != null) {
            throw (RuntimeException) failure;
        }
        if (refused.test(message)) {
            throw new KuraStoreException("Cannot store message");
        }
        raw.add(message);
        KuraPayload payload = message.getPayload();
        try {
            if (!payload.metrics().isEmpty()) {
                received.add(Telemetry.read(
                        new Message(payload.getTimestamp().getTime(), payload.metrics(), payload.getBody())));
            }
        } catch (TelemetryException e) {
            throw new AssertionError(e);
        }
        if (unconfirmed == null) {
            return null;
        }
        unconfirmed.add(Integer.toString(raw.size()));
        return Integer.toString(raw.size());
    }

    /** Confirms the oldest message that waits, if there is one. */
    public void confirmNext() {
        String id = unconfirmed.poll();
        if (id != null) {
            deliveryListeners.forEach(listener -> listener.onMessageConfirmed(id));
        }
    }

    public List<Telemetry> of(String job, Kind kind) {
        return received.stream()
                .filter(one -> one.header().job().equals(job) && one.header().kind() == kind)
                .toList();
    }

    public List<Summary> summaries(String job) {
        return of(job, Kind.SUMMARY).stream()
                .map(one -> (Summary) one.content())
                .toList();
    }

    public List<Event> events(String job) {
        return of(job, Kind.EVENT).stream().map(one -> (Event) one.content()).toList();
    }

    public List<Event> events(String job, String name) {
        return events(job).stream().filter(event -> event.name().equals(name)).toList();
    }

    /** Returns the latest status's warnings as one text. */
    public String warnings(String job) {
        return String.join("\n", status(job).warnings());
    }

    /** Returns each change of {@code healthy}. */
    public List<Boolean> health(String job) {
        return changes(statuses(job).stream().map(Status::healthy).toList());
    }

    /** Returns each change of state, leaving out the statuses that only repeat one. */
    public List<String> stateChanges(String job) {
        return changes(states(job));
    }

    private static <T> List<T> changes(List<T> all) {
        return IntStream.range(0, all.size())
                .filter(i -> i == 0 || !all.get(i).equals(all.get(i - 1)))
                .mapToObj(all::get)
                .toList();
    }

    public List<Status> statuses(String job) {
        return of(job, Kind.STATUS).stream().map(one -> (Status) one.content()).toList();
    }

    public List<String> states(String job) {
        return statuses(job).stream().map(Status::state).toList();
    }

    public Status status(String job) {
        return statuses(job).get(statuses(job).size() - 1);
    }

    public List<Waveform> waveforms(String job) {
        WaveformJoiner joiner = new WaveformJoiner(1 << 26, () -> 0, incomplete -> {});
        List<Waveform> whole = new ArrayList<>();
        for (Telemetry piece : of(job, Kind.WAVEFORM)) {
            try {
                joiner.add("", piece).ifPresent(whole::add);
            } catch (TelemetryException e) {
                throw new AssertionError(e);
            }
        }
        return whole;
    }

    /** Counts the numbers that are missing below the highest of each run and kind. */
    public long holes(String job) {
        return received.stream()
                .map(Telemetry::header)
                .filter(header -> header.job().equals(job))
                .collect(Collectors.groupingBy(
                        header -> header.run() + header.kind(), Collectors.summarizingLong(Header::seq)))
                .values()
                .stream()
                .mapToLong(numbers -> numbers.getMax() + 1 - numbers.getCount())
                .sum();
    }

    @Override
    public void registerCloudConnectionListener(CloudConnectionListener listener) {
        connectionListeners.add(listener);
    }

    @Override
    public void unregisterCloudConnectionListener(CloudConnectionListener listener) {
        connectionListeners.remove(listener);
    }

    @Override
    public void registerCloudDeliveryListener(CloudDeliveryListener listener) {
        deliveryListeners.add(listener);
    }

    @Override
    public void unregisterCloudDeliveryListener(CloudDeliveryListener listener) {
        deliveryListeners.remove(listener);
    }
}
