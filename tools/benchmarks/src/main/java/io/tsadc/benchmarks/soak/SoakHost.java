package io.tsadc.benchmarks.soak;

import io.tsadc.devhost.CloudSettings;
import io.tsadc.devhost.DeploymentPackage;
import io.tsadc.devhost.DevHost;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Pattern;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.cloudconnection.request.RequestHandler;
import org.eclipse.kura.cloudconnection.request.RequestHandlerContext;
import org.eclipse.kura.cloudconnection.request.RequestHandlerRegistry;
import org.eclipse.kura.message.KuraPayload;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * The dev host in a JVM of its own, so that the broker and the audit are not in its heap. It obeys one tab-separated
 * command a line, and answers each with one line.
 */
public final class SoakHost implements RequestHandlerRegistry {
    private final DeploymentPackage bundles;
    private final DevHost host;
    private volatile Optional<RequestHandler> handler = Optional.empty();

    private SoakHost(DeploymentPackage bundles, DevHost host) {
        this.bundles = bundles;
        this.host = host;
        host.context().registerService(RequestHandlerRegistry.class, this, null);
    }

    public static void main(String[] args) throws Exception {
        DeploymentPackage bundles = DeploymentPackage.built();
        BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        try (DevHost host = DevHost.start(bundles, new CloudSettings(args[0], Encoding.PROTOBUF))) {
            SoakHost gateway = new SoakHost(bundles, host);
            for (String line = commands.readLine(); line != null; line = commands.readLine()) {
                System.out.println(gateway.obey(List.of(line.split("\t", -1))));
            }
        }
    }

    private String obey(List<String> words) throws IOException, BundleException, InterruptedException, KuraException {
        switch (words.get(0)) {
            case "set" -> set(words.get(1), words.subList(2, words.size()));
            case "delete" -> host.configurations().delete(words.get(1));
            case "update" -> update(Integer.parseInt(words.get(1)));
            case "waiting" -> {
                return Integer.toString(host.waitingMessages());
            }
            case "missed" -> {
                return Long.toString(missedCauses());
            }
            default -> {
                return Usage.ofThisJvm().toLine();
            }
        }
        return "done";
    }

    @Override
    public void registerRequestHandler(String appId, RequestHandler registered) {
        handler = Optional.of(registered);
    }

    @Override
    public void unregister(String appId) {
        handler = Optional.empty();
    }

    private long missedCauses() throws KuraException {
        KuraMessage reply = handler.orElseThrow()
                .doGet(
                        new RequestHandlerContext(null, Map.of()),
                        new KuraMessage(new KuraPayload(), Map.of("args", List.of("jobs"))));
        return Pattern.compile("\"records.missed\":(\\d+)")
                .matcher(new String(Objects.requireNonNull(reply.getPayload().getBody()), StandardCharsets.UTF_8))
                .results()
                .mapToLong(count -> Long.parseLong(count.group(1)))
                .sum();
    }

    private void set(String pid, List<String> pairs) {
        Map<String, Object> properties = new HashMap<>();
        pairs.stream()
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> properties.put(pair[0], pair[1].replace(';', '\n')));
        host.configurations()
                .apply(
                        pid.startsWith("io.tsadc.")
                                ? new ComponentConfig(pid, properties)
                                : ComponentConfig.ofFactory("io.tsadc.Capture", pid, properties));
    }

    /** Updates each bundle in turn, and has those that use it move to the new classes. */
    private void update(int turn) throws BundleException, InterruptedException {
        String name = bundles.bundleNames().get(turn % bundles.bundleNames().size());
        Bundle bundle = host.bundle(name);
        bundle.update(bundles.openJar(name));
        CountDownLatch refreshed = new CountDownLatch(1);
        host.context()
                .getBundle()
                .adapt(FrameworkWiring.class)
                .refreshBundles(List.of(bundle), event -> refreshed.countDown());
        refreshed.await();
    }
}
