package io.tsadc.kura.record;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.kura.Rig;
import io.tsadc.kura.state.CrashDisk;
import io.tsadc.kura.state.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cuts the power while records are written, and again while they are repaired. */
class RecordCrashTest {
    private static final Path GOLDEN = Path.of("src/test/resources/record-1");

    private static Rig supplyThatFails(Mains mains) {
        Rig rig = new Rig(new CrashDisk());
        mains.change("2", 4.2, 9, 0.6).change("123", 4.6, 9, 0).wire(rig);
        rig.configure("a", Mains.JOB);
        rig.run(Mains.START_SECONDS + 5.6);
        rig.cutPower();
        new Mains().wire(rig);
        rig.startBundle();
        rig.run(3);
        return rig;
    }

    @Test
    void shouldKeepTheFailureOfItsOwnSupply() {
        Mains mains = new Mains();
        Rig rig = supplyThatFails(mains);

        Cff record = Records.only(rig);
        mains.assertEqualsInput(record);
        assertThat(record.causes()).containsExactly("dip", "dip", "interruption");
        assertThat(record.firstIndex() / record.rateHz).isBetween(3.7, 3.73);
        assertThat((record.firstIndex() + record.frames) / record.rateHz).isBetween(5.28, 5.6);
        assertThat(rig.out.events("a", "record"))
                .singleElement()
                .satisfies(event ->
                        assertThat(event.facts()).containsEntry("cause", "dip").containsEntry("complete", false));
    }

    /** The system property {@code crash.seeds} runs more seeds. */
    @Test
    void shouldLeaveOnlyTrueRecordsAfterACutAtAnyOperation() {
        long cuts = 0;
        for (long seed = 0; seed < Long.getLong("crash.seeds", 2); seed++) {
            RecordCrashCampaign campaign = new RecordCrashCampaign(seed).run();
            assertThat(campaign.findings).isEmpty();
            cuts += campaign.cuts;
        }
        System.out.println("The crash campaign made " + cuts + " cuts in records");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sync", "syncFolder", "rename"})
    void shouldFailWithout(String operation) {
        assertThat(new RecordCrashCampaign(0, operation).run().findings).isNotEmpty();
    }

    /** These files were read with python-comtrade, so the writer must keep giving the same. */
    @Test
    void shouldWriteWhatAnIndependentReaderHasRead() throws IOException {
        Rig rig = new Rig(new CrashDisk());
        new Mains().change("2", 1, 0.04, 0.6).wire(rig);
        rig.configure("a", Mains.JOB + "|record.before.ms=40|record.after.ms=40");
        rig.run(2);
        // This file ends 50 ms too soon, before its dip was seen to end.
        assertSame(Records.fetch(rig, 1), "00000001-a.cff", 80);

        Rig cut = new Rig(new CrashDisk());
        new Mains().change("2", 1, 9, 0.6).wire(cut);
        cut.configure("a", Mains.JOB + "|record.before.ms=40");
        cut.run(1.5);
        cut.cutPower();
        cut.startBundle();
        assertSame(Records.fetch(cut, 1), "00000002-a.cff", 0);
    }

    private static void assertSame(byte[] written, String name, int furtherFrames) throws IOException {
        Cff golden = new Cff(Files.readAllBytes(GOLDEN.resolve(name)));
        Cff now = new Cff(written);
        assertThat(now.frames).isEqualTo(golden.frames + furtherFrames);
        assertThat(String.join("\n", now.cfg).replace(now.frames + "\n", golden.frames + "\n"))
                .isEqualTo(String.join("\n", golden.cfg));
        assertThat(now.inf.keySet()).containsAll(golden.inf.keySet());
        for (int column = 0; column < golden.codes.length; column++) {
            assertThat(now.codes[column]).startsWith(golden.codes[column]);
        }
    }

    @Test
    void shouldListAndRepairFilesOfVersion1() throws IOException {
        CrashDisk disk = new CrashDisk();
        Rig rig = new Rig(disk);
        Path folder = rig.stateFolder.resolve("records");
        byte[] whole = Files.readAllBytes(GOLDEN.resolve("00000001-a.cff"));
        disk.makeFolders(folder);
        for (Map.Entry<String, Long> file : Disk.system().list(GOLDEN).entrySet()) {
            disk.open(folder.resolve(file.getKey())).write(0, Files.readAllBytes(GOLDEN.resolve(file.getKey())));
        }
        rig.run(1);

        assertThat(Records.column(rig, "complete")).containsExactly("true", "false", "false");
        assertThat(Records.fetch(rig, 1)).isEqualTo(whole);
        new Mains().change("2", 1, 9, 0.6).assertEqualsInput(Records.all(rig).get(2));
    }
}
