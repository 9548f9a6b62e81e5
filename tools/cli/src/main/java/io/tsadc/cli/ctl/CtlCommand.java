package io.tsadc.cli.ctl;

import static io.tsadc.hal.TsadcException.badParameter;

import io.tsadc.cli.OnShutdown;
import io.tsadc.cli.Tsadc;
import io.tsadc.cli.bus.BusOptions;
import io.tsadc.cli.bus.OpenEngine;
import io.tsadc.cli.bus.Options;
import io.tsadc.cli.bus.StandardStream;
import io.tsadc.hal.Board;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.TsadcException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tsadc1624ctl}. It checks all that was asked for before it writes to a register or says anything. */
@Command(
        name = "ctl",
        sortOptions = false,
        abbreviateSynopsis = true,
        versionProvider = Tsadc.Version.class,
        description = "Sample, list and set TS-ADC16 and TS-ADC24 boards, as the vendor's tsadc1624ctl does.",
        footer = {
            "",
            "Data goes to standard output, and all else to standard error. To try it:",
            "  ${COMMAND-FULL-NAME} --sim --signal '1:0 sine hz=50' -b 1 -s 0 -x 55S -o table"
        })
public final class CtlCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(names = "-e", description = "List the installed boards, and quit.")
    private boolean listBoards;

    @Option(names = "-R", description = "List the ranges, and quit.")
    private boolean listRanges;

    @Option(names = "-b", paramLabel = "BOARD", description = "The board to use, 0 to 3.")
    private @Nullable String board;

    @Mixin
    private SamplingOptions sampling = new SamplingOptions();

    @Mixin
    private ExtrasOptions extras = new ExtrasOptions();

    @Mixin
    private BusOptions bus = new BusOptions();

    @Option(names = "-v", description = "Tell more on standard error.")
    private boolean verbose;

    @Option(
            names = {"-h", "-?", "--help"},
            usageHelp = true,
            description = "Show this help.")
    @SuppressWarnings("UnusedVariable") // Picocli acts on it.
    private boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    @SuppressWarnings("UnusedVariable")
    private boolean version;

    // System.out would hide a closed pipe and a full disk.
    private Output out = new Output(new FileOutputStream(FileDescriptor.out));
    private int status = ExitCode.OK;

    void redirect(OutputStream data) {
        out = new Output(data);
    }

    @Override
    public Integer call() throws IOException {
        try {
            run(new Messages(spec.commandLine().getErr()));
            out.flush();
        } catch (TsadcException e) {
            throw Options.classify(spec.commandLine(), e);
        } catch (IOException e) {
            if (!(out.isStandardOutput() && StandardStream.OUTPUT.isPipe())) {
                throw new IOException("cannot write the data: " + e.getMessage(), e);
            }
        }
        return status;
    }

    private void run(Messages messages) throws IOException {
        if (listBoards) {
            try (OpenEngine opened = bus.open(spec.commandLine().getErr())) {
                enumerate(opened, messages);
            }
        } else if (listRanges) {
            String note = Listings.rangeNote(bus.calibration());
            greet(messages);
            out.text(Listings.ranges()).flush();
            messages.say("\n" + note);
        } else if (!sampling.asked() && !extras.asked()) {
            throw badParameter(
                    "nothing to do: use -e, -R, -s, -a, -d, --output, --inputs or --counters; -h explains them");
        } else if (board == null) {
            throw badParameter("no board is named: use -b with 0 to 3; -e lists the boards");
        } else {
            int slot = (int) Options.whole("-b", board, 0, Board.SLOTS - 1);
            Optional<Sampling> job = sampling.job(slot);
            try (OpenEngine opened = bus.open(spec.commandLine().getErr())) {
                use(opened, opened.engine().board(slot), job, messages);
            }
        }
    }

    private void greet(Messages messages) {
        bus.host().ifPresent(host -> messages.say("SBC Model assigned as: " + host.label()));
    }

    private void enumerate(OpenEngine opened, Messages messages) throws IOException {
        List<BoardInfo> boards = opened.engine().boards();
        greet(messages);
        if (verbose) {
            boards.forEach(info -> messages.say(describe(info)));
        }
        out.text(Listings.boards(boards)).text(listRanges ? "\n" + Listings.ranges() : "");
    }

    private static String describe(BoardInfo info) {
        return "board " + info.slot() + ": " + info.model() + " at 0x" + Integer.toHexString(info.address())
                + ", PLD revision " + info.pldRevision() + ", jumpers " + info.jumpers() + ", "
                + (info.wideCycles() ? 16 : 8) + "-bit cycles";
    }

    private void use(OpenEngine opened, Board chosen, Optional<Sampling> job, Messages messages) throws IOException {
        Runnable setOutputs = extras.prepare(chosen, opened.bus().calibration(), messages);
        Recording recording = job.isPresent() ? prepareRecording(opened, job.get(), messages) : null;
        greet(messages);
        if (verbose) {
            messages.say("bus: " + opened.bus().description());
            messages.say(describe(chosen.info()));
            opened.engine().setVerbose(messages::say);
        }
        setOutputs.run();
        extras.print(chosen, out);
        if (recording != null) {
            sampling.pairNote().ifPresent(messages::say);
            record(opened, recording, messages);
        }
    }

    private Recording prepareRecording(OpenEngine opened, Sampling job, Messages messages) throws IOException {
        if (extras.reads()) {
            throw badParameter("--inputs and --counters would print among the samples: run them on their own");
        }
        boolean toTerminal = out.isStandardOutput() && StandardStream.OUTPUT.isTerminal();
        if (toTerminal && job.output() == OutputFormat.WAV) {
            throw badParameter("-o wav is binary, and standard output is a terminal: add > FILE.wav");
        }
        boolean dataScrolls = toTerminal
                && job.output() != OutputFormat.NONE
                && (job.continuous() || !job.output().byChannel());
        boolean showProgress =
                out.isStandardOutput() && StandardStream.ERROR.isTerminal() && !dataScrolls && !bus.tracing();
        var sampler = new Sampler(opened.engine(), opened.bus().clock(), job, messages);
        return new Recording(job, sampler, out, messages, showProgress);
    }

    private void record(OpenEngine opened, Recording recording, Messages messages) throws IOException {
        var finished = new CountDownLatch(1);
        try (var shutdown = new OnShutdown(() -> windUp(opened, finished))) {
            recording.run(shutdown::begun);
        } finally {
            // Told here, because after Ctrl-C the process does not live to handle an exception.
            recording.trouble().ifPresent(trouble -> {
                messages.say(spec.qualifiedName() + ": " + trouble);
                status = ExitCode.SOFTWARE;
            });
            finished.countDown();
        }
    }

    /** Waits for the output to be completed as long as someone reads it, and then stops the board in any case. */
    private void windUp(OpenEngine opened, CountDownLatch finished) {
        try (opened) {
            long bytes;
            do {
                bytes = out.flushedBytes();
            } while (!finished.await(1, TimeUnit.SECONDS) && out.flushedBytes() > bytes);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
