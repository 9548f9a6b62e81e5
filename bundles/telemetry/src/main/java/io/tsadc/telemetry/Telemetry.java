package io.tsadc.telemetry;

import java.util.List;

/**
 * A message that has been read.
 *
 * @param message the message as it came, with any metrics that this version does not know
 */
public record Telemetry(Header header, Content content, Message message) {
    /** Returns whether the message claims to be a job's telemetry, of whatever schema. */
    public static boolean recognizes(Message message) {
        return message.metrics().keySet().containsAll(List.of("schema", "kind", "job"));
    }

    /**
     * Reads a message that came in any encoding. A piece shares the message's body.
     *
     * @throws TelemetryException if a needed metric is missing or out of range, a checksum is wrong, or the schema is
     *     later than this version's
     */
    public static Telemetry read(Message message) throws TelemetryException {
        Metrics metrics = new Metrics(message);
        Header header = Header.read(metrics);
        Content content = switch (header.kind()) {
            case SUMMARY -> Summary.read(metrics);
            case WAVEFORM -> Piece.read(metrics, message.body());
            case EVENT -> Event.read(metrics);
            case STATUS -> Status.read(metrics);
        };
        return new Telemetry(header, content, message);
    }
}
