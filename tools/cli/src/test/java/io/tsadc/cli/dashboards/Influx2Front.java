package io.tsadc.cli.dashboards;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.util.zip.GZIPInputStream;

/** The write request of InfluxDB 2, which Debian lacks, in front of InfluxDB 1. They share the line protocol. */
final class Influx2Front implements AutoCloseable {
    private final HttpServer server;
    private final String influx1Url;

    Influx2Front(String influx1Url) throws IOException {
        this.influx1Url = influx1Url;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/api/v2/write", this::write);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** While InfluxDB 1 is away, the exception closes the connection. */
    private void write(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (!exchange.getRequestURI().getQuery().equals("org=tsadc&bucket=tsadc&precision=ns")) {
                exchange.sendResponseHeaders(404, -1);
                return;
            }
            boolean packed = exchange.getRequestHeaders().containsKey("Content-Encoding");
            InputStream lines = packed ? new GZIPInputStream(exchange.getRequestBody()) : exchange.getRequestBody();
            HttpResponse<String> answer = Http.post(influx1Url + "/write?db=tsadc&precision=n", lines.readAllBytes());
            byte[] body = answer.body().getBytes(UTF_8);
            exchange.sendResponseHeaders(answer.statusCode(), body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
