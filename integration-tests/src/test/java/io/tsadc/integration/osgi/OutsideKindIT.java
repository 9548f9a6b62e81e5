package io.tsadc.integration.osgi;

import static io.tsadc.integration.osgi.Installation.JOB;
import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.integration.Heard;
import io.tsadc.integration.Inbox;
import io.tsadc.wire.ComponentConfig;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import javax.inject.Inject;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.osgi.framework.BundleContext;
import org.osgi.service.deploymentadmin.DeploymentAdmin;
import org.osgi.service.deploymentadmin.DeploymentPackage;

/** Builds the manual's example of a kind with the manual's commands, and swaps it under a running job. */
@RunWith(PaxExam.class)
public class OutsideKindIT {
    private static final Path PAGE = Path.of(System.getProperty("tsadc.root"), "docs/development/adding-a-kind.md");
    private static final Map<String, String> FILES_BY_LANGUAGE =
            Map.of("java", "Crossings.java", "xml", "crossings.xml", "manifest", "bundle.mf");

    @Rule
    public final TemporaryFolder temporary = new TemporaryFolder();

    @Inject
    BundleContext context;

    @Inject
    DeploymentAdmin admin;

    @Configuration
    public static Option[] configuration() throws IOException {
        return Container.configuration();
    }

    @Test
    public void shouldAddUpdateAndRemoveTheManualsKindUnderARunningJob() throws Exception {
        assertThat(FILES_BY_LANGUAGE.keySet().stream()
                        .flatMap(language -> block(language).lines())
                        .count())
                .isLessThan(60);
        Path first = build(text -> text);
        Path doubling = build(text -> text.replace("1.0.0", "1.0.1").replace("= count *", "= 2 * count *"));

        try (Installation installed = new Installation(context, admin)) {
            Inbox inbox = installed.inbox();
            installed.startJob();
            installed.configure(
                    new ComponentConfig(Installation.SIMULATOR, Map.of("signals", "3:2 sine hz=50 volts=2")));
            installed.configure(new ComponentConfig(JOB, Map.of("measurements", block("measurements"))));
            awaitWaiting(inbox);

            install(first);
            Heard added = inbox.first(JOB, "summary", summary -> summary.has("mains.hz", 50.0));
            DeploymentPackage updated = install(doubling);
            Heard changed = inbox.first(JOB, "summary", summary -> summary.has("mains.hz", 100.0));
            inbox.clear();
            updated.uninstall();
            awaitWaiting(inbox);
            installed.configure(new ComponentConfig(JOB, Map.of("measurements", "")));
            Heard without = inbox.first(JOB, "summary", summary -> !summary.has("mains.valid", 1.0));

            assertThat(added.number("mains.valid")).isEqualTo(1);
            assertThat(added.text("measurements")).isEqualTo("mains.hz Hz");
            assertThat(List.of(added.run(), changed.run(), without.run())).doesNotHaveDuplicates();
        }
    }

    private static void awaitWaiting(Inbox inbox) {
        inbox.first(
                JOB,
                "status",
                status -> status.has("state", "waiting")
                        && status.has("healthy", false)
                        && status.text("detail").contains("no bundle offers the kind 'crossings'"));
    }

    private DeploymentPackage install(Path file) throws Exception {
        try (InputStream dp = Files.newInputStream(file)) {
            return admin.installDeploymentPackage(dp);
        }
    }

    private Path build(UnaryOperator<String> edit) throws Exception {
        Path folder = temporary.newFolder().toPath();
        for (Map.Entry<String, String> file : FILES_BY_LANGUAGE.entrySet()) {
            Files.writeString(folder.resolve(file.getValue()), edit.apply(block(file.getKey())));
        }
        ProcessBuilder shell = new ProcessBuilder("sh", "-ec", edit.apply(block("sh")))
                .directory(folder.toFile())
                .redirectErrorStream(true);
        shell.environment().put("TSADC_DP", Installation.BUILT.toString());
        shell.environment().put("PATH", System.getProperty("java.home") + "/bin:" + System.getenv("PATH"));
        shell.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        Process process = shell.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return folder.resolve("crossings.dp");
    }

    private static String block(String language) {
        try {
            return Files.readString(PAGE).split("```" + language + "\n", 2)[1].split("```", 2)[0];
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
