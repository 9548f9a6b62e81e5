package io.tsadc.cli.view;

import com.sun.net.httpserver.HttpServer;
import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.records.Comtrade;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves a page on 127.0.0.1, in the background until it is closed. */
public final class ViewServer implements AutoCloseable {
    public static final int DEFAULT_PORT = 8624;

    private static final String ADDRESS = "127.0.0.1";

    private final HttpServer http;
    private final PageData data;
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "tsadc-view");
        thread.setDaemon(true);
        return thread;
    });

    private ViewServer(HttpServer http, PageData data) {
        this.http = http;
        this.data = data;
        http.setExecutor(threads);
        http.start();
    }

    /**
     * Starts serving the live page. A broker that cannot be reached is waited for, and the page says so.
     *
     * @param port 0 for any free one
     * @throws IOException if the port is taken or the broker refuses us
     */
    public static ViewServer start(BrokerAddress broker, List<String> filters, int port) throws IOException {
        return serve("/index.html", new LiveData(broker, filters), port);
    }

    /** Starts serving a page that shows one record, and needs no broker. */
    static ViewServer start(Comtrade record, int port) throws IOException {
        Optional<?> json = Optional.of(RecordJson.of(record));
        return serve("/file.html", path -> path.equals(List.of("record")) ? json : Optional.empty(), port);
    }

    private static ViewServer serve(String homePage, PageData data, int port) throws IOException {
        if (port < 0 || port > 0xffff) {
            data.close();
            throw new IOException("the page's port is " + port + "; it must be 0 to 65535");
        }
        try {
            HttpServer http = HttpServer.create(new InetSocketAddress(InetAddress.getAllByName(ADDRESS)[0], port), 0);
            http.createContext("/", new Routes(homePage, data)::handle);
            return new ViewServer(http, data);
        } catch (IOException e) {
            data.close();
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
        data.close();
    }
}
