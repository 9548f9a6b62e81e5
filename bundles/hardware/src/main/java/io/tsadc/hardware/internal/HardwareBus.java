package io.tsadc.hardware.internal;

import io.tsadc.hal.Board;
import io.tsadc.hal.BusCost;
import io.tsadc.hal.Calibration;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.OpenBus;
import io.tsadc.hal.Source;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.time.Clock;
import io.tsadc.hardware.Host;
import io.tsadc.hardware.internal.HostLayout.Place;
import io.tsadc.hardware.internal.HostLayout.SetupWrite;
import java.nio.file.Files;
import java.nio.file.Path;

/** A host's PC/104 I/O space. Cycles and closing share one lock, so none can touch a window that is gone. */
public final class HardwareBus implements OpenBus {
    private static final int FIRST_ADDRESS = 0x100;
    private static final int WINDOW_BYTES = 0x180;

    private final String description;
    private final Calibration calibration;
    private final Releases releases;
    private final Libc libc;
    private final Access access;
    private final BusCost cost;
    private boolean closed;

    public static OpenBus open(Host host, Path root, Calibration calibration) {
        PciFpga fpga = PciFpga.of(host, root);
        HostLayout layout = HostLayout.of(host, fpga);
        boolean realDevices = layout.files(root).stream().anyMatch(Machine::isDevice);
        Machine.under(root).contradiction(host, realDevices).ifPresent(reason -> {
            throw TsadcException.badParameter(reason);
        });
        fpga.fault().ifPresent(reason -> {
            throw new TsadcException(ErrorCode.CANNOT_OPEN, reason);
        });
        for (Path file : layout.files(root)) {
            if (Files.notExists(file)) {
                throw new TsadcException(ErrorCode.CANNOT_OPEN, missing(file));
            }
        }
        String description = host.productName()
                + (realDevices ? " PC/104 bus" : " on plain files under " + root)
                + NativeCode.override()
                        .filter(path -> !path.equals(NativeCode.NONE))
                        .map(path -> ", through " + path)
                        .orElse("");
        Releases releases = new Releases();
        try {
            return new HardwareBus(layout, root, description, calibration, releases);
        } catch (LinkageError e) {
            releases.run();
            throw new TsadcException(
                    ErrorCode.CANNOT_OPEN,
                    "cannot call the C library (" + e + "): use Linux with glibc, and point the system property"
                            + " jna.tmpdir at a folder that is not mounted noexec",
                    e);
        } catch (RuntimeException | Error e) {
            releases.run();
            throw e;
        }
    }

    static String missing(Path file) {
        return file + " does not exist: check host and device.root, and that the kernel is the vendor's";
    }

    private HardwareBus(HostLayout layout, Path root, String description, Calibration calibration, Releases releases) {
        this.description = description;
        this.calibration = calibration;
        this.releases = releases;
        libc = releases.add(() -> Jna.load("c", Libc.class), Jna::unload);
        releases.add(() -> new BusLock(libc, root), BusLock::close);
        IoSpace space = openSpace(layout, root);
        IoSpace forDrain = openSpace(layout, root);
        access = releases.add(() -> Access.to(space, forDrain), Access::close);
        layout.setup().forEach(write -> apply(root, write));
        cost = CostMeter.measure(
                access::nanosToRead,
                Board.probeAll(this).stream().map(Board::info).toList());
    }

    private IoSpace openSpace(HostLayout layout, Path root) {
        IoWindow io16 = openWindow(layout, root, layout.io16(), ErrorCode.CANNOT_MAP_16);
        return new IoSpace(openWindow(layout, root, layout.io8(), ErrorCode.CANNOT_MAP_8), io16);
    }

    private IoWindow openWindow(HostLayout layout, Path root, Place place, ErrorCode onFailure) {
        DeviceFile file = releases.add(() -> new DeviceFile(libc, root.resolve(place.file())), DeviceFile::close);
        if (!layout.mapped()) {
            file.requireLength(WINDOW_BYTES, onFailure);
            return releases.add(() -> new FileWindow(libc, file.fd()), FileWindow::close);
        }
        return releases.add(() -> new Mapping(libc, file, place.offset(), WINDOW_BYTES, onFailure), Mapping::close);
    }

    private void apply(Path root, SetupWrite write) {
        try (DeviceFile file = new DeviceFile(libc, root.resolve(write.place().file()));
                Mapping register =
                        new Mapping(libc, file, write.place().offset(), write.bytes(), ErrorCode.CANNOT_OPEN)) {
            int kept = write.keepOthers() ? register.read(0, write.bytes()) : 0;
            register.write(0, write.bytes(), kept | write.bits());
        }
    }

    @Override
    public synchronized int read8(int address) {
        return access.read(checked(address, 1), 1);
    }

    @Override
    public synchronized int read16(int address) {
        return access.read(checked(address, 2), 2);
    }

    @Override
    public synchronized void write8(int address, int value) {
        access.write(checked(address, 1), 1, value);
    }

    @Override
    public synchronized void write16(int address, int value) {
        access.write(checked(address, 2), 2, value);
    }

    private int checked(int address, int bytes) {
        requireOpen();
        if (address < FIRST_ADDRESS || address >= WINDOW_BYTES || (address & (bytes - 1)) != 0) {
            throw TsadcException.badParameter("address 0x" + Integer.toHexString(address)
                    + " is no register of a board: use 0x100 to 0x17f, and an even one for a 16-bit cycle");
        }
        return address;
    }

    private void requireOpen() {
        if (closed) {
            throw closedFailure();
        }
    }

    static TsadcException closedFailure() {
        return new TsadcException(ErrorCode.NO_BUS, "the hardware bus or its drain was closed: open it again");
    }

    @Override
    public synchronized Drain openDrain() {
        requireOpen();
        return access.openDrain(this);
    }

    @Override
    public Source source() {
        return Source.HARDWARE;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Clock clock() {
        return Clock.system();
    }

    @Override
    public Calibration calibration() {
        return calibration;
    }

    @Override
    public BusCost cost() {
        return cost;
    }

    @Override
    public synchronized void close() {
        closed = true;
        releases.run();
    }
}
