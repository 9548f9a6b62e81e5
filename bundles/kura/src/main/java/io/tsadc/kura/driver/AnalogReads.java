package io.tsadc.kura.driver;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.acquisition.Capture;
import io.tsadc.acquisition.CaptureException;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Request;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** One frame for each board and range among the analog points of a read, all started before any is waited for. */
final class AnalogReads {
    private static final double RATE_HZ = 1000;
    private static final long TIMEOUT_NANOS = 3_000_000_000L;

    private record Group(int board, String range) {}

    private final Acquisition acquisition;
    private final Clock clock;
    private final long startNanos;
    private final Map<Group, Capture> captures = new HashMap<>();

    AnalogReads(Acquisition acquisition, Clock clock, List<Point> points) {
        this.acquisition = acquisition;
        this.clock = clock;
        this.startNanos = clock.nanos();
        points.stream()
                .filter(Point::analog)
                .collect(Collectors.groupingBy(AnalogReads::groupOf, LinkedHashMap::new, Collectors.toList()))
                .forEach((group, members) -> tryStart(members).ifPresent(capture -> captures.put(group, capture)));
    }

    private static Group groupOf(Point point) {
        return new Group(point.board(), point.range());
    }

    // If a group is refused, each of its points is tried alone, so that only the bad ones fail.
    private Optional<Capture> tryStart(List<Point> members) {
        try {
            return Optional.of(start(members));
        } catch (TsadcException e) {
            return Optional.empty();
        }
    }

    private Capture start(List<Point> members) {
        Point first = members.get(0);
        Request request = Request.of(
                first.board(), members.stream().map(Point::number).distinct().toList(), RATE_HZ);
        return acquisition.sampleOnce(first.inputRange().map(request::withRange).orElse(request));
    }

    /** Returns a frame that has the point's channel. */
    Frames frameOf(Point point) {
        Capture shared = captures.get(groupOf(point));
        Capture capture = shared == null ? start(List.of(point)) : shared;
        if (!capture.awaitDone(Duration.ofNanos(TIMEOUT_NANOS - (clock.nanos() - startNanos)))) {
            capture.cancel();
        }
        try {
            return capture.await();
        } catch (CaptureException e) {
            throw e.code() != ErrorCode.CANCELLED
                    ? e
                    : new TsadcException(
                            ErrorCode.TIMED_OUT,
                            "board " + point.board()
                                    + " was busy for 3 s with a capture that lacks this channel or range:"
                                    + " add the channel to that job, or read later",
                            e);
        }
    }
}
