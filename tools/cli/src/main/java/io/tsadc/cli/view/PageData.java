package io.tsadc.cli.view;

import java.util.List;
import java.util.Optional;

/** What a page finds under {@code /api/}. Any thread may call. */
interface PageData extends AutoCloseable {
    /** Returns what is to be sent as JSON for these levels of a path, of which there is at least one. */
    Optional<?> get(List<String> path) throws InterruptedException;

    @Override
    default void close() {}
}
