package io.tsadc.cli.selftest;

import io.tsadc.cli.OnShutdown;
import io.tsadc.cli.Tsadc;
import io.tsadc.cli.bus.BusOptions;
import io.tsadc.cli.bus.Options;
import io.tsadc.cli.bus.StandardStream;
import io.tsadc.hal.TsadcException;
import io.tsadc.hardware.Finding;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Reads the options, reports on the host, and runs the {@link Selftest}. */
@Command(
        name = "selftest",
        mixinStandardHelpOptions = true,
        versionProvider = Tsadc.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Check the host and its boards, and find the settings that they need.",
        footer = {
            "",
            "Each guided step is asked for on standard input, and needs a 1.5 V cell and a voltmeter."
                    + " No output moves unless you agree to its step."
        })
public final class SelftestCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(names = "--yes", description = "Agree to every guided step, also the one that drives DAC 0.")
    private boolean agreeToAll;

    @Mixin
    private BusOptions bus = new BusOptions();

    private InputStream answers = System.in;
    private boolean terminal = StandardStream.INPUT.isTerminal();

    void redirect(InputStream piped) {
        answers = piped;
        terminal = false;
    }

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        Report report = new Report(out);
        try {
            List<Finding> findings = bus.inspect();
            if (!findings.isEmpty()) {
                report.section("Host");
                findings.forEach(report::finding);
            }
            if (findings.stream().noneMatch(finding -> finding.verdict() == Finding.Verdict.FAULT)) {
                checkBoards(new Dialogue(answers, out, terminal, agreeToAll), report);
            }
            return report.conclude() ? ExitCode.OK : ExitCode.SOFTWARE;
        } catch (TsadcException e) {
            throw Options.classify(spec.commandLine(), e);
        } catch (CancellationException e) {
            return ExitCode.SOFTWARE;
        }
    }

    private void checkBoards(Dialogue dialogue, Report report) {
        // The bus itself stays open at Ctrl-C, so that a DAC can still be set back.
        try (var opened = bus.open(spec.commandLine().getErr());
                var unused = new OnShutdown(opened.engine()::close)) {
            Owner owner = new Person(dialogue);
            if (opened.simulator().isPresent()) {
                owner = new ScriptedOwner(opened.simulator().get(), dialogue);
                report.section("Host");
                report.fact("host", "the simulator; nothing below is a finding about real boards");
                report.fact("permissions", "none needed");
                report.fact("drain", opened.engine().requireBus().drain());
            }
            Selftest.run(opened.bus(), opened.engine(), dialogue, owner, report);
        }
    }
}
