package io.tsadc.wire;

/** The two values of {@code payload.encoding} on Kura's cloud service. A gateway reads only the one that it writes. */
public enum Encoding {
    /** {@code simple-json}. NaN and infinite metrics are left out. */
    JSON,
    /** {@code kura-protobuf}, plain or gzipped. */
    PROTOBUF;

    /** The encoding that a message is in, if it is Kura's at all. */
    public static Encoding of(byte[] message) {
        for (byte first : message) {
            // None of these bytes can start Kura's protobuf or a gzip stream.
            if (first != ' ' && first != '\t' && first != '\r' && first != '\n') {
                return first == '{' ? JSON : PROTOBUF;
            }
        }
        return PROTOBUF;
    }

    /**
     * Reads a message in either encoding, gzipped or not.
     *
     * @throws WireException if it is foreign, damaged, or beyond {@link Payload#MAX_BYTES} or {@link
     *     Payload#MAX_METRICS}; no input causes any other exception
     */
    public static Payload decodeAny(byte[] message) throws WireException {
        byte[] plain = Gzip.expand(withinLimit(message));
        return of(plain) == JSON ? JsonCodec.read(plain) : ProtobufCodec.read(plain);
    }

    /** Reads a message as {@link #decodeAny} does, but only in this encoding. */
    public Payload decode(byte[] message) throws WireException {
        return this == JSON
                ? JsonCodec.read(withinLimit(message))
                : ProtobufCodec.read(Gzip.expand(withinLimit(message)));
    }

    /** Writes a message without compression. */
    public byte[] encode(Payload payload) {
        return this == JSON ? JsonCodec.write(payload) : ProtobufCodec.write(payload);
    }

    /** Writes a message as Kura does by default: protobuf is gzipped where that makes it smaller, JSON never. */
    public byte[] encodeCompressed(Payload payload) {
        byte[] plain = encode(payload);
        return this == JSON ? plain : Gzip.compressIfSmaller(plain);
    }

    private static byte[] withinLimit(byte[] message) throws WireException {
        if (message.length > Payload.MAX_BYTES) {
            throw new WireException("the message has " + message.length + " bytes; the limit is " + Payload.MAX_BYTES);
        }
        return message;
    }
}
