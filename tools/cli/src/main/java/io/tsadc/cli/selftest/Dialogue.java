package io.tsadc.cli.selftest;

import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Questions and their answers. Once the input has ended or fallen silent, every further step is skipped. */
final class Dialogue {
    private static final Duration PATIENCE_WITHOUT_TERMINAL = Duration.ofSeconds(3);
    private static final int LONGEST_ANSWER = 200;
    private static final int TRIES = 3;

    private final InputStream in;
    private final PrintWriter out;
    private final boolean terminal;
    private final boolean agreeToAll;
    private boolean ended;

    Dialogue(InputStream in, PrintWriter out, boolean terminal, boolean agreeToAll) {
        this.in = in;
        this.out = out;
        this.terminal = terminal;
        this.agreeToAll = agreeToAll;
    }

    boolean agrees(String question) {
        if (agreeToAll) {
            tell(question + " [y/N] y");
            return true;
        }
        return confirms(question);
    }

    /** Asks also with {@code --yes}, for what someone must do first. */
    boolean confirms(String question) {
        return ask(question + " [y/N]").toLowerCase(Locale.ROOT).matches("y|yes");
    }

    /** Asks for a meter's reading within limits, with a point or a comma. */
    OptionalDouble volts(String question, double min, double max) {
        for (int i = 0; i < TRIES; i++) {
            String answer = ask(question);
            if (answer.isEmpty()) {
                break;
            }
            try {
                double volts = Text.parseNumber(answer.replace(',', '.').replaceFirst("[vV]$", ""));
                if (volts >= min && volts <= max) {
                    return OptionalDouble.of(volts);
                }
                tell("This step needs " + Text.number(min) + " to " + Text.number(max) + " V. An empty line skips it.");
            } catch (TsadcException e) {
                tell(Text.quote(answer) + " is not a number of volts, such as 1.52. An empty line skips the step.");
            }
        }
        return OptionalDouble.empty();
    }

    void tell(String line) {
        out.println("  > " + line);
    }

    private String ask(String question) {
        out.print("  > " + question + " ");
        out.flush();
        Optional<String> answer = ended ? Optional.empty() : awaitLine();
        ended = answer.isEmpty();
        if (ended || !terminal) {
            out.println(answer.map(Text::quote).orElse("(no answer)"));
        }
        return answer.orElse("").strip();
    }

    // A pipe may stay open for ever with nobody behind it, and a read cannot be given a time-out.
    private Optional<String> awaitLine() {
        FutureTask<Optional<String>> line = new FutureTask<>(this::readLine);
        Thread reader = new Thread(line, "tsadc-answer");
        reader.setDaemon(true);
        reader.start();
        try {
            return terminal ? line.get() : line.get(PATIENCE_WITHOUT_TERMINAL.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    /** Takes a line that is too long for an answer as the end of the answers. */
    private Optional<String> readLine() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int octet = in.read(); octet != '\n'; octet = in.read()) {
            if (octet < 0 && !line.isEmpty()) {
                break;
            } else if (octet < 0 || line.length() == LONGEST_ANSWER) {
                return Optional.empty();
            }
            line.append((char) octet);
        }
        return Optional.of(line.toString());
    }
}
