package io.tsadc.acquisition.internal.admission;

import io.tsadc.acquisition.internal.reader.Reader;
import io.tsadc.acquisition.internal.scan.CommonScan;
import io.tsadc.acquisition.internal.scan.ScanSetup;
import io.tsadc.hal.Board;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decides whether a request can run beside the streams that there are, be they running or waiting. */
public final class Admission {
    private final List<Reader> streams;
    private final BusCapacity capacity;

    public Admission(List<Reader> readers, BusCapacity capacity) {
        this.streams = readers.stream()
                .filter(reader -> reader.streaming() && !reader.ended())
                .toList();
        this.capacity = capacity;
    }

    /** Returns the scan that would serve a request, or throws. Only a stream can have a streaming board restarted. */
    public ScanSetup scanFor(CheckedRequest checked, boolean streaming) {
        Optional<ScanSetup> present = presentScan(checked.slot());
        if (present.isEmpty()) {
            capacity.require(checked.ownScan(), neededBeside(checked.slot()), checked);
            return checked.ownScan();
        }
        if (checked.fits(present.get())) {
            return present.get();
        }
        ScanSetup common =
                neededWith(checked).filter(scan -> streaming).orElseThrow(() -> cannotShare(present.get(), streaming));
        capacity.require(common, neededBeside(checked.slot()), checked);
        return common;
    }

    /** Returns the scan that the streams of a request's board would need with it, if there is one. */
    public Optional<ScanSetup> neededWith(CheckedRequest checked) {
        List<CheckedRequest> all = new ArrayList<>(requestsOn(checked.slot()));
        all.add(checked);
        return CommonScan.of(all);
    }

    /** Returns the least that a board's streams need. The scan that runs may be more, after a stream has left it. */
    Optional<ScanSetup> neededOn(int slot) {
        return CommonScan.of(requestsOn(slot)).or(() -> runningOn(slot));
    }

    public List<ScanSetup> neededBeside(int slot) {
        return IntStream.range(0, Board.SLOTS)
                .filter(other -> other != slot)
                .mapToObj(this::neededOn)
                .flatMap(Optional::stream)
                .toList();
    }

    /** Returns the scan that a board's streams have, or are about to get. */
    private Optional<ScanSetup> presentScan(int slot) {
        return runningOn(slot)
                .filter(scan -> requestsOn(slot).stream().allMatch(checked -> checked.fits(scan)))
                .or(() -> neededOn(slot));
    }

    private Optional<ScanSetup> runningOn(int slot) {
        return streamsOn(slot).stream()
                .flatMap(reader -> reader.scan().stream())
                .findFirst();
    }

    public List<Reader> streamsOn(int slot) {
        return streams.stream().filter(reader -> reader.slot() == slot).toList();
    }

    private List<CheckedRequest> requestsOn(int slot) {
        return streamsOn(slot).stream().map(Reader::checked).toList();
    }

    public TsadcException cannotShare(ScanSetup scan, boolean streaming) {
        String owners = streamsOn(scan.slot()).stream()
                .map(Reader::owner)
                .filter(owner -> !owner.isEmpty())
                .map(Text::quote)
                .collect(Collectors.joining(", "));
        Pacing pacing = scan.pacing();
        return new TsadcException(
                ErrorCode.BUSY,
                "board " + scan.slot() + " is streaming channels 0 to " + scan.highestChannel() + " in range "
                        + pacing.range().label() + " at " + Text.number(pacing.rateHz() * pacing.stride()) + " Hz"
                        + (owners.isEmpty() ? "" : " for " + owners)
                        + (streaming
                                ? ": to share it use that range, and a rate that has a common multiple with theirs"
                                        + " which the board reaches on all the channels"
                                : ": to share it use that range, those channels, that rate or a whole fraction of it,"
                                        + " no higher scan rate, and no external trigger")
                        + "; or use another board");
    }
}
