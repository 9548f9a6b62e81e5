package io.tsadc.cli.mqtt;

import io.tsadc.telemetry.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How all clients put a status and a measurement's values into words. */
public final class Wording {
    /** The name of the value that is a vibration zone. */
    public static final String ZONE = "zone";

    private static final String ZONES = "ABCD";
    private static final Pattern OF_PHASE = Pattern.compile("(l[1-3])\\.(.+)");

    /**
     * A value's name, split as in {@code l2} and {@code v.min}.
     *
     * @param phase empty if the value is not that of one phase
     */
    public record ValueName(String phase, String quantity) {
        public static ValueName of(String name) {
            Matcher parts = OF_PHASE.matcher(name);
            return parts.matches() ? new ValueName(parts.group(1), parts.group(2)) : new ValueName("", name);
        }
    }

    private Wording() {}

    /** Returns the state with its cause, and then a line for each warning and one for the raised alarms. */
    public static List<String> lines(Status status) {
        // The other states say by themselves that something is wrong.
        boolean looksWell =
                status.state().equals(Status.RUNNING) || status.state().equals(Status.STOPPED);
        List<String> lines = new ArrayList<>();
        lines.add(status.state()
                + (looksWell && !status.healthy() ? ", NOT HEALTHY" : "")
                + (status.detail().isEmpty() ? "" : ": " + status.detail()));
        warnings(status).forEach(warning -> lines.add("!! " + warning));
        if (!status.alarms().isEmpty()) {
            lines.add("!! raised alarms: " + String.join(", ", status.alarms()));
        }
        return lines;
    }

    /** Returns the warnings that the status's detail does not already hold. */
    public static List<String> warnings(Status status) {
        String detail = status.detail().replaceAll("\\R", " ");
        return status.warnings().stream()
                .filter(warning -> !detail.contains(warning))
                .toList();
    }

    /** Returns A to D if the value is a vibration zone, which a message gives as 1 to 4. */
    public static Optional<String> zoneLetter(String valueName, double value) {
        int zone = (int) value;
        boolean isZone = valueName.equals(ZONE) && zone == value && zone >= 1 && zone <= ZONES.length();
        return isZone ? Optional.of(ZONES.substring(zone - 1, zone)) : Optional.empty();
    }
}
