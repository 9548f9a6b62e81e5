package io.tsadc.telemetry;

import java.util.List;
import java.util.Map;

/** Reads metrics by their meaning, since JSON keeps no types: 2.0 arrives as a Long, and so does an Integer. */
final class Metrics {
    private static final int QUOTED_CHARS = 40;

    private final Map<String, Object> values;

    Metrics(Message message) {
        this.values = message.metrics();
    }

    Map<String, Object> all() {
        return values;
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    String text(String name) throws TelemetryException {
        if (values.get(name) instanceof String text) {
            return text;
        }
        throw wrong(name, "text");
    }

    String textOrEmpty(String name) throws TelemetryException {
        return has(name) ? text(name) : "";
    }

    /** Reads a text that has one item a line, or may be absent. */
    List<String> lines(String name) throws TelemetryException {
        return textOrEmpty(name).lines().toList();
    }

    boolean flag(String name) throws TelemetryException {
        if (values.get(name) instanceof Boolean flag) {
            return flag;
        }
        throw wrong(name, "true or false");
    }

    double number(String name) throws TelemetryException {
        if (values.get(name) instanceof Number number) {
            return number.doubleValue();
        }
        throw wrong(name, "a number");
    }

    long whole(String name) throws TelemetryException {
        if (values.get(name) instanceof Number number && number.doubleValue() == (double) number.longValue()) {
            return number.longValue();
        }
        throw wrong(name, "a whole number");
    }

    /** Reads a number that counts from 0. */
    long count(String name) throws TelemetryException {
        long value = whole(name);
        if (value < 0) {
            throw wrong(name, "0 or more");
        }
        return value;
    }

    long countOrZero(String name) throws TelemetryException {
        return has(name) ? count(name) : 0;
    }

    int between(String name, int least, int most) throws TelemetryException {
        long value = whole(name);
        if (value < least || value > most) {
            throw wrong(name, least + " to " + most);
        }
        return (int) value;
    }

    TelemetryException wrong(String name, String expected) {
        Object value = values.get(name);
        if (value == null) {
            return new TelemetryException("metric " + name + " is missing");
        }
        String shown = value.toString();
        if (shown.length() > QUOTED_CHARS) {
            shown = shown.substring(0, QUOTED_CHARS) + "...";
        }
        return new TelemetryException("metric " + name + " is '" + shown + "' but must be " + expected);
    }
}
