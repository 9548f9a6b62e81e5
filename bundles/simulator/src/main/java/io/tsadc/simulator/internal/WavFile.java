package io.tsadc.simulator.internal;

import io.tsadc.hal.TsadcException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/** Reads one channel of a WAV file: RIFF, big-endian RIFX or 64-bit RF64, with any other chunks. */
final class WavFile {
    private static final String BIG_ENDIAN = "RIFX";
    private static final Set<String> CONTAINERS = Set.of("RIFF", BIG_ENDIAN, "RF64", "BW64");
    private static final Map<String, String> OTHER_FILES =
            Map.of("FORM", "AIFF", "fLaC", "FLAC", "OggS", "Ogg", "riff", "Wave64", "caff", "CAF", ".snd", "AU");
    private static final int HEADER_BYTES = 12;
    private static final int MAX_CHUNKS = 1000;
    private static final int READ_BYTES = 65_536;
    // Programs that write to a pipe cannot know the length, and put one about this large, or 0. So does RF64.
    private static final long UNKNOWN_SIZE = 0x7FFF_0000L;

    private final FileChannel file;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;

    private WavFile(FileChannel file) {
        this.file = file;
    }

    static WavChannel read(String name, int channel, int maxSamples) {
        // Not shortened as other quotes are, since it is the end of a path that tells files apart.
        String quoted = "'" + name.replaceAll("\\p{Cc}", " ") + "'";
        try {
            Path path = Path.of(name);
            if (!Files.isRegularFile(path)) {
                throw TsadcException.badParameter("there is no file " + path.toAbsolutePath() + ": check the path");
            }
            try (FileChannel file = FileChannel.open(path)) {
                return new WavFile(file).read(channel, maxSamples);
            } catch (TsadcException e) {
                throw TsadcException.badParameter(quoted + " " + e.getMessage());
            }
        } catch (IOException e) {
            throw TsadcException.badParameter("cannot read " + quoted + " (" + e + "): check its permissions");
        } catch (InvalidPathException e) {
            throw TsadcException.badParameter(
                    quoted + " cannot name a file here (" + e.getReason() + "): rename it, or use a UTF-8 locale");
        }
    }

    private WavChannel read(int channel, int maxSamples) throws IOException {
        readHeader();
        WavFormat format = null;
        long dataAt = 0;
        long dataBytes = 0;
        long rf64DataBytes = 0;
        long at = HEADER_BYTES;
        for (int chunks = 0;
                chunks < MAX_CHUNKS && at + 8 <= file.size() && (format == null || dataAt == 0);
                chunks++) {
            String tag = tagAt(at);
            long size = Integer.toUnsignedLong(bytesAt(at + 4, 4).getInt());
            at += 8;
            if (tag.equals("ds64")) {
                rf64DataBytes = bytesAt(at + Long.BYTES, Long.BYTES).getLong();
            } else if (tag.equals("fmt ")) {
                format = WavFormat.of(bytesAt(at, (int) Math.min(size, WavFormat.CHUNK_BYTES)));
            } else if (tag.equals("data")) {
                if (size == 0 || size >= UNKNOWN_SIZE) {
                    size = rf64DataBytes > 0 ? rf64DataBytes : file.size() - at;
                }
                dataAt = at;
                dataBytes = size;
            }
            at += Math.min(size, file.size()) + size % 2;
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

    private void readHeader() throws IOException {
        String container = file.size() < HEADER_BYTES ? "" : tagAt(0);
        if (!CONTAINERS.contains(container) || !tagAt(8).equals("WAVE")) {
            String other = container.startsWith("ID3") ? "MP3" : OTHER_FILES.get(container);
            throw fault("is not a WAV file" + (other == null ? "" : " but " + other) + ": save it as one");
        }
        order = container.equals(BIG_ENDIAN) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    private float[] samples(WavFormat format, long dataAt, int frames, int channel) throws IOException {
        float[] samples = new float[frames];
        int framesPerRead = READ_BYTES / format.frameBytes();
        for (int first = 0; first < frames; first += framesPerRead) {
            int count = Math.min(framesPerRead, frames - first);
            ByteBuffer bytes = bytesAt(dataAt + (long) first * format.frameBytes(), count * format.frameBytes());
            for (int i = 0; i < count; i++) {
                samples[first + i] = format.sample(bytes, i, channel);
                if (!Float.isFinite(samples[first + i])) {
                    throw fault("has no finite value at sample " + (first + i) + ": repair the recording");
                }
            }
        }
        return samples;
    }

    private String tagAt(long position) throws IOException {
        return StandardCharsets.ISO_8859_1.decode(bytesAt(position, 4)).toString();
    }

    private ByteBuffer bytesAt(long position, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count).order(order);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, position + bytes.position()) < 0) {
                throw fault("is cut short at byte " + file.size() + ": copy it again");
            }
        }
        return bytes.flip();
    }

    private static TsadcException fault(String afterName) {
        return TsadcException.badParameter(afterName);
    }
}
