package io.tsadc.cli.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tsadc.cli.Tsadc;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;

/** One run of a tsadc command in this JVM, in the background. */
public final class Client {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final CompletableFuture<Integer> status;

    private Client(String... arguments) {
        CommandLine command = Tsadc.commandLine().setOut(new PrintWriter(out)).setErr(new PrintWriter(err));
        status = CompletableFuture.supplyAsync(() -> command.execute(arguments), task -> new Thread(task).start());
    }

    /** Runs a command to its end. */
    public static Client run(String... arguments) {
        Client client = new Client(arguments);
        client.status();
        return client;
    }

    /** Starts a command and waits until it has subscribed. */
    public static Client listening(String... arguments) {
        Client client = new Client(arguments);
        client.awaitErr("listening to");
        return client;
    }

    public void awaitErr(String text) {
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(err()).contains(text));
    }

    /** Waits for the command's end. */
    public int status() {
        return status.orTimeout(90, TimeUnit.SECONDS).join();
    }

    public String out() {
        return out.toString();
    }

    public String err() {
        return err.toString();
    }
}
