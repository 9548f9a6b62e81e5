package io.tsadc.cli.demo;

import static java.util.Objects.requireNonNullElse;

import io.tsadc.cli.OnShutdown;
import io.tsadc.cli.Tsadc;
import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.mqtt.DurationOption;
import io.tsadc.cli.view.ViewServer;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.WireException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** Reads the options, and runs a {@link Demo} until it is time to end. */
@Command(
        name = "demo",
        mixinStandardHelpOptions = true,
        versionProvider = Tsadc.Version.class,
        sortOptions = false,
        description = "Run a gateway with simulated boards and a broker, and print its telemetry.")
public final class DemoCommand implements Callable<Integer> {
    private static final long OUTPUT_CHECK_MS = 200;
    private static final int DEFAULT_PORT = 1883;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(
            names = "--port",
            paramLabel = "N",
            converter = Port.class,
            description = "The embedded broker's port on 127.0.0.1; 0 takes a free one. Default: " + DEFAULT_PORT)
    private @Nullable Integer port;

    @Option(names = "--broker", paramLabel = "URL", description = "Use this broker instead, as tcp://HOST:PORT.")
    private @Nullable String brokerUrl;

    @Mixin
    private DurationOption duration = new DurationOption();

    @Option(names = "--encoding", paramLabel = "json|protobuf", description = "Kura's payload encoding. Default: json")
    private Encoding encoding = Encoding.JSON;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A Kura snapshot that replaces the demo's own settings; may be repeated. Its signals may be"
                    + " in a file of the same name in the folder simulated beside it.")
    private List<Path> snapshots = new ArrayList<>();

    @Option(
            names = "--view-port",
            paramLabel = "N",
            converter = Port.class,
            description = "The live page's port on 127.0.0.1; 0 for no page. Default: " + ViewServer.DEFAULT_PORT
                    + ", or a free one")
    private @Nullable Integer viewPort;

    @Override
    public Integer call() throws IOException, WireException, InterruptedException, ExecutionException {
        if (port != null && brokerUrl != null) {
            throw new ParameterException(
                    spec.commandLine(), "--port is for the embedded broker; give it or --broker, not both");
        }
        List<ComponentConfig> settings = DemoSettings.read(snapshots);
        if (!DemoSettings.setsSimulator(settings)) {
            spec.commandLine()
                    .getErr()
                    .println("tsadc demo: no snapshot turns the simulator on, so jobs will wait for a board;"
                            + " add a --config with signals, such as kura-config/simulated/motor.xml");
        }
        var signalled = new CountDownLatch(1);
        try (var unused = OnShutdown.holdingExit(signalled::countDown);
                var demo =
                        new Demo(spec.commandLine().getOut(), spec.commandLine().getErr())) {
            BrokerAddress broker = BrokerAddress.at(
                    brokerUrl != null ? brokerUrl : demo.startBroker(requireNonNullElse(port, DEFAULT_PORT)));
            demo.start(broker, encoding, viewPort, settings);
            awaitEnd(signalled);
        }
        return 0;
    }

    /** Returns on a signal, when the time is up, or when nobody reads the output any more, as after {@code | head}. */
    private void awaitEnd(CountDownLatch signalled) throws InterruptedException {
        long startNanos = System.nanoTime();
        long leftMs = duration.value().toMillis();
        while (leftMs > 0
                && !System.out.checkError()
                && !signalled.await(Math.min(leftMs, OUTPUT_CHECK_MS), TimeUnit.MILLISECONDS)) {
            leftMs = duration.value().toMillis() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
        }
    }

    static final class Port implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > 0xffff) {
                throw new TypeConversionException("'" + text + "' is not a port from 0 to 65535");
            }
            return Integer.valueOf(text);
        }
    }
}
