package io.tsadc.cli.ctl;

import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Gap;
import java.io.IOException;

/** Writes blocks of frames. A capture is one block; a continuous run is many, and no block spans a gap. */
interface Layout {
    /** Starts a block at one of these frames. */
    default void begin(Frames frames, int from) throws IOException {}

    void write(Frames frames, int from, int count) throws IOException;

    /** Ends a block, which may be short. */
    default void end() throws IOException {}

    /** Marks a loss between two blocks. */
    default void gap(Gap gap) throws IOException {}

    /** Ends the output, after the last block. */
    default void finish() throws IOException {}
}
