package io.tsadc.cli.view;

import com.sun.net.httpserver.HttpServer;
import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.mqtt.Subscription;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Listens to a broker and serves the page on 127.0.0.1, in the background until it is closed. */
public final class ViewServer implements AutoCloseable {
    public static final int DEFAULT_PORT = 8624;

    private static final String ADDRESS = "127.0.0.1";

    private final HttpServer http;
    private final Subscription feed;
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "tsadc-view");
        thread.setDaemon(true);
        return thread;
    });

    private ViewServer(HttpServer http, Subscription feed) {
        this.http = http;
        this.feed = feed;
        http.setExecutor(threads);
        http.start();
    }

    /**
     * Starts serving. A broker that cannot be reached is waited for, and the page says so.
     *
     * @param port 0 for any free one
     * @throws IOException if the port is taken or the broker refuses us
     */
    public static ViewServer start(BrokerAddress broker, List<String> filters, int port) throws IOException {
        if (port < 0 || port > 0xffff) {
            throw new IOException("the page's port is " + port + "; it must be 0 to 65535");
        }
        Jobs jobs = new Jobs(Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 4));
        Subscription feed = Subscription.openPatiently(broker, filters, jobs);
        try {
            HttpServer http = HttpServer.create(new InetSocketAddress(InetAddress.getAllByName(ADDRESS)[0], port), 0);
            http.createContext("/", new Routes(jobs)::handle);
            return new ViewServer(http, feed);
        } catch (IOException e) {
            feed.close();
            throw new IOException(
                    "cannot serve the page on port " + port + " (" + e.getMessage()
                            + "); choose another with --view-port",
                    e);
        }
    }

    public String url() {
        return "http://" + ADDRESS + ":" + http.getAddress().getPort() + "/";
    }

    @Override
    public void close() {
        http.stop(0);
        threads.shutdownNow();
        feed.close();
    }
}
