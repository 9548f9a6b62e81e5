package io.tsadc.cli.view;

import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.mqtt.Recent;
import io.tsadc.cli.records.Catalog;
import io.tsadc.cli.records.Download;
import io.tsadc.cli.records.Entry;
import io.tsadc.cli.records.Link;
import io.tsadc.cli.request.GatewayOptions;
import io.tsadc.wire.GatewayTopics;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * Gets a job's records from its gateway, only while the page asks for them. A failure is part of the answer, as
 * {@code problem}, and the page asks again. Any thread may call.
 */
final class Records implements AutoCloseable {
    private static final int GATEWAYS_KEPT = 8;
    private static final int JOBS_KEPT = 8;
    private static final int RECORDS_KEPT = 3;
    /** A long transfer is answered in steps of about this length, so that the page can show how far it is. */
    private static final long STEP_NS = TimeUnit.MILLISECONDS.toNanos(300);

    /** What is kept for one gateway. Its lock is held while that gateway is asked, so a silent one delays no other. */
    private record Session(Link link, Map<String, Catalog> catalogs, Map<Entry, Download> downloads) {
        Catalog catalog(String job) {
            return catalogs.computeIfAbsent(job, Catalog::new);
        }
    }

    private final BrokerAddress broker;
    private final Map<GatewayTopics, Session> sessions = new Recent<>(GATEWAYS_KEPT + 1);

    Records(BrokerAddress broker) {
        this.broker = broker;
    }

    private synchronized Session session(GatewayTopics gateway) {
        Session session = sessions.computeIfAbsent(
                gateway,
                key -> new Session(
                        new Link(broker, key, GatewayOptions.DEFAULT_TIMEOUT),
                        new Recent<>(JOBS_KEPT),
                        new Recent<>(RECORDS_KEPT)));
        if (sessions.size() > GATEWAYS_KEPT) {
            var stalest = sessions.values().iterator();
            stalest.next().link().close();
            stalest.remove();
        }
        return session;
    }

    /** Returns the job's records as far as they are known, oldest first. */
    Map<String, Object> list(GatewayTopics gateway, String job) throws InterruptedException {
        Session session = session(gateway);
        synchronized (session) {
            Catalog catalog = session.catalog(job);
            try {
                catalog.update(session.link());
                return Map.of("records", catalog.entries());
            } catch (IOException e) {
                return Map.of("records", catalog.entries(), "problem", describe(e, gateway));
            }
        }
    }

    /** Returns the {@code record}, or else how many of its {@code bytes} have been {@code received}. */
    Map<String, Object> open(GatewayTopics gateway, String job, long id) throws InterruptedException {
        Session session = session(gateway);
        synchronized (session) {
            try {
                Optional<Entry> entry = find(session, job, id);
                return entry.isPresent()
                        ? advance(session, entry.get())
                        : Map.of("problem", "the gateway has no record " + id + " of this job");
            } catch (Download.GoneException e) {
                session.catalog(job).clear();
                return Map.of("problem", describe(e, gateway));
            } catch (IOException e) {
                return Map.of("problem", describe(e, gateway), "passing", e instanceof Link.BrokenException);
            }
        }
    }

    private static Optional<Entry> find(Session session, String job, long id) throws IOException, InterruptedException {
        Catalog catalog = session.catalog(job);
        if (catalog.entries().stream().noneMatch(entry -> entry.id() == id)) {
            catalog.update(session.link());
        }
        return catalog.entries().stream().filter(entry -> entry.id() == id).findFirst();
    }

    private static Map<String, Object> advance(Session session, Entry entry) throws IOException, InterruptedException {
        Download download = session.downloads().get(entry);
        if (download == null) {
            RecordJson.checkSize(entry.bytes());
            download = new Download(entry);
            session.downloads().put(entry, download);
        }
        for (long startNs = System.nanoTime(); !download.isDone() && System.nanoTime() - startNs < STEP_NS; ) {
            download.advance(session.link());
        }
        return download.isDone()
                ? RecordJson.of(download.record())
                : Map.of("received", download.received(), "bytes", entry.bytes());
    }

    /** The requester's own words for silence name options that this command does not have. */
    private static String describe(IOException failure, GatewayTopics gateway) {
        return failure instanceof Link.BrokenException
                ? gateway + " does not answer; it must be online, and the broker must let this user send it requests"
                : String.valueOf(failure.getMessage());
    }

    @Override
    public synchronized void close() {
        sessions.values().forEach(session -> session.link().close());
    }
}
