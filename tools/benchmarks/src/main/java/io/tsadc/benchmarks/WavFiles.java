package io.tsadc.benchmarks;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Recordings for the simulator to replay. */
public final class WavFiles {
    private WavFiles() {}

    /** Writes interleaved little-endian 16-bit samples. */
    public static void write(Path file, int rateHz, int channels, byte[] frames) throws IOException {
        AudioFormat format = new AudioFormat(rateHz, 16, channels, true, false);
        AudioInputStream audio =
                new AudioInputStream(new ByteArrayInputStream(frames), format, frames.length / format.getFrameSize());
        AudioSystem.write(audio, AudioFileFormat.Type.WAVE, file.toFile());
    }
}
