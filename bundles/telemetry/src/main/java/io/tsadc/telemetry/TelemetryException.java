package io.tsadc.telemetry;

/** A message cannot be read as telemetry. The text says why. */
public final class TelemetryException extends Exception {
    TelemetryException(String message) {
        super(message);
    }
}
