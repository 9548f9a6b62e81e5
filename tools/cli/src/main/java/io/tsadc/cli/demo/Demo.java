package io.tsadc.cli.demo;

import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.mqtt.Subscription;
import io.tsadc.cli.view.ViewServer;
import io.tsadc.cli.watch.WatchCommand;
import io.tsadc.devhost.Broker;
import io.tsadc.devhost.CloudSettings;
import io.tsadc.devhost.DeploymentPackage;
import io.tsadc.devhost.DevHost;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.BindException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** The parts of a running demo. Closing it ends those that were started, the gateway before its audience. */
final class Demo implements AutoCloseable {
    private final PrintWriter out;
    private final PrintWriter err;
    private final Deque<Runnable> stops = new ArrayDeque<>();

    Demo(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    /** Starts the embedded broker and returns its URL. */
    String startBroker(int port) throws IOException {
        try {
            var broker = Broker.start(port);
            // It holds nothing to save, and the process need not wait the two seconds that its threads take to end.
            stops.push(() -> new Thread(broker::close, "tsadc-broker-stop").start());
            return broker.url();
        } catch (BindException e) {
            throw new IOException(
                    e.getMessage() + "; choose another port with --port, or use a running broker with --broker", e);
        }
    }

    /**
     * Starts the gateway, the table and the page.
     *
     * @param viewPort null for the usual port or else a free one, 0 for no page
     */
    void start(BrokerAddress broker, Encoding encoding, @Nullable Integer viewPort, List<ComponentConfig> settings)
            throws IOException, InterruptedException, ExecutionException {
        var cloud = new CloudSettings(broker.toString(), encoding);
        List<String> filters = List.of(cloud.gateway().dataTopic("#", ""));
        // Each part spends much of its start waiting for its MQTT client, so they start side by side.
        ExecutorService starters = Executors.newCachedThreadPool();
        Future<Subscription> table = starters.submit(() -> WatchCommand.printTable(broker, filters, out, err));
        Future<Optional<ViewServer>> page = starters.submit(() -> servePage(broker, filters, viewPort));
        starters.shutdown();
        DevHost host = DevHost.start(DeploymentPackage.built(), cloud);
        try {
            stops.push(table.get()::close);
            page.get().ifPresent(served -> {
                stops.push(served::close);
                out.println("Live view: " + served.url());
                out.flush();
            });
        } finally {
            stops.push(host::close);
        }
        host.configurations().apply(settings);
    }

    private static Optional<ViewServer> servePage(BrokerAddress broker, List<String> filters, @Nullable Integer port)
            throws IOException {
        if (port != null) {
            return port == 0 ? Optional.empty() : Optional.of(ViewServer.start(broker, filters, port));
        }
        try {
            return Optional.of(ViewServer.start(broker, filters, ViewServer.DEFAULT_PORT));
        } catch (IOException taken) {
            // Most likely another demo has it. Any other failure comes again.
            return Optional.of(ViewServer.start(broker, filters, 0));
        }
    }

    @Override
    public void close() {
        stops.forEach(Runnable::run);
    }
}
