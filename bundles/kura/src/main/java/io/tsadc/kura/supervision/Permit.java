package io.tsadc.kura.supervision;

/** A worker's right to change what it shares with its successor. Safe for any thread. */
public final class Permit {
    private boolean revoked;

    /** Runs an action unless the permit has been revoked. It must call no code of another bundle, which may hang. */
    public synchronized void use(Runnable action) {
        if (!revoked) {
            action.run();
        }
    }

    /** Once this has returned, no action runs any more. */
    public synchronized void revoke() {
        revoked = true;
    }
}
