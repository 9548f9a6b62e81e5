package io.tsadc.kura.state;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Where the state is kept.
 *
 * @param former where release 1.1 keeps it, if that is another folder
 * @param insideKura whether Kura's installer would delete the folder
 * @param mountWaitNanos for how much longer a disk may yet be mounted on the folder, since the machine is booting
 */
public record StateLocation(Path folder, Optional<Path> former, boolean insideKura, long mountWaitNanos) {
    // Twice as long as systemd waits for a disk.
    private static final double BOOT_SECONDS = 180;

    public static StateLocation of(Path folder) {
        return new StateLocation(folder, Optional.empty(), false, 0);
    }

    /**
     * Takes the first folder that is given.
     *
     * @param chosen the property {@code tsadc.state.dir}
     * @param stateDirectories the variable {@code STATE_DIRECTORY}, in which systemd lists the service's folders
     * @param outsideKura serves in a framework that has no {@code kura.home}
     */
    public static StateLocation choose(
            Optional<Path> chosen,
            String stateDirectories,
            Optional<Path> kuraHome,
            Path outsideKura,
            double uptimeSeconds) {
        List<Path> offered = Arrays.stream(stateDirectories.split(":"))
                .filter(text -> !text.isBlank())
                .map(Path::of)
                .toList();
        Optional<Path> ofKura = kuraHome.map(home -> home.resolve("data").resolve("tsadc"));
        Path folder = chosen.or(() ->
                        offered.stream().filter(path -> path.endsWith("tsadc")).findFirst())
                .or(() -> offered.stream().findFirst())
                .or(() -> ofKura)
                .orElse(outsideKura);
        return new StateLocation(
                folder,
                ofKura.filter(path -> chosen.isEmpty() && !plain(path).equals(plain(folder))),
                kuraHome.filter(home -> plain(folder).startsWith(plain(home))).isPresent(),
                (long) (Math.max(0, BOOT_SECONDS - uptimeSeconds) * 1e9));
    }

    private static Path plain(Path path) {
        return path.toAbsolutePath().normalize();
    }
}
