package io.tsadc.cli.ctl;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.cli.Tsadc;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine;

/** What one command line gave. It always has {@code --sim}, so that no test can reach a device. */
record Run(int status, byte[] bytes, String err) {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

    /** Runs on the virtual clock, under strict timing and at 1 us a bus cycle. */
    static Run of(String line) {
        return onRealClock("--timing virtual " + line);
    }

    static Run onRealClock(String line) {
        var data = new ByteArrayOutputStream();
        Run run = into(data, line);
        return new Run(run.status, data.toByteArray(), run.err);
    }

    static Run into(OutputStream data, String line) {
        List<String> args = new ArrayList<>(List.of("ctl", "--sim"));
        WORD.matcher(line).results().forEach(word -> args.add(word.group(word.group(1) == null ? 2 : 1)));
        CommandLine tsadc = Tsadc.commandLine();
        tsadc.getSubcommands().get("ctl").<CtlCommand>getCommand().redirect(data);
        var err = new StringWriter();
        int status = tsadc.setOut(new PrintWriter(data, true, US_ASCII))
                .setErr(new PrintWriter(err))
                .execute(args.toArray(String[]::new));
        return new Run(status, new byte[0], err.toString());
    }

    /** Returns options that put (channel + 1) times a step on each of a board's first channels. */
    static String staircase(int board, int channels, double stepVolts) {
        return IntStream.range(0, channels)
                .mapToObj(channel ->
                        " --signal '" + board + ":" + channel + " dc volts=" + (channel + 1) * stepVolts + "' ")
                .collect(Collectors.joining());
    }

    Run succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    String out() {
        return new String(bytes, US_ASCII);
    }

    /** Reads the vendor's layout, for a number of samples a channel. */
    Map<Integer, List<Integer>> channels(int samples) {
        List<Integer> numbers =
                Arrays.stream(out().split(",\n?")).map(Integer::decode).toList();
        Map<Integer, List<Integer>> channels = new LinkedHashMap<>();
        for (int at = 0; at < numbers.size(); at += samples + 1) {
            channels.put(numbers.get(at), numbers.subList(at + 1, at + 1 + samples));
        }
        return channels;
    }

    /** Reads a table without its header. */
    List<double[]> rows() {
        return out().lines()
                .skip(1)
                .map(row -> Arrays.stream(row.split("\t"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    List<String> cycles(String prefix) {
        return err.lines()
                .filter(line -> line.matches("[RW](8|16) .*") && line.startsWith(prefix))
                .toList();
    }
}
