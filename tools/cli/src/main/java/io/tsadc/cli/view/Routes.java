package io.tsadc.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Answers the browser. Nothing here changes anything, on this computer or on a gateway. */
final class Routes {
    /** A site whose name is made to point at 127.0.0.1 still sends its own name. Any port, for tunnels. */
    private static final Pattern OWN_HOST = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?");

    private static final Pattern OWN_FILE = Pattern.compile("/[a-z]+\\.(html|css|js|svg)");
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist";
    private static final Set<String> UPLOT_FILES = Set.of("/uPlot.iife.min.js", "/uPlot.min.css");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
    private static final Gson GSON = new GsonBuilder()
            .registerTypeAdapter(short[].class, new CodesAdapter())
            .create();

    private final String homePage;
    private final PageData pageData;

    Routes(String homePage, PageData pageData) {
        this.homePage = homePage;
        this.pageData = pageData;
    }

    void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Headers headers = exchange.getResponseHeaders();
            headers.set("Content-Security-Policy", "default-src 'self'; base-uri 'none'; frame-ancestors 'none'");
            headers.set("Cross-Origin-Resource-Policy", "same-origin");
            headers.set("X-Content-Type-Options", "nosniff");
            headers.set("Cache-Control", "no-store");
            List<String> hosts = exchange.getRequestHeaders().getOrDefault("Host", List.of());
            String path = exchange.getRequestURI().getRawPath();
            if (hosts.size() != 1 || !OWN_HOST.matcher(hosts.get(0)).matches()) {
                refuse(exchange, 403, "Open this page as 127.0.0.1 or localhost.");
            } else if (!exchange.getRequestMethod().matches("GET|HEAD")) {
                headers.set("Allow", "GET, HEAD");
                refuse(exchange, 405, "This page is read-only.");
            } else if (path.startsWith("/api/")) {
                sendData(exchange, List.of(path.substring("/api/".length()).split("/", -1)));
            } else {
                sendFile(exchange, path.equals("/") ? homePage : path);
            }
        }
    }

    private void sendData(HttpExchange exchange, List<String> path) throws IOException {
        Optional<?> data;
        try {
            data = pageData.get(path);
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
            return;
        }
        if (data.isEmpty()) {
            refuse(exchange, 404, "No such job.");
            return;
        }
        try (Writer body =
                new BufferedWriter(new OutputStreamWriter(start(exchange, 200, "application/json"), UTF_8))) {
            GSON.toJson(data.get(), body);
        }
    }

    private static void sendFile(HttpExchange exchange, String path) throws IOException {
        String resource = UPLOT_FILES.contains(path) ? UPLOT + path : path.substring(1);
        boolean served = UPLOT_FILES.contains(path) || OWN_FILE.matcher(path).matches();
        try (InputStream file = served ? Routes.class.getResourceAsStream(resource) : null) {
            if (file == null) {
                refuse(exchange, 404, "No such page.");
            } else {
                String extension = path.substring(path.lastIndexOf('.') + 1);
                file.transferTo(start(exchange, 200, TYPES.getOrDefault(extension, "text/plain")));
            }
        }
    }

    private static void refuse(HttpExchange exchange, int status, String text) throws IOException {
        start(exchange, status, "text/plain").write((text + "\n").getBytes(UTF_8));
    }

    private static OutputStream start(HttpExchange exchange, int status, String type) throws IOException {
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        exchange.sendResponseHeaders(status, head ? -1 : 0);
        return head ? OutputStream.nullOutputStream() : exchange.getResponseBody();
    }
}
