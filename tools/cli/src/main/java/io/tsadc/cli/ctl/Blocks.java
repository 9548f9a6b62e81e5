package io.tsadc.cli.ctl;

import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Gap;
import java.io.IOException;

/** Cuts frames into the blocks that a layout writes. */
final class Blocks {
    private final Layout layout;
    private final long blockFrames;
    private long filled;

    Blocks(Layout layout, long blockFrames) {
        this.layout = layout;
        this.blockFrames = blockFrames;
    }

    /** Takes the first so many frames. A block that they fill exactly stays open until {@link #endIfFull()}. */
    void add(Frames frames, int count) throws IOException {
        for (int from = 0; from < count; ) {
            endIfFull();
            if (filled == 0) {
                layout.begin(frames, from);
            }
            int taken = (int) Math.min(count - from, blockFrames - filled);
            layout.write(frames, from, taken);
            filled += taken;
            from += taken;
        }
    }

    void endIfFull() throws IOException {
        if (filled == blockFrames) {
            end();
        }
    }

    void gap(Gap gap) throws IOException {
        end();
        layout.gap(gap);
    }

    void finish() throws IOException {
        end();
        layout.finish();
    }

    private void end() throws IOException {
        if (filled > 0) {
            filled = 0;
            layout.end();
        }
    }
}
