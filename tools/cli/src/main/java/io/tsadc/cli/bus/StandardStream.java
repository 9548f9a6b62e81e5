package io.tsadc.cli.bus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells what a standard stream is connected to. Java's Console speaks only for input and output together. */
public enum StandardStream {
    INPUT(0),
    OUTPUT(1),
    ERROR(2);

    private static final int TYPE_BITS = 0xF000;
    private static final int FIFO = 0x1000;
    private static final int SOCKET = 0xC000;

    private final int descriptor;

    StandardStream(int descriptor) {
        this.descriptor = descriptor;
    }

    public boolean isTerminal() {
        try {
            return Files.readSymbolicLink(link()).toString().matches("/dev/(pts/|tty|console).*");
        } catch (IOException notLinux) {
            return false;
        }
    }

    /** Returns true for a pipe or a socket, where a failed write means that the reader has left. */
    public boolean isPipe() {
        try {
            int type = (int) Files.getAttribute(link(), "unix:mode") & TYPE_BITS;
            return type == FIFO || type == SOCKET;
        } catch (IOException notLinux) {
            return false;
        }
    }

    private Path link() {
        return Path.of("/proc/self/fd/" + descriptor);
    }
}
