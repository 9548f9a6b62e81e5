package io.tsadc.kura.request;

import com.google.gson.JsonObject;
import io.tsadc.acquisition.Acquisition;
import io.tsadc.acquisition.BusInfo;
import io.tsadc.hal.Board;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.DacRange;
import io.tsadc.hal.config.Quantity;
import io.tsadc.hal.config.Settings;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.gateway.Outputs;
import io.tsadc.telemetry.JobWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The requests under {@code boards}. */
final class BoardResources {
    private final Gateway gateway;
    private final Acquisition acquisition;

    BoardResources(Gateway gateway) {
        this.gateway = gateway;
        this.acquisition = gateway.acquisition();
    }

    /** Answers even without a bus, since that is when the problems matter most. */
    JsonObject list() {
        Optional<BusInfo> bus = acquisition.bus();
        List<BoardInfo> boards = bus.isPresent() ? acquisition.boards() : List.of();
        Json reply = new Json();
        bus.filter(info -> info.cycleNanos() > 0).ifPresent(info -> reply.with("cycle.us", info.cycleNanos() / 1e3));
        return reply.with("source", bus.map(info -> info.source().label()).orElse(JobWriter.NO_SOURCE))
                .withUnlessEmpty("bus", bus.map(BusInfo::description).orElse(""))
                .withUnlessEmpty("drain", bus.map(BusInfo::drain).orElse(""))
                .with("bus.budget", acquisition.busBudget())
                .with("outputs.enabled", gateway.outputs().enabled())
                .with("free.bytes", gateway.freeBytes())
                .with("problems", gateway.problems())
                .with("boards", boards.stream().map(BoardResources::describe).toList())
                .done();
    }

    private static JsonObject describe(BoardInfo board) {
        return new Json()
                .with("board", board.slot())
                .with("model", board.model().name())
                .with("channels", board.model().channels())
                .with("pld.revision", board.pldRevision())
                .with("jumpers", board.jumpers())
                .with("cycle.bits", board.wideCycles() ? 16 : 8)
                .done();
    }

    JsonObject inputs(int slot) {
        Board board = acquisition.board(slot);
        int bits = board.digitalInputs();
        return reply(slot)
                .with(
                        "inputs",
                        IntStream.range(0, Board.EXTRAS)
                                .mapToObj(i -> (bits >> i & 1) == 1)
                                .toList())
                .with(
                        "counters",
                        IntStream.range(0, Board.EXTRAS)
                                .mapToObj(board::counter)
                                .toList())
                .with("output", board.digitalOutput())
                .done();
    }

    JsonObject setOutput(String by, int slot, Settings body) {
        if (body.text("state", "").isEmpty()) {
            body.fault("state", "it is missing: send {\"state\":true} or {\"state\":false}");
        }
        boolean high = body.flag("state", false);
        Body.finish(body);
        gateway.outputs().setOutput(by, slot, high);
        return reply(slot).with("state", high).done();
    }

    JsonObject setDac(String by, int slot, int dac, Settings body) {
        boolean byCode = !body.text("code", "").isEmpty();
        if (byCode != body.text("volts", "").isEmpty()) {
            body.fault("code", "give either code or volts, as in {\"code\":2048,\"range\":\"0VU\"}");
        }
        int code = (int) body.whole("code", 0, 0, DacRange.MAX_CODE);
        double volts = body.parsed("volts", 0.0, text -> new Quantity(text, "V").value());
        DacRange range = body.parsed("range", DacRange.DAC_0VU, DacRange::parse);
        Body.finish(body);
        Outputs.DacValue set = byCode
                ? gateway.outputs().setDacCode(by, slot, dac, range, code)
                : gateway.outputs().setDacVolts(by, slot, dac, range, volts);
        return reply(slot)
                .with("dac", dac)
                .with("code", set.code())
                .with("range", range.label())
                .with("volts", set.volts())
                .done();
    }

    private Json reply(int slot) {
        return new Json()
                .with("source", acquisition.requireBus().source().label())
                .with("board", slot);
    }
}
