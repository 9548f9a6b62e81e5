package io.tsadc.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.mqtt.Subscription;
import io.tsadc.wire.GatewayTopics;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The data of the live page: what a broker's gateways send, and the records that they keep. */
final class LiveData implements PageData {
    private final Jobs jobs = new Jobs(Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 4));
    private final Records records;
    private final Subscription feed;

    LiveData(BrokerAddress broker, List<String> filters) throws IOException {
        records = new Records(broker);
        feed = Subscription.openPatiently(broker, filters, jobs);
    }

    /** Serves jobs, and under jobs/ID the job itself, waveforms, trend/METRIC, records and records/ID. */
    @Override
    public Optional<?> get(List<String> path) throws InterruptedException {
        if (!path.get(0).equals("jobs")) {
            return Optional.empty();
        }
        if (path.size() == 1) {
            return Optional.of(jobs.overview());
        }
        List<String> rest = path.subList(2, path.size());
        if (rest.isEmpty() || !rest.get(0).equals("records")) {
            return jobs.read(path.get(1), job -> part(job, rest));
        }
        // Outside the lock of the jobs, so that telemetry flows while a gateway is asked.
        Optional<Job.Address> address = jobs.read(path.get(1), Job::address);
        return address.isEmpty() ? address : records(address.get(), rest.subList(1, rest.size()));
    }

    private static @Nullable Object part(Job job, List<String> path) {
        if (path.size() == 2 && path.get(0).equals("trend")) {
            return job.trend(URLDecoder.decode(path.get(1), UTF_8));
        }
        if (path.equals(List.of("waveforms"))) {
            return job.waveforms();
        }
        return path.isEmpty() ? job.details() : null;
    }

    private Optional<?> records(Job.Address address, List<String> path) throws InterruptedException {
        Optional<GatewayTopics> gateway = GatewayTopics.ofTopic(address.gateway() + "/");
        if (gateway.isEmpty()) {
            return Optional.of(Map.of("records", List.of(), "problem", "this job's topic does not name its gateway"));
        }
        if (path.isEmpty()) {
            return Optional.of(records.list(gateway.get(), address.job()));
        }
        return path.size() == 1 && path.get(0).matches("\\d{1,18}")
                ? Optional.of(records.open(gateway.get(), address.job(), Long.parseLong(path.get(0))))
                : Optional.empty();
    }

    @Override
    public void close() {
        feed.close();
        records.close();
    }
}
