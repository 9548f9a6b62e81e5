package io.tsadc.hardware.internal;

import com.sun.jna.Library;
import com.sun.jna.Native;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;

/** Uses JNA so that nothing of it outlives the bundle. */
final class Jna {
    // Without RTLD_GLOBAL, so that the libraries of two versions of this bundle cannot mix.
    private static final int RTLD_NOW = 2;

    private Jna() {}

    /** Throws a {@link LinkageError} if the library does not load. The caller unloads it. */
    static <T extends Library> T load(String nameOrPath, Class<T> functions) {
        // JNA shares a library between callers with equal options, and then the first to unload it would fail the rest.
        return Native.load(nameOrPath, functions, Map.of(Library.OPTION_OPEN_FLAGS, RTLD_NOW, "owner", new Object()));
    }

    static void unload(Library library) {
        Native.getNativeLibrary(library).close();
    }

    /** Returns a C string. A String argument would be left for JNA's thread to free. */
    static byte[] nameOf(Path file) {
        return (file + "\0").getBytes(Charset.forName(Native.getDefaultStringEncoding()));
    }

    /** Ends the thread of the bundle's own copy of JNA, which has no work but would linger for half a minute. */
    static void endThread() {
        ClassLoader own = Jna.class.getClassLoader();
        Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> own.equals(thread.getClass().getClassLoader()))
                .filter(thread -> thread.getName().equals("JNA Cleaner"))
                .forEach(Thread::interrupt);
    }
}
