package io.tsadc.hal.drain;

import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import org.osgi.annotation.versioning.ConsumerType;

/** The bursts from one running board. For one thread at a time. */
@ConsumerType
public interface Feed extends AutoCloseable {
    /** A feed is running until it ends for one of the other reasons. */
    enum State {
        RUNNING,
        /** The board stopped itself. All whole frames before that were delivered. */
        OVERRUN,
        /** A word had the wrong channel. The burst that it was in was dropped. */
        OUT_OF_STEP,
        /** The board gives no words, or no good ones however often it is restarted. */
        STUCK,
        /** Nothing answers at the board's address, or the bus itself failed. */
        GONE;

        /** Returns the error for a feed that has ended in this state. */
        public TsadcException failure(int slot) {
            String board = "board " + slot;
            return switch (this) {
                case RUNNING -> throw new IllegalStateException("a running feed has not failed");
                case OVERRUN ->
                    new TsadcException(
                            ErrorCode.FIFO_OVERRUN,
                            "the FIFO of " + board + " overran: lower the rate, scan fewer channels,"
                                    + " or let the drain run at real-time priority");
                case OUT_OF_STEP ->
                    new TsadcException(
                            ErrorCode.BAD_HARDWARE,
                            board + " gave a word of the wrong channel: check its seating, and that no other"
                                    + " program uses it");
                case STUCK ->
                    new TsadcException(
                            ErrorCode.BAD_HARDWARE,
                            "the FIFO of " + board + " is stuck and gives no samples: check the board and the host"
                                    + " setting");
                case GONE ->
                    new TsadcException(
                            ErrorCode.EMPTY_SLOT, board + " stopped answering: check its seating and its power");
            };
        }
    }

    /** Copies the oldest burst into the caller's, and returns false if there is none. It never waits. */
    boolean take(Burst into);

    /** Returns the state. Ask before taking: every burst from before the end can then still be taken. */
    State state();

    /** Stops the board and frees the ring. Closing twice is safe. */
    @Override
    void close();
}
