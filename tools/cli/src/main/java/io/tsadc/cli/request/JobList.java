package io.tsadc.cli.request;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;

/** Lays out {@code GET jobs} for people: a table of all jobs, then the words of those that have something to say. */
final class JobList {
    private static final List<String> COLUMNS = List.of(
            "job", "state", "healthy", "mode", "source", "load.percent", "lost.board", "lost.host", "lost.uplink");
    private static final JsonPrimitive TRUE = new JsonPrimitive(true);

    private JobList() {}

    static List<String> lines(JsonObject reply) {
        JsonArray rows = new JsonArray();
        JsonObject remarks = new JsonObject();
        for (JsonObject job : Replies.objects(reply, "jobs")) {
            JsonObject row = new JsonObject();
            COLUMNS.stream().filter(job::has).forEach(column -> row.add(column, job.get(column)));
            rows.add(row);
            JsonObject said = remarks(job);
            if (said.size() > 0) {
                remarks.add(Replies.text(job, "job"), said);
            }
        }
        JsonObject table = new JsonObject();
        table.add("jobs", rows);
        List<String> lines = new ArrayList<>(Replies.lines(table));
        lines.addAll(Replies.lines(remarks));
        return lines;
    }

    private static JsonObject remarks(JsonObject job) {
        JsonObject said = new JsonObject();
        String detail = Replies.text(job, "detail");
        boolean explains = !detail.isEmpty() && !TRUE.equals(job.get("healthy"));
        if (explains) {
            said.addProperty("detail", detail);
        }
        for (String name : List.of("alarms", "warnings")) {
            JsonArray items = new JsonArray();
            if (job.get(name) instanceof JsonArray all) {
                for (JsonElement item : all) {
                    // The cause of a state is also the first warning.
                    if (!(explains && name.equals("warnings") && detail.contains(Replies.text(item)))) {
                        items.add(item);
                    }
                }
            }
            if (!items.isEmpty()) {
                said.add(name, items);
            }
        }
        return said;
    }
}
