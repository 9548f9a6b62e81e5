package io.tsadc.kura.state;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A meter as {@code energy.json} holds it. Release 1.1 reads the totals and the time, and drops the rest.
 *
 * @param totals in the order of {@link Meter#TOTALS}
 * @param setMicros when a request set each of them, or 0
 * @param writer tells one start of the bundle from another, and is 0 for release 1.1
 */
record MeterEntry(List<Double> totals, List<Long> setMicros, long untilMicros, long writer) {
    static final MeterEntry ZERO = new MeterEntry(List.of(0.0, 0.0, 0.0), List.of(0L, 0L, 0L), 0, 0);

    private static final String UNTIL = "until.us";
    private static final String WRITER = "writer";
    private static final String SET = ".set.us";
    // Release 1.1 leaves a request under this prefix until a window applies it.
    private static final String REQUESTED = "requested.";

    /** Reads an entry, and throws an IllegalArgumentException if it is damaged. */
    static MeterEntry of(Map<String, Double> numbers) {
        boolean importSet = numbers.containsKey(REQUESTED + Meter.IMPORT);
        boolean exportSet = numbers.containsKey(REQUESTED + Meter.EXPORT);
        if (!importSet && !exportSet && !numbers.keySet().containsAll(List.of(Meter.IMPORT, Meter.EXPORT))) {
            throw new IllegalArgumentException("a total is missing");
        }
        boolean anew = importSet && exportSet;
        List<Double> totals = Meter.TOTALS.stream()
                .map(name -> numbers.getOrDefault(REQUESTED + name, anew ? 0 : numbers.getOrDefault(name, 0.0)))
                .toList();
        if (!totals.stream().allMatch(total -> total >= 0 && Double.isFinite(total))) {
            throw new IllegalArgumentException("they are " + totals);
        }
        return new MeterEntry(
                totals,
                Meter.TOTALS.stream().map(name -> whole(numbers, name + SET)).toList(),
                anew ? 0 : whole(numbers, UNTIL),
                whole(numbers, WRITER));
    }

    private static long whole(Map<String, Double> numbers, String name) {
        return numbers.getOrDefault(name, 0.0).longValue();
    }

    /** Release 1.1 does not say, but if it counted after our request, it went on from that. */
    long setMicrosOf(int total, long oursMicros) {
        return writer == 0 && untilMicros > oursMicros ? oursMicros : setMicros.get(total);
    }

    Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (int i = 0; i < totals.size(); i++) {
            numbers.put(Meter.TOTALS.get(i), totals.get(i));
            if (setMicros.get(i) != 0) {
                numbers.put(Meter.TOTALS.get(i) + SET, (double) setMicros.get(i));
            }
        }
        numbers.put(UNTIL, (double) untilMicros);
        numbers.put(WRITER, (double) writer);
        return numbers;
    }
}
