package io.tsadc.hardware.internal;

import io.tsadc.hardware.Host;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a host keeps its PC/104 I/O space, and how that is switched on.
 *
 * @param models what its device tree may call it, in the manner of {@link Host#label()}
 * @param mapped false if the windows are files that can only be read and written
 */
record HostLayout(int armVersion, List<String> models, boolean mapped, Place io8, Place io16, List<SetupWrite> setup) {
    static final String MEMORY = "dev/mem";

    private static final String ISA = "sys/bus/platform/devices/50004050.fpgaisa/";
    /** Moves 16-bit cycles to the 64-pin connector, where jumper JP3 expects them. */
    private static final int SHORT_PINOUT = 1 << 11;

    /** A position in a file under the device root. */
    record Place(String file, long offset) {
        Place plus(int bytes) {
            return new Place(file, offset + bytes);
        }
    }

    /** A write to a bus controller's register, which either replaces its bits or adds to them. */
    record SetupWrite(Place place, int bytes, int bits, boolean keepOthers) {}

    /** Returns the layout with its PCI device, if it has one, at the usual address. */
    static HostLayout of(Host host) {
        return of(host, PciFpga.USUAL);
    }

    static HostLayout of(Host host, PciFpga fpga) {
        return switch (host) {
            case TS_7200 ->
                new HostLayout(
                        4,
                        List.of("7200", "7250", "7260", "7300"),
                        true,
                        memory(0x11E0_0000L),
                        memory(0x21E0_0000L),
                        List.of());
            case TS_7350, TS_7370 ->
                new HostLayout(
                        4,
                        List.of("7350", "7370"),
                        true,
                        memory(0x600F_F800L),
                        memory(0x600F_F800L),
                        setupOf7350(memory(0x600F_F000L)));
            case TS_7800 ->
                new HostLayout(
                        5,
                        List.of("7800"),
                        true,
                        memory(0xEE00_0000L),
                        memory(0xEF00_0000L),
                        setupOf7800(memory(0xE800_0000L), 0x5555_5555, 0x5555_5555));
            case TS_7800_V2 ->
                new HostLayout(
                        7,
                        List.of("7800v2"),
                        true,
                        new Place(fpga.folder() + "resource3", 0x200_0000),
                        new Place(fpga.folder() + "resource3", 0x300_0000),
                        setupOf7800(
                                new Place(fpga.folder() + "resource2", 0),
                                0x5555_5555,
                                0x5555_5555,
                                0x5_5555,
                                0x5_5555));
            case TS_7250_V2 ->
                new HostLayout(
                        5,
                        List.of("7250v2"),
                        true,
                        memory(0x8100_8000L),
                        memory(0x8000_8000L),
                        setupOf7250v2(memory(0x8000_4036L)));
            case TS_7250_V3 ->
                new HostLayout(
                        7,
                        List.of("7250v3"),
                        false,
                        new Place(ISA + "io8", 0),
                        new Place(ISA + "ioalt16", 0),
                        List.of());
        };
    }

    private static Place memory(long physicalAddress) {
        return new Place(MEMORY, physicalAddress);
    }

    private static List<SetupWrite> setupOf7350(Place controller) {
        List<SetupWrite> writes = new ArrayList<>();
        for (int offset = 0x98; offset <= 0x9E; offset += 2) {
            writes.add(new SetupWrite(controller.plus(offset), 2, 0x5555, false));
        }
        writes.add(new SetupWrite(controller.plus(0xD4), 2, SHORT_PINOUT, true));
        return writes;
    }

    private static List<SetupWrite> setupOf7800(Place controller, int... pinFunctions) {
        List<SetupWrite> writes = new ArrayList<>();
        for (int row = 0; row < pinFunctions.length; row++) {
            writes.add(new SetupWrite(controller.plus(0x30 + 4 * row), 4, pinFunctions[row], false));
        }
        writes.add(new SetupWrite(controller.plus(0x0C), 4, SHORT_PINOUT, true));
        return writes;
    }

    private static List<SetupWrite> setupOf7250v2(Place register) {
        return Stream.of(0x80, 0x81, 0x82, 0x83, 0x07)
                .flatMap(step -> Stream.of(
                        new SetupWrite(register, 1, step, false), new SetupWrite(register.plus(1), 1, 0, false)))
                .toList();
    }

    /** Returns every file that opening the bus would touch. */
    List<Path> files(Path root) {
        return Stream.concat(Stream.of(io8, io16), setup.stream().map(SetupWrite::place))
                .map(place -> root.resolve(place.file()))
                .distinct()
                .toList();
    }
}
