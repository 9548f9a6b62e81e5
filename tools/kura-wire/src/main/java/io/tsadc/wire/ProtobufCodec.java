package io.tsadc.wire;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Kura's {@code kura-protobuf}. The schema has a dozen fields, too few to be worth generated code. */
final class ProtobufCodec {
    // A tag is a field number followed by three bits of wire type.
    private static final int VARINT = 0;
    private static final int FIXED64 = 1;
    private static final int DELIMITED = 2;
    private static final int FIXED32 = 5;

    private static final int TIMESTAMP = (1 << 3) | VARINT;
    private static final int POSITION = (2 << 3) | DELIMITED;
    private static final int METRIC = (5000 << 3) | DELIMITED;
    private static final int BODY = (5001 << 3) | DELIMITED;

    private static final int NAME = (1 << 3) | DELIMITED;
    private static final int TYPE = (2 << 3) | VARINT;
    private static final int DOUBLE = (3 << 3) | FIXED64;
    private static final int FLOAT = (4 << 3) | FIXED32;
    private static final int INT64 = (5 << 3) | VARINT;
    private static final int INT32 = (6 << 3) | VARINT;
    private static final int BOOL = (7 << 3) | VARINT;
    private static final int STRING = (8 << 3) | DELIMITED;
    private static final int BYTES = (9 << 3) | DELIMITED;

    private static final int BUFFER_BYTES = 128;

    private interface Fields {
        void writeTo(CodedOutputStream out) throws IOException;
    }

    private ProtobufCodec() {}

    static byte[] write(Payload payload) {
        return message(out -> {
            if (payload.timestampMs() != null) {
                out.writeInt64(TIMESTAMP >> 3, payload.timestampMs());
            }
            for (Map.Entry<String, Object> metric : payload.metrics().entrySet()) {
                out.writeByteArray(
                        METRIC >> 3, message(inner -> writeMetric(inner, metric.getKey(), metric.getValue())));
            }
            if (payload.body().length > 0) {
                out.writeByteArray(BODY >> 3, payload.body());
            }
        });
    }

    private static void writeMetric(CodedOutputStream out, String name, Object value) throws IOException {
        MetricType type = MetricType.of(name, value);
        out.writeString(NAME >> 3, name);
        out.writeEnum(TYPE >> 3, type.number);
        switch (type) {
            case DOUBLE -> out.writeDouble(DOUBLE >> 3, (Double) value);
            case FLOAT -> out.writeFloat(FLOAT >> 3, (Float) value);
            case INT64 -> out.writeInt64(INT64 >> 3, (Long) value);
            case INT32 -> out.writeInt32(INT32 >> 3, (Integer) value);
            case BOOL -> out.writeBool(BOOL >> 3, (Boolean) value);
            case STRING -> out.writeString(STRING >> 3, (String) value);
            case BYTES -> out.writeByteArray(BYTES >> 3, (byte[]) value);
        }
    }

    private static byte[] message(Fields fields) {
        var bytes = new ByteArrayOutputStream();
        CodedOutputStream out = CodedOutputStream.newInstance(bytes, BUFFER_BYTES);
        try {
            fields.writeTo(out);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Payload read(byte[] message) throws WireException {
        Long timestampMs = null;
        Map<String, Object> metrics = new LinkedHashMap<>();
        byte[] body = {};
        try {
            CodedInputStream in = CodedInputStream.newInstance(message);
            for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
                switch (tag) {
                    case TIMESTAMP -> timestampMs = in.readInt64();
                    case POSITION -> in.skipField(tag);
                    case METRIC -> readMetric(in, metrics);
                    case BODY -> body = in.readByteArray();
                    default -> throw foreignField(tag);
                }
            }
        } catch (IOException e) {
            throw new WireException("the message is not Kura's protobuf, or is cut short", e);
        }
        return new Payload(timestampMs, metrics, body);
    }

    private static void readMetric(CodedInputStream in, Map<String, Object> metrics) throws IOException, WireException {
        String name = null;
        int typeNumber = -1;
        Object value = null;
        int outerLimit = in.pushLimit(in.readRawVarint32());
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            switch (tag) {
                case NAME -> name = in.readStringRequireUtf8();
                case TYPE -> typeNumber = in.readEnum();
                case DOUBLE -> value = in.readDouble();
                case FLOAT -> value = in.readFloat();
                case INT64 -> value = in.readInt64();
                case INT32 -> value = in.readInt32();
                case BOOL -> value = in.readBool();
                case STRING -> value = in.readStringRequireUtf8();
                case BYTES -> value = in.readByteArray();
                default -> throw foreignField(tag);
            }
        }
        in.popLimit(outerLimit);
        if (name == null || value == null || MetricType.of(name, value).number != typeNumber) {
            throw new WireException("the message has a metric without a name, or without a value of its type");
        }
        Values.addMetric(metrics, name, value);
    }

    // Skipping unknown fields, as protobuf readers usually do, would pass much foreign data as an empty message.
    private static WireException foreignField(int tag) {
        return new WireException("the message is not Kura's protobuf: it has a field numbered " + (tag >>> 3));
    }
}
