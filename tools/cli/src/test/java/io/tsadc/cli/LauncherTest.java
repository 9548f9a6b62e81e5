package io.tsadc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launchers of the checkout, in a small copy of it whose Maven is a script. */
class LauncherTest {
    private static final String MAVEN = """
            #!/bin/sh
            echo noise
            if [ -f broken ]; then echo '[ERROR] it is broken'; exit 1; fi
            bin=tools/cli/target/tsadc-9.9/tsadc-9.9/bin
            mkdir -p $bin
            for name in tsadc tsadc1624ctl; do
                printf '#!/bin/sh\\necho "%s [$1]"; exit 7' $name >$bin/$name
                chmod +x $bin/$name
            done
            touch tools/cli/target/tsadc-9.9.tar.gz
            """;

    private record Result(int status, String out, String err) {}

    @TempDir
    Path scratch;

    private Path root;
    private Path source;

    @BeforeEach
    void makeCheckout() throws IOException {
        root = scratch.resolve("my checkout");
        for (String folder : List.of(
                "bundles/hal/src/main",
                "features",
                "tools/cli",
                "tools/dev-host",
                "tools/kura-api",
                "tools/kura-wire")) {
            Files.createDirectories(root.resolve(folder));
        }
        Files.writeString(root.resolve("pom.xml"), "<project>\n  <version>9.9</version>\n</project>\n");
        source = Files.createFile(root.resolve("bundles/hal/src/main/Bus.java"));
        for (String name : List.of("tsadc", "tsadc1624ctl")) {
            Files.copy(
                    Path.of(System.getProperty("tsadc.root"), name),
                    root.resolve(name),
                    StandardCopyOption.COPY_ATTRIBUTES);
            Files.createSymbolicLink(scratch.resolve(name), root.resolve(name));
        }
        assertThat(Files.writeString(scratch.resolve("mvn"), MAVEN).toFile().setExecutable(true))
                .isTrue();
    }

    private Result run(String name) throws IOException, InterruptedException {
        var builder = new ProcessBuilder(scratch.resolve(name).toString(), "two words");
        builder.environment().merge("PATH", scratch.toString(), (old, first) -> first + ":" + old);
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Result(process.waitFor(), out, err);
    }

    @Test
    void buildsOnlyWhenSomethingIsMissingOrNewer() throws Exception {
        Result first = run("tsadc");
        assertThat(first.out()).isEqualTo("tsadc [two words]\n");
        assertThat(first.err()).contains("building");
        assertThat(run("tsadc1624ctl")).isEqualTo(new Result(7, "tsadc1624ctl [two words]\n", ""));
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(10)));
        assertThat(run("tsadc")).isEqualTo(first);
    }

    @Test
    void doesNotRunAnOldBuildAfterAFailedOne() throws Exception {
        run("tsadc");
        Files.createFile(root.resolve("broken"));
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(10)));
        Result failed = run("tsadc");
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.out()).isEmpty();
        assertThat(failed.err()).contains("it is broken", "build.log").doesNotContain("noise");
    }
}
