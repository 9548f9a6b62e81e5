package io.tsadc.kura.record;

import io.tsadc.kura.Rig;
import io.tsadc.kura.record.store.RecordInfo;
import io.tsadc.kura.record.store.RecordStore;
import io.tsadc.kura.state.CrashDisk;
import io.tsadc.simulator.VirtualClock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Records dips on a disk that has room for four records. Before every operation on them it starts a second store on the
 * disk as a power cut would leave it, cuts that one's repair too, and holds what is left against the input.
 */
final class RecordCrashCampaign {
    private static final double[] DIPS = {0.6, 1.0, 2.2, 3.2, 4.2, 5.2, 6.2};
    private static final long CAPACITY_BYTES = 125_000;
    // The time between two syncs, and what a block of frames and the finding of a dip take.
    private static final double UNSYNCED_SECONDS = 0.33;

    final List<String> findings = new ArrayList<>();
    long cuts;

    private final CrashDisk disk = new CrashDisk();
    private final Rig rig = new Rig(disk);
    private final Path folder = rig.stateFolder.resolve("records");
    private final Mains mains = new Mains();
    private final Random random;

    RecordCrashCampaign(long seed, String... sabotage) {
        this.random = new Random(seed);
        disk.sabotage(sabotage);
    }

    RecordCrashCampaign run() {
        for (double at : DIPS) {
            mains.change("1", at, 0.05, 0.5);
        }
        mains.wire(rig);
        disk.setCapacityBytes(CAPACITY_BYTES);
        rig.configure("a", Mains.JOB + "|record.before.ms=100|record.after.ms=500");
        rig.run(0.1);
        disk.observe((operation, path) -> {
            if (path.startsWith(folder) && findings.isEmpty()) {
                cutBefore(operation);
            }
        });
        rig.run(7.5);
        if (findings.isEmpty() && Records.column(rig, "id").contains("1")) {
            findings.add("no record had to make room");
        }
        return this;
    }

    private void cutBefore(String operation) {
        try {
            CrashDisk first = disk.ifPowerWereCut(random.nextLong());
            if (first.list(folder).values().stream().mapToLong(Long::longValue).sum() > CAPACITY_BYTES * 0.9) {
                throw new AssertionError("the records take more than their room");
            }
            first.setCapacityBytes(1 << 30);
            first.cutAfter(random.nextInt(40));
            start(first).close();
            check(first.afterPowerCut(random.nextLong()));
            cuts++;
        } catch (IOException | AssertionError e) {
            findings.add("a cut before " + operation + " at " + rig.clock.nanos() / 1e9 + " s: " + e);
        }
    }

    private RecordStore start(CrashDisk on) {
        VirtualClock clock = new VirtualClock();
        RecordStore store = new RecordStore(on, folder, clock);
        clock.sleepNanos(1_000_000);
        return store;
    }

    private void check(CrashDisk after) throws IOException {
        RecordStore store = start(after);
        List<RecordInfo> listed = store.after(0).toList();
        List<Cff> records = new ArrayList<>();
        for (RecordInfo info : listed) {
            Cff record = new Cff(store.read(info.id(), 0, 1 << 20).orElseThrow().bytes());
            mains.assertEqualsInput(record);
            require(!record.complete() || record.frames > 0.6 * Mains.RATE_HZ, "a short record is called complete");
            records.add(record);
        }
        Map<String, Long> files = after.list(folder);
        files.remove("lock");
        require(files.size() == listed.size(), "not all of " + files + " are listed");
        require(records.stream().map(Cff::firstIndex).distinct().count() == records.size(), "a record is there twice");
        // The latest one is never the one that makes room.
        rig.gateway
                .job("a")
                .orElseThrow()
                .records()
                .latest()
                .ifPresent(latest -> require(listed.contains(latest), latest + " was listed, and is gone"));

        double safeSeconds = rig.clock.nanos() / 1e9 - Mains.START_SECONDS - UNSYNCED_SECONDS;
        for (double at : DIPS) {
            double from = at * Mains.RATE_HZ;
            double to = Math.min(at + 0.5, safeSeconds) * Mains.RATE_HZ;
            boolean kept =
                    records.stream().anyMatch(one -> one.firstIndex() < from && one.firstIndex() + one.frames >= to);
            require(kept || to <= from || at < safeSeconds - 2, "the dip at " + at + " s is missing");
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
