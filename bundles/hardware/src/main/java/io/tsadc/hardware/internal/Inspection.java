package io.tsadc.hardware.internal;

import io.tsadc.hardware.Finding;
import io.tsadc.hardware.Finding.Verdict;
import io.tsadc.hardware.Host;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Tells beforehand what opening the bus would meet. It reads only what the kernel says about the machine. */
public final class Inspection {
    private static final String GOVERNOR = "sys/devices/system/cpu/cpu0/cpufreq/scaling_governor";

    private final Path root;
    private final Machine machine;

    public Inspection(Path root) {
        this.root = root;
        this.machine = Machine.under(root);
    }

    public List<Finding> ofMachine() {
        String version = machine.armVersion() == 0 ? "" : " (ARMv" + machine.armVersion() + ")";
        String tree = machine.deviceTree().isEmpty() ? "none" : machine.deviceTree();
        String named = machine.namedHost()
                .map(host -> ", which is host " + host.label())
                .orElse("");
        return List.of(
                new Finding("CPU", Verdict.OK, machine.architecture() + version),
                new Finding("device tree", Verdict.OK, tree + named),
                governor(),
                drain());
    }

    /** The cost of a bus cycle is measured once, and rises when the kernel slows the CPU later. */
    private Finding governor() {
        String subject = "CPU governor";
        String name = Machine.textOf(root.resolve(GOVERNOR)).strip();
        if (name.isEmpty()) {
            return new Finding(subject, Verdict.OK, "none found");
        }
        return name.equals("performance")
                ? new Finding(subject, Verdict.OK, name)
                : new Finding(
                        subject,
                        Verdict.WARNING,
                        name + " may slow the clock, so that a rate that holds now loses samples later:"
                                + " write performance to /" + GOVERNOR + " at each boot");
    }

    public List<Finding> of(Host host) {
        PciFpga fpga = PciFpga.of(host, root);
        List<Path> files = HostLayout.of(host, fpga).files(root);
        List<Finding> findings = new ArrayList<>(ofMachine());
        findings.add(machine.contradiction(host, files.stream().anyMatch(Machine::isDevice))
                .map(reason -> new Finding("host", Verdict.FAULT, reason))
                .orElse(new Finding("host", Verdict.OK, host.productName())));
        fpga.fault()
                .ifPresentOrElse(
                        reason -> findings.add(new Finding("device", Verdict.FAULT, reason)),
                        () -> files.stream().map(Inspection::access).forEach(findings::add));
        return List.copyOf(findings);
    }

    private static Finding access(Path file) {
        if (Files.notExists(file)) {
            return new Finding("device", Verdict.FAULT, HardwareBus.missing(file));
        }
        Permission needed = Permission.toOpen(file);
        // The check of the file's mode does not count capabilities.
        boolean modeAllows = (Files.isReadable(file) && Files.isWritable(file)) || Permission.CAP_DAC_OVERRIDE.held();
        boolean kernelAllows = needed != Permission.CAP_SYS_RAWIO || !Machine.isDevice(file) || needed.held();
        return modeAllows && kernelAllows
                ? new Finding("device", Verdict.OK, file + " may be read and written")
                : new Finding("device", Verdict.FAULT, file + " may not be opened: " + needed.remedy());
    }

    private static Finding drain() {
        boolean realTime = Permission.CAP_SYS_NICE.held();
        return NativeCode.absence()
                .map(reason -> new Finding("drain", Verdict.WARNING, JavaAccess.describeDrain(reason)))
                .orElse(new Finding("drain", realTime ? Verdict.OK : Verdict.WARNING, NativeDrain.describe(realTime)));
    }
}
