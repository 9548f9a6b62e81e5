package io.tsadc.cli.records;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.tsadc.cli.request.RefusedRequestException;
import io.tsadc.cli.request.Replies;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records that a gateway has listed. To spare the uplink, it asks only for those that are new. For one thread. */
public final class Catalog {
    private static final int MAX_ENTRIES = 100_000;

    private final @Nullable String job;
    private final List<Entry> entries = new ArrayList<>();

    /** Lists one job's records, or all if it is null. */
    public Catalog(@Nullable String job) {
        this.job = job;
    }

    /** Returns the records, oldest first. The gateway may since have dropped some to make room. */
    public List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** Adds what is new. After a failure, the next call goes on where this one stopped. */
    public void update(Link link) throws IOException, InterruptedException {
        while (addPage(link)) {
            if (entries.size() > MAX_ENTRIES) {
                entries.clear();
                throw new IOException(link.gateway() + " lists more than the limit of " + MAX_ENTRIES
                        + " records; choose a job with --job, or lower records.bytes");
            }
        }
    }

    /** Forgets the list, so that the next update leaves out the records that the gateway has dropped. */
    public void clear() {
        entries.clear();
    }

    /** Each page starts with the last known record. If that is gone, the gateway's ids may have started anew. */
    private boolean addPage(Link link) throws IOException, InterruptedException {
        Entry last = entries.isEmpty() ? null : entries.get(entries.size() - 1);
        JsonObject page = page(link, last);
        List<Entry> listed = new ArrayList<>();
        if (!(page.get("records") instanceof JsonArray items)) {
            throw new IOException("the reply of " + link.gateway() + " has no list of records");
        }
        for (int i = 0; i < items.size(); i++) {
            listed.add(Entry.of(items.get(i)));
        }
        if (last != null && !listed.remove(last)) {
            entries.clear();
            return true;
        }
        boolean more = new JsonPrimitive(true).equals(page.get("more"));
        for (Entry entry : listed) {
            if (last != null && entry.id() <= last.id()) {
                throw new IOException(link.gateway() + " lists record " + entry.id() + " after record " + last.id());
            }
            entries.add(entry);
            last = entry;
        }
        return more && !listed.isEmpty();
    }

    private JsonObject page(Link link, @Nullable Entry first) throws IOException, InterruptedException {
        JsonObject body = new JsonObject();
        if (job != null) {
            body.addProperty("job", job);
        }
        if (first != null && first.id() > 0) {
            body.addProperty("after", first.id() - 1);
        }
        try {
            return Replies.parse(link.get(body, "records").bodyText());
        } catch (RefusedRequestException e) {
            if (e.code() == Link.NOT_FOUND) {
                throw new IOException(link.gateway() + " keeps no records; that needs tsadc 1.2 or later on it", e);
            }
            throw e;
        }
    }
}
