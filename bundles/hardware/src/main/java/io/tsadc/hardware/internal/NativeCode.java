package io.tsadc.hardware.internal;

import com.sun.jna.Library;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Our C library. Its headers in src/main/c say what the functions do. */
final class NativeCode {
    /** Names a library to use in place of the bundled one, or {@link #NONE}. */
    static final String PROPERTY = "tsadc.native.library";

    static final String NONE = "none";

    /** Those that open and close the bus. The others go through {@link FastCall}, which works on a full heap. */
    interface Functions extends Library {
        @Nullable
        Pointer tsadc_bus_open(@Nullable Pointer io8, @Nullable Pointer io16, int fd8, int fd16);

        void tsadc_bus_close(Pointer bus);

        int tsadc_time_reads(Pointer bus, int base, int read, int count);
    }

    private NativeCode() {}

    static Optional<String> override() {
        return Optional.ofNullable(System.getProperty(PROPERTY)).filter(path -> !path.isBlank());
    }

    /** Returns why there is no library to load, with the remedy, if that is so. */
    static Optional<String> absence() {
        if (override().isPresent()) {
            return override()
                    .filter(NONE::equals)
                    .map(none -> "the native one is switched off, so remove the system property " + PROPERTY);
        }
        return bundled().isPresent()
                ? Optional.empty()
                : Optional.of("this build has no native one for " + Platform.RESOURCE_PREFIX
                        + ", so build again with a C compiler for that");
    }

    private static Optional<URL> bundled() {
        return Optional.ofNullable(NativeCode.class.getResource("/" + Platform.RESOURCE_PREFIX + "/libtsadc.so"));
    }

    /** Throws a {@link LinkageError} if the library does not load. The caller unloads it. */
    static Functions load() {
        if (override().isPresent()) {
            return Jna.load(Path.of(override().get()).toAbsolutePath().toString(), Functions.class);
        }
        // JNA could unpack it too, but would remember each copy's name until the JVM ends.
        Path folder = Path.of(System.getProperty("jna.tmpdir", System.getProperty("java.io.tmpdir")));
        try (InputStream library = bundled().orElseThrow().openStream()) {
            Path copy = Files.createTempFile(folder, "libtsadc", ".so");
            try {
                try (OutputStream out = Files.newOutputStream(copy)) {
                    library.transferTo(out);
                }
                return Jna.load(copy.toString(), Functions.class);
            } finally {
                Files.delete(copy);
            }
        } catch (IOException e) {
            throw new LinkageError("cannot unpack it: " + e, e);
        }
    }
}
