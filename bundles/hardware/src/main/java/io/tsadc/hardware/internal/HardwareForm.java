package io.tsadc.hardware.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The form in Kura's web console. The component reads the raw properties, since Kura checks none of this. */
@ObjectClassDefinition(
        id = HardwareForm.PID,
        name = "TS-ADC hardware",
        description = "The PC/104 bus with real TS-ADC16 and TS-ADC24 boards. Once a host is set, jobs use it rather"
                + " than the simulator. TS-ADC status shows the boards that were found.")
@interface HardwareForm {
    String PID = "io.tsadc.Hardware";

    @AttributeDefinition(
            name = "Host",
            description = "The computer that carries the boards. With none, nothing on the bus is touched.",
            options = {
                @Option(label = "(none)", value = "none"),
                @Option(label = "TS-7250-V3", value = "7250v3"),
                @Option(label = "TS-7800-V2", value = "7800v2"),
                @Option(label = "TS-7250-V2", value = "7250v2"),
                @Option(label = "TS-7800", value = "7800"),
                @Option(label = "TS-7370", value = "7370"),
                @Option(label = "TS-7350", value = "7350"),
                @Option(label = "TS-7200, 7250, 7260 or 7300", value = "7200")
            })
    String host() default "none";

    @AttributeDefinition(
            name = "Calibration: ADC16 bipolar coding (adc16.coding)",
            description = "Change this only if tsadc selftest says so.",
            options = {
                @Option(label = "twos-complement", value = "twos-complement"),
                @Option(label = "offset-binary", value = "offset-binary")
            })
    String adc16_coding() default "twos-complement";

    @AttributeDefinition(
            name = "Calibration: ADC24 differential inputs (adc24.differential)",
            description =
                    "Which quads are bipolar in a differential range. Change this only if tsadc selftest says so.",
            options = {
                @Option(label = "alternating: channels 0-3, 8-11 and 16-19", value = "alternating"),
                @Option(label = "full: all channels", value = "full")
            })
    String adc24_differential() default "alternating";

    @AttributeDefinition(
            name = "Calibration: ADC24 reference (adc24.reference.volts)",
            description = "The converters' reference voltage, which scales every ADC24 value.",
            min = "0.1",
            max = "10")
    double adc24_reference_volts() default 2.5;

    @AttributeDefinition(
            name = "Calibration: DAC reference (dac.reference.volts)",
            description = "The full scale of the ADC16's DACs in the ranges 0VU and 0VB.",
            min = "0.1",
            max = "10")
    double dac_reference_volts() default 2.5;

    @AttributeDefinition(
            name = "Calibration: ADC16 time for a pair (adc16.pair.us)",
            description = "The time from one pair of channels to the next, which sets each channel's delay. With 0, a"
                    + " timed trial measures it. Otherwise use 5 to 20, as tsadc selftest says.",
            min = "0",
            max = "20")
    double adc16_pair_us() default 0;

    @AttributeDefinition(
            name = "Device root (device.root)",
            description = "The folder under which the devices, the device tree and the lock file are found. Leave it at"
                    + " / except in a container or a test.")
    String device_root() default "/";
}
