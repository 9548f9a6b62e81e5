package io.tsadc.hardware.internal;

import io.tsadc.hardware.Host;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where the TS-7800-V2's FPGA is. Its PCI address depends on the kernel, and another card may be at the usual one.
 *
 * @param folder its folder under the device root
 * @param fault why that folder must not be used, with the remedy
 */
record PciFpga(String folder, Optional<String> fault) {
    private static final String DEVICES = "sys/bus/pci/devices/";
    private static final String IDS = "0x1204:0x0001";
    private static final String NO_IDS = ":";

    /** As on the vendor's current kernel. */
    static final PciFpga USUAL = new PciFpga(DEVICES + "0000:02:00.0/", Optional.empty());

    /** Looks for it only on the host that has one. */
    static PciFpga of(Host host, Path root) {
        return host == Host.TS_7800_V2 ? under(root) : USUAL;
    }

    private static PciFpga under(Path root) {
        List<String> found = addressesIn(root.resolve(DEVICES));
        if (found.size() == 1) {
            return new PciFpga(DEVICES + found.get(0) + "/", Optional.empty());
        }
        // The kernel gives every device its ids, so a folder without any holds plain files that stand in for one.
        Path usual = root.resolve(USUAL.folder);
        if (found.isEmpty() && idsOf(usual).equals(NO_IDS) && Files.isDirectory(usual)) {
            return USUAL;
        }
        String ids = " in " + root.resolve(DEVICES) + " has the PCI ids of the TS-7800-V2's FPGA, " + IDS;
        return new PciFpga(
                USUAL.folder,
                Optional.of(
                        found.isEmpty()
                                ? "no device" + ids + ": check host and device.root"
                                : "each of " + String.join(" and ", found) + ids + ": remove the other card"));
    }

    private static List<String> addressesIn(Path devices) {
        try (Stream<Path> folders = Files.list(devices)) {
            return folders.filter(folder -> idsOf(folder).equals(IDS))
                    .map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException noPciBus) {
            return List.of();
        }
    }

    private static String idsOf(Path device) {
        return Machine.textOf(device.resolve("vendor")).strip() + ":"
                + Machine.textOf(device.resolve("device")).strip();
    }
}
