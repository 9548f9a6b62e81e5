package io.tsadc.benchmarks.soak;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Looks into the gateway's folder of records, whose samples are {@link Stamps}. */
final class RecordAudit {
    /** Small enough that most causes are thinned. */
    static final long QUOTA_BYTES = 16 << 20;

    private static final Pattern HEADER =
            Pattern.compile("(?s)\r\n1,\\w+,,,V,[^,]*,([^,]*),.*?\r\nsource=(\\w+)\r\n.*?DAT BINARY: (\\d+) ---\r\n");
    private static final int ROW_BYTES = 8 + 2 * Stamps.CHANNELS.size();

    private final Path folder;
    private final Findings findings;

    RecordAudit(Path folder, Findings findings) {
        this.folder = folder;
        this.findings = findings;
    }

    private List<File> files() {
        File[] files = folder.toFile().listFiles();
        return files == null ? List.of() : List.of(files);
    }

    private Stream<File> finished() {
        return files().stream().filter(file -> file.getName().endsWith(".cff"));
    }

    /** Returns how many records have been made, which is the highest id. */
    long made() {
        return finished()
                .mapToLong(file -> Long.parseLong(file.getName().split("-", 2)[0]))
                .max()
                .orElse(0);
    }

    void checkQuota() {
        long bytes = files().stream().mapToLong(File::length).sum();
        findings.add(Findings.Type.EXCESS_RECORD_BYTES, Math.max(0, bytes - QUOTA_BYTES), folder.toString());
    }

    /** Takes what has happened since {@link #made} gave {@code madeBefore}, if each cause needs its own record. */
    void checkCauses(long causes, long missed, long madeBefore) {
        long made = made() - madeBefore;
        findings.add(
                Findings.Type.UNACCOUNTED_CAUSES,
                Math.abs(causes - made - missed),
                causes + " causes gave " + made + " records, and " + missed + " were counted as missed");
    }

    /** Checks that the scans of each record follow each other, and returns how many samples that were. */
    long checkSamples() throws IOException {
        long samples = 0;
        for (File file : finished().toList()) {
            byte[] bytes = Files.readAllBytes(file.toPath());
            Matcher header = HEADER.matcher(new String(bytes, ISO_8859_1));
            if (header.find() && Long.parseLong(header.group(3)) == bytes.length - header.end()) {
                ByteBuffer rows = ByteBuffer.wrap(bytes).position(header.end()).slice();
                samples += check(rows.order(ByteOrder.LITTLE_ENDIAN), header, file.getName());
            } else {
                findings.add(Findings.Type.WRONG_SAMPLES, 1, "the counts of " + file.getName());
            }
        }
        return samples;
    }

    private long check(ByteBuffer rows, Matcher header, String name) {
        // Unsigned 16-bit codes are lowered by 32768, and the lowest of them is then written as the next one.
        int shift = header.group(1).equals("0") ? 0 : Short.MIN_VALUE;
        int cycle = Stamps.cycle(header.group(2));
        int frames = rows.limit() / ROW_BYTES;
        long firstScan = 0;
        for (int column = 0; column < Stamps.CHANNELS.size(); column++) {
            firstScan += Stamps.partOfScan(Stamps.CHANNELS.get(column), rows.getShort(8 + 2 * column));
        }
        long wrong = Math.min(countWrong(rows, firstScan, cycle, shift), countWrong(rows, firstScan - 1, cycle, shift));
        findings.add(Findings.Type.WRONG_SAMPLES, wrong, name);
        return (long) frames * Stamps.CHANNELS.size();
    }

    private static long countWrong(ByteBuffer rows, long firstScan, int cycle, int shift) {
        long wrong = 0;
        for (int frame = 0; frame < rows.limit() / ROW_BYTES; frame++) {
            for (int column = 0; column < Stamps.CHANNELS.size(); column++) {
                int code = Stamps.code(Stamps.CHANNELS.get(column), Math.floorMod(firstScan + frame, cycle)) + shift;
                wrong += rows.getShort(frame * ROW_BYTES + 8 + 2 * column) == Math.max(-Short.MAX_VALUE, code) ? 0 : 1;
            }
        }
        return wrong;
    }
}
