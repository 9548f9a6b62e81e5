package io.tsadc.cli.bus;

/** Runs an action if Ctrl-C or SIGTERM comes before this is closed. The process ends when the action returns. */
public final class OnShutdown implements AutoCloseable {
    private final Thread hook;
    private volatile boolean begun;

    public OnShutdown(Runnable action) {
        hook = new Thread(
                () -> {
                    begun = true;
                    action.run();
                },
                "tsadc-shutdown");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    public boolean begun() {
        return begun;
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            begun = true;
        }
    }
}
