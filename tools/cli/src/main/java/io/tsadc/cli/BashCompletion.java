package io.tsadc.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;

/** A step of the build: writes the distribution's completion scripts into the folder given. */
final class BashCompletion {
    private BashCompletion() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        write(folder, Tsadc.commandLine());
        write(folder, Tsadc.standalone("ctl", "tsadc1624ctl"));
    }

    private static void write(Path folder, CommandLine command) throws IOException {
        String name = command.getCommandName();
        Files.writeString(folder.resolve(name), AutoComplete.bash(name, command));
    }
}
