package io.tsadc.cli.request;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.tsadc.hal.config.Text;
import io.tsadc.telemetry.Status;
import io.tsadc.wire.ComponentConfig;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Tells whether a component that has been handed a configuration objects to it, and why. */
final class Objections {
    private static final String PRODUCT = "TS-ADC ";
    private static final String STORED_ALL_THE_SAME =
            " (Kura has stored it all the same, so correct it with 'request set')";
    private static final long OBJECTION_MS = 1000;
    private static final int OBJECTION_TURNS = 3;

    private final Requester requester;

    Objections(Requester requester) {
        this.requester = requester;
    }

    /** Returns what is wrong with a job, in words that follow its name. */
    static Optional<String> ofJob(JsonObject job) {
        String state = Replies.text(job, "state");
        if (job.has("rejected") || state.equals(Status.REJECTED)) {
            String reason = Replies.text(job, job.has("rejected") ? "rejected" : "detail");
            return Optional.of("rejected the configuration: " + reason + STORED_ALL_THE_SAME);
        }
        if (state.equals(Status.FAILED)) {
            return Optional.of("accepted the configuration, but has failed: " + Replies.text(job, "detail"));
        }
        // An uplink that is only late or cut off is no fault of the settings.
        String uplink = Replies.text(job, "uplink.problem");
        if (!state.equals(Status.STOPPED)
                && (uplink.startsWith("no publisher matches") || uplink.startsWith("the publisher refuses"))) {
            return Optional.of("accepted the configuration, but cannot publish: " + uplink);
        }
        return Optional.empty();
    }

    /** A component says nothing when it accepts a change, so it is given time to object, or to drop an objection. */
    Optional<String> ofComponent(ComponentConfig config, Optional<String> problemBefore)
            throws IOException, InterruptedException {
        if (!Fields.isOurs(config)) {
            return Optional.empty();
        }
        Optional<String> problem;
        int turns = 0;
        do {
            Thread.sleep(OBJECTION_MS);
            problem = problem(config);
        } while (problem.isPresent() && problem.equals(problemBefore) && ++turns < OBJECTION_TURNS);
        return problem.map(line -> line + STORED_ALL_THE_SAME);
    }

    /** Finds the line of {@code problems} that starts with the name of the component's form. */
    Optional<String> problem(ComponentConfig config) throws IOException, InterruptedException {
        if (!Fields.isOurs(config) || config.definition() == null) {
            return Optional.empty();
        }
        // A driver's line may also be a warning about an asset, and 1.0 left the product's name out.
        String start = config.definition().name().replace(PRODUCT, "")
                + (config.factoryPid().isPresent() ? " " + Text.quote(config.pid()) + ": settings rejected" : ": ");
        if (requester.ask("GET", List.of("boards"), null).get("problems") instanceof JsonArray problems) {
            for (JsonElement problem : problems) {
                String line = Replies.text(problem);
                if (line.startsWith(start) || line.startsWith(PRODUCT + start)) {
                    return Optional.of(line);
                }
            }
        }
        return Optional.empty();
    }
}
