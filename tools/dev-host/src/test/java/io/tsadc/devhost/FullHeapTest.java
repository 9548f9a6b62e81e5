package io.tsadc.devhost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tsadc.wire.Encoding;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.assertj.core.util.Throwables;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.cloudconnection.publisher.CloudPublisher;
import org.eclipse.kura.message.KuraPayload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a gateway and its broker in a JVM of their own, whose heap another thread fills for a while. */
class FullHeapTest {
    private static final long FULL_MS = 1500;

    private static volatile Object[] ballast;

    @Test
    void deliversConfirmsAndAnswersAgainAfterTheHeapWasFull(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx32m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        FullHeapTest.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            child.waitFor(120, TimeUnit.SECONDS);
            assertThat(Files.readString(log)).contains("recovered: answered 200");
        } finally {
            child.destroyForcibly().waitFor();
        }
    }

    public static void main(String[] arguments) {
        try {
            run();
        } catch (Exception | Error e) {
            System.out.println(Throwables.getStackTrace(e));
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private static void run() throws Exception {
        Broker broker = Broker.start(0);
        var gateway = new ProbeGateway(broker, Encoding.JSON, 10_000);
        CloudPublisher publisher = gateway.service(CloudPublisher.class, KuraServices.PUBLISHER_PID);
        Set<String> confirmed = ConcurrentHashMap.newKeySet();
        publisher.registerCloudDeliveryListener(confirmed::add);
        deliver(publisher, confirmed);

        fillHeapWhilePublishing(publisher);

        deliver(publisher, confirmed);
        gateway.received.clear();
        gateway.send("CONF-V1/GET/configurations", "1", new byte[0]);
        ProbeGateway.Received reply = gateway.next();
        while (!reply.topic().contains("/REPLY/")) {
            reply = gateway.next();
        }
        System.out.println("recovered: answered " + reply.payload().responseCode());
    }

    private static void deliver(CloudPublisher publisher, Set<String> confirmed) throws Exception {
        // The first may still meet a session that is about to be replaced.
        for (int i = 0; i < 2; i++) {
            String id = publish(publisher);
            await().atMost(Duration.ofSeconds(40)).until(() -> confirmed.contains(id));
        }
    }

    private static String publish(CloudPublisher publisher) throws KuraException {
        return publisher.publish(new KuraMessage(new KuraPayload(), Map.of("job", "j", "kind", "summary")));
    }

    private static void fillHeapWhilePublishing(CloudPublisher publisher) throws Exception {
        long endMs = Long.MAX_VALUE;
        int bytes = 1 << 16;
        while (System.currentTimeMillis() < endMs) {
            try {
                ballast = new Object[] {ballast, new byte[bytes]};
                if (bytes == 1 << 10) {
                    publish(publisher);
                }
            } catch (OutOfMemoryError e) {
                bytes /= 8;
                if (bytes == 0 && endMs == Long.MAX_VALUE) {
                    endMs = System.currentTimeMillis() + FULL_MS;
                }
            }
        }
        ballast = null;
    }
}
