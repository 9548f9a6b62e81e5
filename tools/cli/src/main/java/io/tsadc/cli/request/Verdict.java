package io.tsadc.cli.request;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.tsadc.cli.mqtt.Terminal;
import java.util.ArrayList;
import java.util.List;

/**
 * What became of one component of a snapshot.
 *
 * @param good false if the user has something to correct
 */
record Verdict(String pid, boolean good, String text, List<String> warnings) {
    Verdict(String pid, boolean good, String text) {
        this(pid, good, text, List.of());
    }

    static List<String> lines(List<Verdict> verdicts) {
        List<String> lines = new ArrayList<>();
        for (Verdict verdict : verdicts) {
            lines.add(Terminal.line(verdict.pid + ": " + verdict.text));
            verdict.warnings.forEach(warning -> lines.add(Terminal.line("  !! " + warning)));
        }
        return lines;
    }

    static JsonObject toJson(List<Verdict> verdicts) {
        JsonArray components = new JsonArray();
        for (Verdict verdict : verdicts) {
            JsonArray warnings = new JsonArray();
            verdict.warnings.forEach(warnings::add);
            JsonObject component = new JsonObject();
            component.addProperty("pid", verdict.pid);
            component.addProperty("good", verdict.good);
            component.addProperty("verdict", verdict.text);
            component.add("warnings", warnings);
            components.add(component);
        }
        JsonObject json = new JsonObject();
        json.add("components", components);
        return json;
    }
}
