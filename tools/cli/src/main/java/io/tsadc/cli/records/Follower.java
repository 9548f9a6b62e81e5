package io.tsadc.cli.records;

import io.tsadc.cli.request.RefusedRequestException;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hands each of a gateway's records to a handler: those that it has now, or also all that come later. */
final class Follower {
    /** A record that failed is tried again this rarely, since each try may cost its whole size. */
    private static final int POLLS_BETWEEN_TRIES = 120;

    /** Does something with records, and returns those for which that failed. */
    interface Handler {
        List<Entry> handle(List<Entry> entries) throws IOException, InterruptedException;
    }

    private final Link link;
    private final @Nullable String job;
    private final Catalog catalog;
    private final Retries retries;
    private final Progress progress;

    Follower(Link link, @Nullable String job, Retries retries, Progress progress) {
        this.link = link;
        this.job = job;
        this.catalog = new Catalog(job);
        this.retries = retries;
        this.progress = progress;
    }

    /** Gets the list. A gateway that has never answered is not waited for, since that is most likely a mistake. */
    void start() throws IOException, InterruptedException {
        try {
            catalog.update(link);
        } catch (Link.BrokenException | RefusedRequestException e) {
            if (e instanceof Link.BrokenException && catalog.entries().isEmpty()) {
                throw e;
            }
            update();
        }
        if (catalog.entries().isEmpty()) {
            progress.notice(link.gateway() + " has no records" + (job == null ? "" : " of a job named '" + job + "'")
                    + "; a job makes them once its property record is true");
        }
    }

    private void update() throws IOException, InterruptedException {
        retries.call(() -> {
            catalog.update(link);
            return catalog;
        });
    }

    void once(Handler handler) throws IOException, InterruptedException {
        List<Entry> entries = catalog.entries();
        int failed;
        try {
            failed = handler.handle(entries).size();
        } catch (Link.BrokenException e) {
            throw new IOException("gave up waiting for " + link.gateway() + "; run this again to fetch the rest", e);
        }
        if (failed > 0) {
            throw new IOException(failed + " of " + entries.size() + " records could not be saved");
        }
    }

    /** Runs until it is interrupted, or the handler throws. */
    void follow(Handler handler, Duration pause) throws IOException, InterruptedException {
        Set<Entry> handled = new HashSet<>();
        Set<Entry> failed = new HashSet<>();
        String trouble = "";
        for (long poll = 1; ; poll++) {
            List<Entry> entries = catalog.entries();
            failed.addAll(handler.handle(
                    entries.stream().filter(entry -> !handled.contains(entry)).toList()));
            handled.addAll(entries);
            if (poll % POLLS_BETWEEN_TRIES == 0) {
                handled.removeAll(failed);
                failed.clear();
            }
            Thread.sleep(pause.toMillis());
            try {
                update();
                handled.retainAll(new HashSet<>(catalog.entries()));
                trouble = "";
            } catch (IOException e) {
                if (!trouble.equals(e.getMessage())) {
                    trouble = String.valueOf(e.getMessage());
                    progress.notice(trouble);
                }
            }
        }
    }
}
