package io.tsadc.cli.records;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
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

    private record Page(List<Entry> entries, boolean more) {}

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
        int known = entries.size();
        while (addPage(link)) {
            if (entries.size() > MAX_ENTRIES) {
                entries.clear();
                throw new IOException(link.gateway() + " lists more than the limit of " + MAX_ENTRIES
                        + " records; choose a job with --job, or lower records.bytes");
            }
        }
        if (known > 0 && entries.size() > known) {
            // New records push out the oldest.
            List<Entry> oldest = page(link, "limit", 1).entries();
            entries.removeIf(
                    entry -> oldest.isEmpty() || entry.id() < oldest.get(0).id());
        }
    }

    /** Forgets the list, so that the next update gets all of it. */
    public void clear() {
        entries.clear();
    }

    /** Each page starts with the last known record. If that is gone, the gateway's ids may have started anew. */
    private boolean addPage(Link link) throws IOException, InterruptedException {
        Entry last = entries.isEmpty() ? null : entries.get(entries.size() - 1);
        Page page = page(link, "after", last == null ? 0 : last.id() - 1);
        List<Entry> listed = new ArrayList<>(page.entries());
        if (last != null && !listed.remove(last)) {
            entries.clear();
            return true;
        }
        for (Entry entry : listed) {
            if (last != null && entry.id() <= last.id()) {
                throw new IOException(link.gateway() + " lists record " + entry.id() + " after record " + last.id());
            }
            entries.add(entry);
            last = entry;
        }
        return page.more() && !listed.isEmpty();
    }

    /** Asks with one field beside the job, which is left out unless it is above 0. */
    private Page page(Link link, String field, long value) throws IOException, InterruptedException {
        JsonObject body = new JsonObject();
        if (job != null) {
            body.addProperty("job", job);
        }
        if (value > 0) {
            body.addProperty(field, value);
        }
        JsonObject reply;
        try {
            reply = Replies.parse(link.get(body, "records").bodyText());
        } catch (RefusedRequestException e) {
            if (e.code() == Link.NOT_FOUND) {
                throw new IOException(link.gateway() + " keeps no records; that needs tsadc 1.2 or later on it", e);
            }
            throw e;
        }
        if (!(reply.get("records") instanceof JsonArray items)) {
            throw new IOException("the reply of " + link.gateway() + " has no list of records");
        }
        List<Entry> listed = new ArrayList<>();
        for (JsonElement item : items) {
            listed.add(Entry.of(item));
        }
        return new Page(listed, new JsonPrimitive(true).equals(reply.get("more")));
    }
}
