package io.tsadc.hardware;

import io.tsadc.hal.Calibration;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.OpenBus;
import io.tsadc.hal.TsadcException;
import io.tsadc.hardware.internal.HardwareBus;
import io.tsadc.hardware.internal.Inspection;
import java.nio.file.Path;
import java.util.List;

/**
 * Opens the PC/104 bus of a host. Any thread may call these methods.
 *
 * <p>The devices, the device tree and the lock file are looked up under a device root. That is {@link #SYSTEM_ROOT} on
 * a gateway; a folder of plain files can stand in for it on any Linux machine.
 */
public final class Hardware {
    public static final Path SYSTEM_ROOT = Path.of("/");

    private Hardware() {}

    /**
     * Takes the lock, enables the bus and returns it. The caller closes it.
     *
     * @throws TsadcException with {@link ErrorCode#BAD_PARAMETER} if this machine is not that host, in which case
     *     nothing was opened; {@link ErrorCode#BUSY} if the bus is open elsewhere; or {@link ErrorCode#CANNOT_OPEN},
     *     {@link ErrorCode#CANNOT_MAP_8} or {@link ErrorCode#CANNOT_MAP_16}
     */
    public static OpenBus open(Host host, Path deviceRoot, Calibration calibration) {
        return HardwareBus.open(host, deviceRoot, calibration);
    }

    /** Reports on the machine, the host that its device tree names, and the drain. It opens no device. */
    public static List<Finding> inspect(Path deviceRoot) {
        return new Inspection(deviceRoot).ofMachine();
    }

    /** As {@link #inspect(Path)}, and also whether the machine fits a host and may use its devices. */
    public static List<Finding> inspect(Host host, Path deviceRoot) {
        return new Inspection(deviceRoot).of(host);
    }
}
