package io.tsadc.simulator.internal;

import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Reads one channel of a WAV file: 8 to 32-bit PCM or float, plain or extensible, with any other chunks. */
final class WavFile {
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final int MAX_CHUNKS = 1000;
    private static final int READ_BYTES = 65_536;
    // Programs that write to a pipe cannot know the length, and put one about this large, or 0.
    private static final long UNKNOWN_SIZE = 0x7FFF_0000L;

    private record Format(int tag, int channels, long rateHz, int frameBytes) {
        int sampleBytes() {
            return frameBytes / channels;
        }
    }

    private final String name;
    private final FileChannel file;

    private WavFile(String name, FileChannel file) {
        this.name = name;
        this.file = file;
    }

    static WavChannel read(String name, int channel, int maxSamples) {
        try {
            Path path = Path.of(name);
            if (!Files.isRegularFile(path)) {
                throw TsadcException.badParameter("there is no file " + path.toAbsolutePath() + ": check the path");
            }
            try (FileChannel file = FileChannel.open(path)) {
                return new WavFile(name, file).read(channel, maxSamples);
            }
        } catch (IOException | InvalidPathException e) {
            throw TsadcException.badParameter(
                    "cannot read " + Text.quote(name) + " (" + e + "): check its permissions");
        }
    }

    private WavChannel read(int channel, int maxSamples) throws IOException {
        if (file.size() < 12 || !tagAt(0).equals("RIFF") || !tagAt(8).equals("WAVE")) {
            throw fault("is not a RIFF WAV file: save it as one");
        }
        Format format = null;
        long dataAt = 0;
        long dataBytes = 0;
        long at = 12;
        for (int chunks = 0;
                chunks < MAX_CHUNKS && at + 8 <= file.size() && (format == null || dataAt == 0);
                chunks++) {
            String tag = tagAt(at);
            long size = Integer.toUnsignedLong(bytesAt(at + 4, 4).getInt());
            at += 8;
            if (tag.equals("fmt ")) {
                format = format(bytesAt(at, (int) Math.min(size, 26)));
            } else if (tag.equals("data")) {
                dataAt = at;
                dataBytes = size == 0 || size >= UNKNOWN_SIZE ? file.size() - at : size;
            }
            at += size + size % 2;
        }
        if (format == null || dataAt == 0) {
            throw fault("has no " + (format == null ? "format" : "data") + " chunk: save it again");
        }
        if (channel >= format.channels()) {
            throw fault("has no channel " + channel + ": use 0 to " + (format.channels() - 1));
        }
        long frames = dataBytes / format.frameBytes();
        if (frames == 0 || frames > maxSamples) {
            throw fault("has " + frames + " samples a channel: use a recording of 1 to " + maxSamples);
        }
        return new WavChannel(samples(format, dataAt, (int) frames, channel), (double) format.rateHz());
    }

    private Format format(ByteBuffer chunk) {
        if (chunk.limit() < 16) {
            throw fault("has a broken format chunk: save it again");
        }
        int tag = chunk.getChar(0) == EXTENSIBLE && chunk.limit() == 26 ? chunk.getChar(24) : chunk.getChar(0);
        Format format = new Format(tag, chunk.getChar(2), Integer.toUnsignedLong(chunk.getInt(4)), chunk.getChar(12));
        int bits = chunk.getChar(14);
        if (!(tag == PCM && bits >= 8 && bits <= 32) && !(tag == FLOAT && (bits == 32 || bits == 64))) {
            throw fault("is in format " + tag + " with " + bits + " bits: save it as 8 to 32-bit PCM or as float");
        }
        if (format.rateHz() == 0
                || format.channels() == 0
                || format.frameBytes() != (bits + 7) / 8 * format.channels()) {
            throw fault("has a broken format chunk: save it again");
        }
        return format;
    }

    private float[] samples(Format format, long dataAt, int frames, int channel) throws IOException {
        float[] samples = new float[frames];
        int framesPerRead = READ_BYTES / format.frameBytes();
        for (int first = 0; first < frames; first += framesPerRead) {
            int count = Math.min(framesPerRead, frames - first);
            ByteBuffer bytes = bytesAt(dataAt + (long) first * format.frameBytes(), count * format.frameBytes());
            for (int i = 0; i < count; i++) {
                samples[first + i] = sample(format, bytes, i * format.frameBytes() + channel * format.sampleBytes());
                if (!Float.isFinite(samples[first + i])) {
                    throw fault("has no finite value at sample " + (first + i) + ": repair the recording");
                }
            }
        }
        return samples;
    }

    private static float sample(Format format, ByteBuffer bytes, int at) {
        int size = format.sampleBytes();
        if (format.tag() == FLOAT) {
            return size == Float.BYTES ? bytes.getFloat(at) : (float) bytes.getDouble(at);
        }
        int leftAligned = 0;
        for (int i = 0; i < size; i++) {
            leftAligned = leftAligned >>> 8 | bytes.get(at + i) << 24;
        }
        // Only 8-bit samples are unsigned.
        return (size == 1 ? leftAligned ^ Integer.MIN_VALUE : leftAligned) / 0x1p31f;
    }

    private String tagAt(long position) throws IOException {
        return StandardCharsets.ISO_8859_1.decode(bytesAt(position, 4)).toString();
    }

    private ByteBuffer bytesAt(long position, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, position + bytes.position()) < 0) {
                throw fault("is cut short at byte " + file.size() + ": copy it again");
            }
        }
        return bytes.flip();
    }

    private TsadcException fault(String what) {
        return TsadcException.badParameter(Text.quote(name) + " " + what);
    }
}
