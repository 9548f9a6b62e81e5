package io.tsadc.acquisition;

import io.tsadc.acquisition.internal.Limits;
import io.tsadc.acquisition.internal.Session;
import io.tsadc.hal.Board;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Bus;
import io.tsadc.hal.BusNotice;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The acquisition engine. It follows the buses that it is given, and never closes them. All methods may be called from
 * any thread. While it has a bus it runs two daemon threads, so close it.
 */
public final class Engine implements Acquisition, AutoCloseable {
    private final Limits limits;
    private final List<Bus> buses = new ArrayList<>();
    private final List<BusNotice> notices = new CopyOnWriteArrayList<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private volatile @Nullable Session session;
    private volatile Consumer<String> verbose = line -> {};
    private long serial;

    /** Makes an engine without a bus, whose buffers may take a quarter of the heap. */
    public Engine() {
        this(Runtime.getRuntime().maxMemory() / 4);
    }

    public Engine(long memoryLimitBytes) {
        limits = new Limits(memoryLimitBytes);
    }

    /** Makes an engine on one bus. */
    public static Engine on(Bus bus) {
        Engine engine = new Engine();
        engine.addBus(bus);
        return engine;
    }

    /** Offers a bus. If it displaces the one in use, all work on that one fails as {@link ErrorCode#NO_BUS}. */
    public synchronized void addBus(Bus bus) {
        buses.add(bus);
        followBestBus();
    }

    /** Withdraws a bus. When this returns, the engine has stopped its boards and will not touch it again. */
    public synchronized void removeBus(Bus bus) {
        buses.remove(bus);
        followBestBus();
    }

    private void followBestBus() {
        Bus best = buses.stream().min(Comparator.comparing(Bus::source)).orElse(null);
        Session old = session;
        if (Objects.equals(best, old == null ? null : old.bus())) {
            return;
        }
        session = null;
        if (old != null) {
            old.close();
        }
        if (best != null) {
            session = new Session(best, ++serial, limits, line -> verbose.accept(line));
        }
        listeners.forEach(Runnable::run);
    }

    public void addNotice(BusNotice notice) {
        notices.add(notice);
        listeners.forEach(Runnable::run);
    }

    public void removeNotice(BusNotice notice) {
        notices.remove(notice);
        listeners.forEach(Runnable::run);
    }

    /** Sends a line for each start and stop of a board to a consumer, on the engine's thread. Silent by default. */
    public void setVerbose(Consumer<String> lines) {
        verbose = lines;
    }

    private Session session() {
        Session current = session;
        if (current == null) {
            throw new TsadcException(
                    ErrorCode.NO_BUS,
                    "there is no bus: set host in io.tsadc.Hardware, or enabled in io.tsadc.Simulator");
        }
        return current;
    }

    @Override
    public Optional<BusInfo> bus() {
        return Optional.ofNullable(session).map(Session::info);
    }

    @Override
    public BusInfo requireBus() {
        return session().info();
    }

    @Override
    public List<BusNotice> notices() {
        return List.copyOf(notices);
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
        BoardModel model = board(board).info().model();
        int groups = channels.stream().mapToInt(model::groupsFor).max().orElse(1);
        return Math.min(model.maxGroupsPerSecond(), busBudget() / model.groupSize()) / groups;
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
        listeners.forEach(Runnable::run);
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
    public synchronized void close() {
        buses.clear();
        followBestBus();
    }
}
