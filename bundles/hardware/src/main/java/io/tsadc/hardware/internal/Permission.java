package io.tsadc.hardware.internal;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** The Linux capabilities that the bus needs. */
enum Permission {
    CAP_DAC_OVERRIDE(1),
    CAP_SYS_RAWIO(17),
    CAP_SYS_NICE(23);

    private static final Pattern EFFECTIVE = Pattern.compile("(?m)^CapEff:\\s*(\\p{XDigit}{1,16})$");

    private final int bit;

    Permission(int bit) {
        this.bit = bit;
    }

    static Permission toOpen(Path device) {
        return device.endsWith(HostLayout.MEMORY) ? CAP_SYS_RAWIO : CAP_DAC_OVERRIDE;
    }

    boolean held() {
        return heldIn(Machine.textOf(Path.of("/proc/self/status")));
    }

    boolean heldIn(String processStatus) {
        return EFFECTIVE
                .matcher(processStatus)
                .results()
                .anyMatch(match -> (Long.parseUnsignedLong(match.group(1), 16) >> bit & 1) != 0);
    }

    String remedy() {
        return "it needs " + this + ", so run as root or give Kura the drop-in kura-config/kura.service.d/tsadc.conf";
    }
}
