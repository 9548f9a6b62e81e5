package io.tsadc.acquisition;

import io.tsadc.acquisition.internal.admission.Limits;
import io.tsadc.acquisition.internal.bus.BusSelector;
import io.tsadc.acquisition.internal.bus.ProviderStates;
import io.tsadc.acquisition.internal.bus.Session;
import io.tsadc.hal.Board;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Bus;
import io.tsadc.hal.BusNotice;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The acquisition engine. It follows the buses that it is given, and never closes them. All methods may be called from
 * any thread. While it has a bus it runs two daemon threads, so close it.
 */
public final class Engine implements Acquisition, AutoCloseable {
    private final Limits limits;
    private final BusSelector buses;
    private final List<BusNotice> notices = new CopyOnWriteArrayList<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private volatile Consumer<String> verbose = line -> {};
    private volatile String noBusReason = ProviderStates.SWITCHED_OFF;

    /** Makes an engine without a bus, whose buffers may take a quarter of the heap. */
    public Engine() {
        this(Runtime.getRuntime().maxMemory() / 4);
    }

    public Engine(long memoryLimitBytes) {
        limits = new Limits(memoryLimitBytes);
        buses = new BusSelector(limits, line -> verbose.accept(line), this::tellListeners);
    }

    /** Makes an engine on one bus. */
    public static Engine on(Bus bus) {
        Engine engine = new Engine();
        engine.addBus(bus);
        return engine;
    }

    /**
     * Offers a bus. If it displaces the one in use, all work on that one fails as {@link ErrorCode#NO_BUS}. If its
     * drain cannot be opened, that is a notice, and it is tried again each second.
     */
    public void addBus(Bus bus) {
        buses.change(offered -> offered.add(bus));
    }

    /** Withdraws a bus. When this returns, the engine has stopped its boards and will not touch it again. */
    public void removeBus(Bus bus) {
        buses.change(offered -> offered.remove(bus));
    }

    /** Sets what {@link #requireBus()} gives as the reason while no bus is offered and there is no notice. */
    public void setNoBusReason(String reason) {
        if (!reason.equals(noBusReason)) {
            noBusReason = reason;
            tellListeners();
        }
    }

    private void tellListeners() {
        listeners.forEach(Runnable::run);
    }

    public void addNotice(BusNotice notice) {
        notices.add(notice);
        tellListeners();
    }

    public void removeNotice(BusNotice notice) {
        notices.remove(notice);
        tellListeners();
    }

    /** Sends a line for each start and stop of a board to a consumer, on the engine's thread. Silent by default. */
    public void setVerbose(Consumer<String> lines) {
        verbose = lines;
    }

    private Session session() {
        return buses.session()
                .orElseThrow(() -> new TsadcException(ErrorCode.NO_BUS, "there is no bus: " + whyNoBus()));
    }

    private String whyNoBus() {
        List<BusNotice> faults = notices();
        if (!faults.isEmpty()) {
            return faults.stream()
                    .map(notice -> "TS-ADC " + notice.source().label() + ": " + notice.detail())
                    .collect(Collectors.joining("; "));
        }
        return buses.best().map(bus -> bus.description() + " is being opened").orElse(noBusReason);
    }

    @Override
    public Optional<BusInfo> bus() {
        return buses.session().map(Session::info);
    }

    @Override
    public BusInfo requireBus() {
        return session().info();
    }

    @Override
    public List<BusNotice> notices() {
        List<BusNotice> all = new ArrayList<>(notices);
        buses.notice().ifPresent(all::add);
        return List.copyOf(all);
    }

    @Override
    public List<BoardInfo> boards() {
        return Board.probeAll(session().bus()).stream().map(Board::info).toList();
    }

    @Override
    public Board board(int slot) {
        return Board.at(session().bus(), slot);
    }

    @Override
    public Plan plan(Request request, boolean streaming) {
        return session().plan(request, streaming);
    }

    @Override
    public int highestRateHz(int board, List<Integer> channels) {
        BoardInfo info = board(board).info();
        BoardModel model = info.model();
        int wordsPerSecond = (int) session().capacity().maxWordsPerSecond(info);
        int groups = channels.stream().mapToInt(model::groupsFor).max().orElse(1);
        return Math.min(model.maxGroupsPerSecond(), wordsPerSecond / model.groupSize()) / groups;
    }

    @Override
    public Capture start(Request request, int samples) {
        return session().capture(request, samples, false);
    }

    @Override
    public Capture sampleOnce(Request request) {
        return session().capture(request, 1, true);
    }

    @Override
    public Stream stream(Request request, int extraFrames) {
        return session().stream(request, extraFrames);
    }

    @Override
    public Reservation reserve(long bytes) {
        return limits.reserve(bytes);
    }

    @Override
    public long freeBytes() {
        return limits.freeBytes();
    }

    @Override
    public int busBudget() {
        return limits.busBudget();
    }

    @Override
    public void setBusBudget(int wordsPerSecond) {
        limits.setBusBudget(wordsPerSecond);
        tellListeners();
    }

    @Override
    public void addListener(Runnable listener) {
        listeners.add(listener);
    }

    @Override
    public void removeListener(Runnable listener) {
        listeners.remove(listener);
    }

    /** Fails all work as {@link ErrorCode#NO_BUS}, stops the boards and ends the engine's threads. */
    @Override
    public void close() {
        buses.change(List::clear);
    }
}
