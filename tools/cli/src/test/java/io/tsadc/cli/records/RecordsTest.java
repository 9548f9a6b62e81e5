package io.tsadc.cli.records;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.mqtt.Client;
import io.tsadc.cli.mqtt.Messages;
import io.tsadc.cli.mqtt.Subscription;
import io.tsadc.cli.mqtt.TestBroker;
import io.tsadc.wire.Payload;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordsTest {
    private static final String FIRST = "plant-line1_feeder_simulated_20270115T080000.510Z_1-dip";
    /** Two whole pieces and a short one. */
    private static final int LONG = 12_000;

    private static TestBroker broker;
    private static FakeRecorder gateway;

    private final StringWriter printed = new StringWriter();
    private final Progress progress = new Progress(new PrintWriter(printed), new PrintWriter(printed), true);

    @TempDir
    Path parent;

    private Path out;

    @BeforeAll
    static void start() throws IOException {
        broker = new TestBroker();
        gateway = new FakeRecorder(broker);
    }

    @BeforeEach
    void reset() {
        out = parent.resolve("a/out");
        gateway.records.clear();
        gateway.requests.clear();
        gateway.fault = (request, reply) -> reply;
    }

    @AfterAll
    static void stop() throws Exception {
        gateway.close();
        broker.close();
    }

    private static Client run(String... options) {
        List<String> words = new ArrayList<>(List.of("records", "--broker", broker.url()));
        words.addAll(List.of("--account", "plant", "--client", "line1"));
        words.addAll(List.of(options));
        return Client.run(words.toArray(String[]::new));
    }

    private Client fetch(String format) {
        return run("--out", out.toString(), "--format", format);
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(out)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private static Link link(Duration timeout) throws IOException {
        return new Link(BrokerAddress.at(broker.url()), FakeRecorder.GATEWAY, timeout);
    }

    private Fetcher fetcher(Link link, Duration patience) throws IOException {
        return new Fetcher(
                link, new RecordFolder(out, "plant/line1", Format.CFF), new Retries(patience, progress), progress);
    }

    private static List<Entry> listed() throws Exception {
        try (Link link = link(Duration.ofSeconds(30))) {
            Catalog catalog = new Catalog(null);
            catalog.update(link);
            return catalog.entries();
        }
    }

    @Test
    void shouldListEveryPageOfAJob() {
        for (int id = 1; id <= 8; id++) {
            gateway.add(id, id == 4 ? "pump" : "feeder", id, 100);
        }

        List<String> lines = run("--job", "feeder").out().lines().toList();

        assertThat(lines.stream().map(line -> line.strip().split(" ")[0]))
                .containsExactly("ID", "1", "2", "3", "5", "6", "7", "8");
        assertThat(lines.get(2)).contains("2027-01-1", "feeder  dip", "2 kB  SIMULATED  CUT SHORT  l1 fell to 115 V");
        assertThat(run("--job", "Feeder").err()).contains("no records of a job named 'Feeder'");
    }

    @Test
    void shouldForgetTheRecordsThatNewOnesPushedOut() throws Exception {
        gateway.add(1, "feeder", 1, 10);
        gateway.add(2, "feeder", 2, 10);
        try (Link link = link(Duration.ofSeconds(30))) {
            Catalog catalog = new Catalog("feeder");
            catalog.update(link);
            gateway.add(3, "feeder", 3, 10);
            gateway.drop(1);
            catalog.update(link);

            assertThat(catalog.entries()).extracting(Entry::id).containsExactly(2L, 3L);
        }
    }

    @Test
    void shouldFetchEachRecordOnceAndMakeOtherFormatsFromIt() throws IOException {
        byte[] file = gateway.add(1, "feeder", 0, LONG);
        assertThat(fetch("cff").out().strip())
                .isEqualTo(out.resolve(FIRST + ".cff").toString());
        assertThat(out.resolve(FIRST + ".cff")).hasBinaryContent(file);
        gateway.requests.clear();

        assertThat(fetch("cff").out()).isEmpty();
        assertThat(fetch("1999").out()).hasLineCount(2);
        Files.delete(out.resolve(FIRST + ".cfg"));
        assertThat(fetch("1999").out()).as("a pair that a kill left half").hasLineCount(1);

        assertThat(gateway.pieces()).isEmpty();
        assertThat(files()).containsExactly(FIRST + ".cff", FIRST + ".cfg", FIRST + ".dat");
    }

    @Test
    void shouldWriteAllChannelsToOneCsvOrWavFile() throws Exception {
        gateway.add(1, "feeder", 0, 4000);
        fetch("csv");
        fetch("wav");

        List<String> rows = Files.readAllLines(out.resolve(FIRST + ".csv"));
        assertThat(rows).hasSize(4001).startsWith("time,seconds from trigger,u1 (V),i1 (A),seconds of i1");
        String[] cells = rows.get(2001).split(",");
        assertThat(cells).startsWith("2027-01-15T08:00:00.500000Z", "-0.010000").endsWith("-0.009991");
        assertThat(Double.parseDouble(cells[2])).isCloseTo(115 * Math.sqrt(2), within(0.01));
        assertThat(Double.parseDouble(cells[3])).isCloseTo(10 * Math.sqrt(2), within(0.001));
        try (AudioInputStream wav =
                AudioSystem.getAudioInputStream(out.resolve(FIRST + ".wav").toFile())) {
            assertThat(wav.getFormat().toString()).contains("4000.0 Hz", "stereo");
            assertThat(wav.getFrameLength()).isEqualTo(4000);
            assertThat(wav.readNBytes(4)).as("20817 and 30284").containsExactly(0x51, 0x51, 0x4c, 0x76);
        }
        JsonObject json = JsonParser.parseString(Files.readString(out.resolve(FIRST + ".json")))
                .getAsJsonObject();
        assertThat(json.toString())
                .contains(
                        "\"source\":\"simulator\"",
                        "\"trigger.time\":\"2027-01-15T08:00:00.510000Z\"",
                        "{\"delay.us\":9.0,\"name\":\"i1\",\"offset\":-1.0,\"scale\":5.0E-4,\"unit\":\"A\"}");
    }

    @Test
    void shouldWriteThe1999FormInAscii() throws IOException {
        byte[] file = CffFile.of(
                Messages.START_US,
                10,
                header -> header.replace("u1,,,V", "Öl，д,,,m/s²").replace(",A,", ",µΩ/°C,"));
        gateway.add(1, "feeder", "dip", Messages.START_US, file);

        fetch("1999");

        assertThat(Files.readString(out.resolve(FIRST + ".cfg"), US_ASCII)).isEqualTo("""
                        gateway,feeder,1999
                        2,2A,0D
                        1,Ol u434,,,m/s2,0.015625,0,0,-32767,32767,1,1,P
                        2,i1,,,uOhm/degC,5.0E-4,-1,9,-32767,32767,1,1,P
                        60
                        1
                        4000,0000000010
                        15/01/2027,08:00:00.000000
                        15/01/2027,08:00:00.510000
                        BINARY
                        1
                        """.replace("\n", "\r\n"));
        assertThat(out.resolve(FIRST + ".dat"))
                .hasBinaryContent(Arrays.copyOfRange(file, file.length - 120, file.length));
    }

    @Test
    void shouldKeepEveryNameInsideTheFolder() throws IOException {
        gateway.add(1, "../../up", "/../..\\x\u001b[2J", Messages.START_US, CffFile.of(10));

        assertThat(fetch("cff").status()).isZero();

        assertThat(files()).containsExactly("plant-line1_up_simulated_20270115T080000.510Z_1-x-2J.cff");
        try (Stream<Path> all = Files.walk(parent)) {
            assertThat(all.filter(Files::isRegularFile)).hasSize(1);
        }
        assertThat(run().out()).doesNotContain("\u001b");
    }

    @Test
    void shouldGoOnWhereAnEarlierRunGaveUp() throws Exception {
        byte[] file = gateway.add(1, "feeder", 0, LONG);
        List<Entry> entries = listed();
        // A refusal ends a run as silence does, and needs no time-out.
        gateway.fault = (request, reply) -> request.startsWith("1@0") ? reply : FakeRecorder.refusal(500, "slow disk");
        try (Link link = link(Duration.ofSeconds(30))) {
            assertThat(fetcher(link, Duration.ZERO).fetch(entries)).isEqualTo(entries);
        }
        assertThat(files()).containsExactly("." + FIRST + ".cff.part");
        assertThat(printed.toString()).contains("[##########--------------] 45%  66 kB of 145 kB", "slow disk");
        reset();
        gateway.add(1, "feeder", 0, LONG);

        assertThat(fetch("cff").status()).isZero();

        assertThat(gateway.pieces()).hasSize(2).startsWith("1@65536+65536");
        assertThat(files()).containsExactly(FIRST + ".cff");
        assertThat(out.resolve(FIRST + ".cff")).hasBinaryContent(file);
    }

    @Test
    void shouldAskForSmallerPiecesWhenLargeOnesNeverCome() throws Exception {
        byte[] file = gateway.add(1, "feeder", 0, 6000);
        List<Entry> entries = listed();
        gateway.fault = (request, reply) -> request.equals("1@0+65536") ? null : reply;

        try (Link link = link(Duration.ofMillis(500))) {
            assertThat(fetcher(link, Duration.ofMinutes(1)).fetch(entries)).isEmpty();
        }

        assertThat(out.resolve(FIRST + ".cff")).hasBinaryContent(file);
        assertThat(printed.toString()).contains("is broken", "answers again");
    }

    @Test
    void shouldGiveUpOnASilentGateway() throws Exception {
        gateway.add(1, "feeder", 0, 10);
        List<Entry> entries = listed();
        gateway.fault = (request, reply) -> null;

        try (Link link = link(Duration.ofMillis(100))) {
            assertThatThrownBy(() -> fetcher(link, Duration.ZERO).fetch(entries))
                    .isInstanceOf(Link.BrokenException.class);
        }
        assertThat(files()).isEmpty();
    }

    @Test
    void shouldStartAgainWhenWhatWasSavedIsDamaged() throws IOException {
        byte[] file = gateway.add(1, "feeder", 0, 100);
        Files.write(Files.createDirectories(out).resolve("." + FIRST + ".cff.part"), new byte[9000]);

        assertThat(fetch("cff").status()).isZero();

        assertThat(files()).containsExactly(FIRST + ".cff");
        assertThat(out.resolve(FIRST + ".cff")).hasBinaryContent(file);
    }

    @Test
    void shouldSaveTheGoodRecordsAndNameEachBadOne() throws IOException {
        Files.write(Files.createDirectories(out).resolve(FIRST + ".cff"), new byte[0]);
        for (int id = 1; id <= 7; id++) {
            gateway.add(id, "feeder", id - 1, 100);
        }
        byte[] whole = CffFile.of(100);
        gateway.add(4, "feeder", "dip", Messages.START_US, Arrays.copyOf(whole, whole.length - 12));
        gateway.add(5, "feeder", "dip", Messages.START_US + 1, whole);
        AtomicInteger slow = new AtomicInteger();
        gateway.fault = (request, reply) -> switch (request.charAt(0)) {
            case '2' -> new Payload(null, reply.metrics(), new byte[reply.body().length]);
            case '3' -> FakeRecorder.refusal(404, "no such record");
            case '6' -> slow.getAndIncrement() == 0 ? FakeRecorder.refusal(500, "slow disk") : reply;
            default -> reply;
        };

        Client client = fetch("cff");

        assertThat(client.status()).isEqualTo(1);
        assertThat(client.out()).hasLineCount(2).contains("_6-dip.cff", "_7-dip.cff");
        assertThat(client.err())
                .contains(
                        "_1-dip.cff has 0 bytes",
                        "record 2 is not saved: its checksum",
                        "dropped record 3",
                        "record 4 is not saved: it has 1188 bytes of samples, but its header says 1200",
                        "record 5 is not saved: its cause is not at the listed time",
                        "4 of 7 records could not be saved");
    }

    @Test
    void shouldFollowThroughABrokenLinkAndAWipedFolder() throws Exception {
        gateway.add(7, "feeder", 0, 10);
        ExecutorService thread = Executors.newSingleThreadExecutor();
        try (Link link = link(Duration.ofSeconds(1))) {
            Follower follower = new Follower(link, null, new Retries(Subscription.FOR_EVER, progress), progress);
            Fetcher fetcher = fetcher(link, Subscription.FOR_EVER);
            follower.start();
            Future<?> following = thread.submit(() -> {
                follower.follow(fetcher::fetch, Duration.ofMillis(20));
                return null;
            });
            awaitPrinted("_7-dip.cff");
            gateway.close();
            awaitPrinted("is broken");
            gateway.add(8, "feeder", 1, 10);
            gateway.connect();
            awaitPrinted("_8-dip.cff");
            assertThat(gateway.requests).as("only what is new is listed").containsOnlyOnce("list 0");

            gateway.records.clear();
            gateway.add(7, "feeder", 60, 10);
            awaitPrinted("T080100.510Z_7-dip.cff");
            following.cancel(true);
        } finally {
            thread.shutdownNow();
        }
        assertThat(files()).hasSize(3);
    }

    private void awaitPrinted(String text) {
        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(10))
                .untilAsserted(() -> assertThat(printed.toString()).contains(text));
    }

    @Test
    void shouldExplainAnOlderGatewayABadListAndAFormatWithoutAFolder() {
        gateway.fault = (request, reply) -> FakeRecorder.refusal(404, "no such resource");
        assertThat(run().err()).contains("plant/line1 keeps no records; that needs tsadc 1.2");
        gateway.fault =
                (request, reply) -> FakeRecorder.json(Map.of("records", List.of(Map.of("time.us", 1, "id", "../1"))));
        assertThat(run().err()).contains("whose id is '../1'");
        assertThat(run("--format", "csv").err()).contains("add --out");
        assertThat(fetch("xls").err()).contains("'xls' is not one of [cff, 1999, csv, wav]");
    }
}
