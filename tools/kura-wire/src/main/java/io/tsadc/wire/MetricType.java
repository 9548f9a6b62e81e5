package io.tsadc.wire;

import java.util.List;

/** The types that a metric can have, with their numbers in Kura's protobuf schema. */
enum MetricType {
    DOUBLE(0, Double.class),
    FLOAT(1, Float.class),
    INT64(2, Long.class),
    INT32(3, Integer.class),
    BOOL(4, Boolean.class),
    STRING(5, String.class),
    BYTES(6, byte[].class);

    private static final List<MetricType> ALL = List.of(values());

    final int number;
    private final Class<?> javaType;

    MetricType(int number, Class<?> javaType) {
        this.number = number;
        this.javaType = javaType;
    }

    static MetricType of(String name, Object value) {
        for (MetricType type : ALL) {
            if (type.javaType == value.getClass()) {
                return type;
            }
        }
        throw new IllegalArgumentException(
                "metric " + name + " is a " + value.getClass().getSimpleName()
                        + "; Kura carries only Double, Float, Long, Integer, Boolean, String and byte[]");
    }
}
