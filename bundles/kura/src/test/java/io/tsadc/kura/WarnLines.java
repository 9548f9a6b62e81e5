package io.tsadc.kura;

import io.tsadc.hal.time.Clock;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.slf4j.Logger;

/** Keeps the WARN and ERROR lines that are logged on the test's thread, and so by all workers on a virtual clock. */
public final class WarnLines {
    private static final ThreadLocal<WarnLines> CURRENT = new ThreadLocal<>();

    public static final Logger LOGGER = (Logger) Proxy.newProxyInstance(
            Logger.class.getClassLoader(), new Class<?>[] {Logger.class}, (logger, method, arguments) -> {
                WarnLines kept = CURRENT.get();
                if (kept != null && List.of("warn", "error").contains(method.getName())) {
                    kept.lines.add(new Line(kept.clock.nanos() / 1e9, Arrays.deepToString(arguments)));
                }
                return method.getReturnType() == boolean.class ? false : null;
            });

    private record Line(double seconds, String text) {}

    private final Clock clock;
    private final List<Line> lines = new ArrayList<>();

    /** Takes over from the one that was made before on this thread. */
    public WarnLines(Clock clock) {
        this.clock = clock;
        CURRENT.set(this);
    }

    /** Returns the times of the lines that are about this job, or about none. */
    public List<Double> seconds(String job) {
        return lines.stream()
                .filter(line -> !line.text().startsWith("[Job") || line.text().contains("['" + job + "'"))
                .map(Line::seconds)
                .toList();
    }
}
