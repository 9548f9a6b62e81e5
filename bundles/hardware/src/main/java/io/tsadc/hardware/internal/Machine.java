package io.tsadc.hardware.internal;

import io.tsadc.hal.config.Text;
import io.tsadc.hardware.Host;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a computer says about itself. One host's window can be another's RAM, so no host may contradict it.
 *
 * @param architecture as in the system property {@code os.arch}
 * @param armVersion 0 if it is not known
 * @param deviceTree the tree's model and compatible strings; empty if there is no tree
 */
record Machine(String architecture, int armVersion, String deviceTree) {
    private static final int MAX_FILE_BYTES = 16_384;
    private static final Pattern ARM_VERSION = Pattern.compile("(?m)^CPU architecture\\s*:\\s*(\\d{1,2})");
    private static final Pattern MODEL = Pattern.compile("ts[-_ ]?(\\d{4})(?:[-_ ]?(v\\d))?");

    static Machine under(Path root) {
        int armVersion = ARM_VERSION
                .matcher(textOf(root.resolve("proc/cpuinfo")))
                .results()
                .map(match -> Integer.valueOf(match.group(1)))
                .findFirst()
                .orElse(0);
        String tree = Stream.of("sys/firmware/devicetree/base", "proc/device-tree")
                .map(root::resolve)
                .flatMap(folder -> Stream.of(folder.resolve("model"), folder.resolve("compatible")))
                .flatMap(file -> Arrays.stream(textOf(file).split("\0")))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .distinct()
                .collect(Collectors.joining("; "));
        return new Machine(System.getProperty("os.arch"), armVersion, tree);
    }

    /** Returns the start of a file, or nothing if it cannot be read. */
    static String textOf(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(MAX_FILE_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException unreadable) {
            return "";
        }
    }

    /** Returns false only for a file that is harmless to write to, wherever its links lead. */
    static boolean isDevice(Path file) {
        try {
            Path real = file.toRealPath();
            return amongDevices(real) || !Files.isRegularFile(real);
        } catch (IOException missing) {
            return amongDevices(file.toAbsolutePath().normalize());
        }
    }

    static boolean amongDevices(Path absolute) {
        return absolute.startsWith("/dev") || absolute.startsWith("/sys");
    }

    /** Returns the host that the device tree names. */
    Optional<Host> namedHost() {
        return Arrays.stream(Host.values())
                .filter(host -> host.label().equals(model()))
                .findFirst()
                .or(() -> Arrays.stream(Host.values()).filter(this::treeNames).findFirst());
    }

    /** Returns why this machine cannot be that host, if so. Plain files may stand in for devices on any CPU. */
    Optional<String> contradiction(Host host, boolean realDevices) {
        int hostVersion = HostLayout.of(host).armVersion();
        String found;
        if (realDevices && !architecture.equals("arm")) {
            found = "has a 32-bit ARM CPU, but this machine is " + architecture;
        } else if (!deviceTree.isEmpty() && !treeNames(host)) {
            found = "is not what the device tree names, " + Text.quote(deviceTree);
        } else if (armVersion != 0 && armVersion != hostVersion) {
            found = "has an ARMv" + hostVersion + " CPU, but this machine is ARMv" + armVersion;
        } else {
            return Optional.empty();
        }
        String remedy = namedHost()
                .filter(named -> named != host)
                .map(named -> "use host " + named.label())
                .orElse("correct the host, or use the simulator");
        return Optional.of("host " + host.label() + ", the " + host.productName() + ", " + found + ": " + remedy);
    }

    private boolean treeNames(Host host) {
        return HostLayout.of(host).models().contains(model());
    }

    /** A tree may also list the older model that it is compatible with, so only its first name counts. */
    private String model() {
        return MODEL.matcher(deviceTree.toLowerCase(Locale.ROOT))
                .results()
                .map(match -> match.group(1) + (match.group(2) == null ? "" : match.group(2)))
                .findFirst()
                .orElse("");
    }
}
