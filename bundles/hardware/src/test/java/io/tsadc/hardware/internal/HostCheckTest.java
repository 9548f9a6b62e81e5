package io.tsadc.hardware.internal;

import static io.tsadc.hardware.internal.HardwareBusTest.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hardware.Finding;
import io.tsadc.hardware.Finding.Verdict;
import io.tsadc.hardware.Hardware;
import io.tsadc.hardware.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HostCheckTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void realDevicesNeedAnArmCpuButPlainFilesDoNot(Host host) {
        for (String architecture : new String[] {"amd64", "aarch64"}) {
            Machine machine = new Machine(architecture, 0, "");
            assertThat(machine.contradiction(host, true).orElseThrow()).contains("this machine is " + architecture);
            assertThat(machine.contradiction(host, false)).isEmpty();
        }
        assertThat(new Machine("arm", 0, "").contradiction(host, true)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "7 | embeddedTS TS-7800-V2; embeddedts,a385-ts7800-v2; marvell,armada385 | 7800v2",
                "7 | Technologic Systems TS-7800v2; technologic,ts7800 | 7800v2",
                "7 | technologic,ts7250v3; fsl,imx6ul | 7250v3",
                "7 | embeddedTS i.MX6ul TS-7180; technologic,ts7180; fsl,imx6ul | ''",
                "7 | Raspberry Pi 2 Model B | ''",
                "4 | Technologic Systems TS-7250 | 7200",
                "4 | '' | 7200 7350 7370",
                "5 | '' | 7800 7250v2",
                "7 | '' | 7800v2 7250v3"
            })
    void acceptsOnlyTheHostsThatFitTheMachine(int armVersion, String tree, String accepted) {
        Machine machine = new Machine("arm", armVersion, tree);
        assertThat(Arrays.stream(Host.values())
                        .filter(host -> machine.contradiction(host, true).isEmpty())
                        .map(Host::label))
                .containsExactly(accepted.isEmpty() ? new String[0] : accepted.split(" "));
    }

    @Test
    void theDeviceTreeRefusesBeforeAnythingIsWritten() throws IOException {
        DeviceRoot root = DeviceRoot.in(folder);
        root.putText("proc/device-tree/model", "embeddedTS TS-7800-V2\0");
        TsadcException failure = failureOf(() -> root.open(Host.TS_7800));
        assertThat(failure.code()).isEqualTo(ErrorCode.BAD_PARAMETER);
        assertThat(failure).hasMessageEndingWith("'embeddedTS TS-7800-V2': use host 7800v2");
        assertThat(root.hex(DeviceRoot.MEM, 0xE8000030L, 4)).isEqualTo("00000000");
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @Test
    void theKernelsCpuVersionRefuses() throws IOException {
        DeviceRoot root = DeviceRoot.in(folder);
        root.putText("proc/cpuinfo", "processor\t: 0\nCPU architecture: 5TEJ\n");
        assertThat(failureOf(() -> root.open(Host.TS_7200))).hasMessageContaining("this machine is ARMv5");
        root.open(Host.TS_7800).close();
    }

    @Test
    void whateverIsNoPlainFileCountsAsADevice() throws IOException {
        assumeFalse(System.getProperty("os.arch").equals("arm"));
        Path other = Files.createDirectory(folder.resolve("other"));
        Files.createSymbolicLink(Files.createDirectory(folder.resolve("dev")).resolve("mem"), other);
        assertThat(failureOf(() -> new DeviceRoot(folder).open(Host.TS_7200))).hasMessageContaining("32-bit ARM");
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"/dev/mem, true", "/sys/bus/pci/x, true", "/device/dev/mem, false", "/tmp/sys/x, false"})
    void knowsWhereDevicesLive(Path path, boolean device) {
        assertThat(Machine.amongDevices(path)).isEqualTo(device);
    }

    @Test
    void aMissingPermissionNamesTheCapabilityAndTheDropIn() throws IOException {
        String dropIn = "kura-config/kura.service.d/tsadc.conf";
        assertThat(DeviceFile.remedy(folder.resolve(DeviceRoot.MEM), Libc.EPERM))
                .contains("CAP_SYS_RAWIO", dropIn);
        assertThat(DeviceFile.remedy(folder.resolve(DeviceRoot.IO8), Libc.EACCES))
                .contains("CAP_DAC_OVERRIDE", dropIn);
        assertThat(DeviceFile.remedy(folder.resolve(DeviceRoot.MEM), Libc.EWOULDBLOCK))
                .doesNotContain("CAP_");
        assertThat(Files.readAllLines(Path.of(System.getProperty("tsadc.root"), dropIn)))
                .containsAll(Arrays.stream(Permission.values())
                        .map(permission -> "AmbientCapabilities=" + permission)
                        .toList());
    }

    @Test
    void readsEffectiveCapabilities() {
        String status = "CapPrm:\t000001ffffffffff\nCapEff:\t0000000000800002\nCapBnd:\t000001ffffffffff\n";
        assertThat(Arrays.stream(Permission.values()).filter(permission -> permission.heldIn(status)))
                .containsExactly(Permission.CAP_DAC_OVERRIDE, Permission.CAP_SYS_NICE);
    }

    @Test
    void theReportNamesTheHostAndEachFault() throws IOException {
        DeviceRoot root = DeviceRoot.in(folder);
        root.putText("sys/firmware/devicetree/base/compatible", "technologic,ts7250v3\0fsl,imx6ul\0");
        Files.delete(folder.resolve(DeviceRoot.MEM));

        assertThat(Hardware.inspect(folder))
                .map(Finding::detail)
                .contains("technologic,ts7250v3; fsl,imx6ul, which is host 7250v3");
        assertThat(Hardware.inspect(Host.TS_7250_V3, folder)).noneMatch(finding -> finding.verdict() == Verdict.FAULT);
        assertThat(Hardware.inspect(Host.TS_7200, folder))
                .filteredOn(finding -> finding.verdict() == Verdict.FAULT)
                .map(Finding::subject)
                .containsExactly("host", "device");
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @Test
    void shouldWarnOfAGovernorThatScalesTheClock() throws Exception {
        assertThat(governor())
                .matches(finding ->
                        finding.verdict() == Verdict.OK && finding.detail().contains("none"));

        Path file = Files.createDirectories(folder.resolve("sys/devices/system/cpu/cpu0/cpufreq"))
                .resolve("scaling_governor");
        Files.writeString(file, "ondemand\n");
        assertThat(governor().verdict()).isEqualTo(Verdict.WARNING);
        assertThat(governor().detail()).contains("ondemand", "write performance to /sys/");

        Files.writeString(file, "performance\n");
        assertThat(governor()).isEqualTo(new Finding("CPU governor", Verdict.OK, "performance"));
    }

    private Finding governor() {
        return Hardware.inspect(folder).stream()
                .filter(finding -> finding.subject().equals("CPU governor"))
                .findAny()
                .orElseThrow();
    }
}
