package io.tsadc.hardware.internal;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Ties a class's native methods to a library for as long as anyone uses them. JNA would otherwise keep the library,
 * and with it an updated bundle's classes, for ever.
 */
final class Binding {
    // RTLD_NOW without RTLD_GLOBAL, so that the libraries of two versions of this bundle cannot mix.
    private static final Map<String, Integer> OPTIONS = Map.of(Library.OPTION_OPEN_FLAGS, 2);

    private final Class<?> methods;
    private final Supplier<NativeLibrary> loader;
    private @Nullable NativeLibrary library;
    private int users;

    Binding(Class<?> methods, Supplier<NativeLibrary> loader) {
        this.methods = methods;
        this.loader = loader;
    }

    static NativeLibrary load(String nameOrPath) {
        return NativeLibrary.getInstance(nameOrPath, OPTIONS);
    }

    /** Throws a {@link LinkageError} if the library cannot be loaded or lacks a function. */
    synchronized void acquire() {
        if (users == 0) {
            library = loader.get();
            try {
                Native.register(methods, library);
            } catch (LinkageError e) {
                unload();
                throw e;
            }
        }
        users++;
    }

    synchronized void release() {
        if (--users == 0) {
            unload();
        }
    }

    private void unload() {
        Native.unregister(methods);
        if (library != null) {
            library.close();
            library = null;
        }
    }

    /**
     * Ends the thread of the bundle's own copy of JNA, which would linger for half a minute. It has no work, since
     * we close all that we open.
     */
    static void endJnaThread() {
        ClassLoader own = Binding.class.getClassLoader();
        Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> own.equals(thread.getClass().getClassLoader()))
                .filter(thread -> thread.getName().equals("JNA Cleaner"))
                .forEach(Thread::interrupt);
    }
}
