package io.tsadc.hardware.internal;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What has been acquired, to be released in reverse order. A full heap makes it lose nothing. For one thread. */
final class Releases {
    private @Nullable Entry<?> latest;

    private static final class Entry<T> {
        private final Consumer<T> release;
        private final @Nullable Entry<?> earlier;
        private @Nullable T resource;

        Entry(Consumer<T> release, @Nullable Entry<?> earlier) {
            this.release = release;
            this.earlier = earlier;
        }

        void release() {
            if (resource != null) {
                release.accept(resource);
            }
        }
    }

    /** Acquires a resource only after all that its release needs has been allocated. */
    <T> T add(Supplier<T> acquire, Consumer<T> release) {
        Entry<T> entry = new Entry<>(release, latest);
        latest = entry;
        T resource = acquire.get();
        entry.resource = resource;
        return resource;
    }

    /** Releases everything. If one release throws, the next call begins with that one. */
    void run() {
        while (latest != null) {
            latest.release();
            latest = latest.earlier;
        }
    }
}
