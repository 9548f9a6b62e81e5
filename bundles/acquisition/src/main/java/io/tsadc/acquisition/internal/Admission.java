package io.tsadc.acquisition.internal;

import io.tsadc.hal.Board;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decides whether a demand can run beside the streams that there are. The caller holds the queue's lock. */
final class Admission {
    private final List<Reader> readers;
    private final int budget;

    Admission(List<Reader> readers, int budget) {
        this.readers = readers;
        this.budget = budget;
    }

    /** Returns the claim that streams hold on a board. */
    Optional<Claim> claimOn(int slot) {
        return streamsOn(slot).stream()
                .flatMap(reader -> reader.claim().stream())
                .findFirst();
    }

    /** Returns the demand whose scan would serve this one, which may be itself; or throws. */
    Demand leadFor(Demand demand, boolean streaming) {
        Optional<Claim> claim = claimOn(demand.slot());
        if (claim.isPresent() && demand.fits(claim.get().lead())) {
            return claim.get().lead();
        }
        if (claim.isPresent()
                && !(streaming && !claim.get().started() && claim.get().lead().fits(demand))) {
            throw cannotShare(claim.get().lead());
        }
        checkBudget(demand);
        return demand;
    }

    void checkBudget(Demand demand) {
        double others = wordsPerSecondBeside(demand.slot());
        if (demand.wordsPerSecond() + others <= budget) {
            return;
        }
        int scanned = demand.pacing().wordsPerScan();
        long maxHz = (long) ((budget - others) / scanned);
        throw new TsadcException(
                others == 0 ? ErrorCode.BAD_PARAMETER : ErrorCode.BUSY,
                "scanning channels 0 to " + (scanned - 1) + " at "
                        + Text.number(demand.request().rateHz())
                        + " Hz takes " + Math.round(demand.wordsPerSecond()) + " words/s"
                        + (others == 0 ? "" : " and other boards take " + Math.round(others))
                        + ", but bus.budget is " + budget + ": "
                        + (maxHz > 0 ? "lower the rate to " + maxHz + " Hz" : "slow the other boards")
                        + ", or raise the budget");
    }

    double wordsPerSecondBeside(int slot) {
        return IntStream.range(0, Board.SLOTS)
                .filter(other -> other != slot)
                .mapToDouble(other -> claimOn(other)
                        .map(claim -> claim.lead().wordsPerSecond())
                        .orElse(0.0))
                .sum();
    }

    private List<Reader> streamsOn(int slot) {
        return readers.stream()
                .filter(reader -> reader instanceof StreamReader
                        && !reader.ended()
                        && reader.demand().slot() == slot)
                .toList();
    }

    private TsadcException cannotShare(Demand lead) {
        String owners = streamsOn(lead.slot()).stream()
                .map(reader -> reader.demand().request().owner())
                .filter(owner -> !owner.isEmpty())
                .map(Text::quote)
                .collect(Collectors.joining(", "));
        Pacing scan = lead.pacing();
        return new TsadcException(
                ErrorCode.BUSY,
                "board " + lead.slot() + " is streaming channels 0 to " + (scan.wordsPerScan() - 1) + " in range "
                        + scan.range().label() + " at " + Text.number(scan.rateHz() * scan.stride()) + " Hz"
                        + (owners.isEmpty() ? "" : " for " + owners)
                        + ": to share it use that range, those channels, that rate or a whole fraction of it, and no"
                        + " external trigger; or use another board");
    }
}
