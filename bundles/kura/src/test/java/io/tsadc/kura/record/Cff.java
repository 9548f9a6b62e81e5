package io.tsadc.kura.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.kura.Rig;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A strict reader of COMTRADE files, which shares nothing with the writer. It fails on any count that is wrong. */
public final class Cff {
    private static final Pattern SECTIONS = Pattern.compile(
            "--- file type: CFG ---\r\n(.*?)--- file type: INF ---\r\n(.*?)--- file type: HDR ---\r\n.*?"
                    + "--- file type: DAT BINARY: (\\d+) ---\r\n",
            Pattern.DOTALL);

    public final List<String> cfg;
    public final Map<String, String> inf = new LinkedHashMap<>();
    public final List<String[]> channels = new ArrayList<>();
    public final int[][] codes;
    public final int frames;
    public final double rateHz;
    public final long startUs;
    public final long triggerUs;

    public Cff(byte[] file) {
        Matcher sections = SECTIONS.matcher(new String(file, ISO_8859_1));
        assertThat(sections.lookingAt()).as("four sections").isTrue();
        assertThat(sections.group().replace("\r\n", "")).doesNotContainPattern("[\\x00-\\x1F]");
        assertThat(sections.group().split("---", -1)).hasSize(9);
        cfg = text(sections.group(1)).lines().toList();
        text(sections.group(2)).lines().skip(1).forEach(line -> inf.put(line.split("=", 2)[0], line.split("=", 2)[1]));
        int count = Integer.parseInt(cfg.get(1).split(",")[0]);
        assertThat(cfg).hasSize(count + 11);
        cfg.subList(2, 2 + count).forEach(line -> channels.add(line.split(",")));
        assertThat(channels).allMatch(fields -> fields.length == 13);
        rateHz = Double.parseDouble(cfg.get(count + 4).split(",")[0]);
        frames = Integer.parseInt(cfg.get(count + 4).split(",")[1]);
        startUs = micros(cfg.get(count + 5));
        triggerUs = micros(cfg.get(count + 6));
        assertThat(file.length - sections.end())
                .isPositive()
                .isEqualTo(Integer.parseInt(sections.group(3)))
                .isEqualTo(frames * (8 + 2 * count));

        codes = new int[count][frames];
        double unitUs = Double.parseDouble(cfg.get(count + 8));
        ByteBuffer rows = ByteBuffer.wrap(file).position(sections.end()).order(ByteOrder.LITTLE_ENDIAN);
        for (int frame = 0; frame < frames; frame++) {
            int number = rows.getInt();
            double micros = rows.getInt() * unitUs;
            if (number != frame + 1 || Math.abs(micros - frame * 1e6 / rateHz) > unitUs) {
                throw new AssertionError("row " + frame + " has the number " + number + " and the time " + micros);
            }
            for (int[] column : codes) {
                column[frame] = rows.getShort();
            }
        }
    }

    private static String text(String bytes) {
        return new String(bytes.getBytes(ISO_8859_1), UTF_8);
    }

    private static long micros(String time) {
        LocalDateTime read = LocalDateTime.parse(time, DateTimeFormatter.ofPattern("dd/MM/uuuu,HH:mm:ss.SSSSSS"));
        return ChronoUnit.MICROS.between(Instant.EPOCH, read.toInstant(ZoneOffset.UTC));
    }

    public double value(int column, int frame) {
        String[] channel = channels.get(column);
        return Double.parseDouble(channel[5]) * codes[column][frame] + Double.parseDouble(channel[6]);
    }

    public long firstIndex() {
        return Long.parseLong(inf.get("first.index"));
    }

    public boolean complete() {
        return Boolean.parseBoolean(inf.get("complete"));
    }

    public double lineHz() {
        return Double.parseDouble(cfg.get(channels.size() + 2));
    }

    /** Returns the sort of each cause. */
    public List<String> causes() {
        return inf.entrySet().stream()
                .filter(key -> key.getKey().startsWith("cause."))
                .map(key -> key.getValue().split(" ")[1])
                .toList();
    }

    /** Checks the stretch of the rig's time that it covers, in seconds. */
    Cff assertTimes(double from, double to, double tolerance) {
        double start = (startUs - Rig.EPOCH_MICROS) / 1e6;
        assertThat(start).as("start").isCloseTo(from, within(tolerance));
        assertThat(start + frames / rateHz).as("end").isCloseTo(to, within(tolerance));
        return this;
    }

    /** Checks the stretch of its stream that it covers, in seconds. */
    Cff assertSpan(double from, double to, double tolerance) {
        assertThat(firstIndex() / rateHz).as("start").isCloseTo(from, within(tolerance));
        assertThat((firstIndex() + frames) / rateHz).as("end").isCloseTo(to, within(tolerance));
        return this;
    }
}
