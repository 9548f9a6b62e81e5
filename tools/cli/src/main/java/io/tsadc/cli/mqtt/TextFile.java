package io.tsadc.cli.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a small text file as editors and spreadsheets save it. A code page is never guessed. */
public final class TextFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final String BYTE_ORDER_MARK = "\ufeff";
    /** UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
    private static final List<Charset> UNICODE = Stream.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
            .map(Charset::forName)
            .toList();

    private TextFile() {}

    /**
     * Returns the text with plain line ends, and none after the last line.
     *
     * @param codePage the encoding of a file that has no byte-order mark; null for Unicode
     */
    public static String read(Path file, @Nullable Charset codePage) throws IOException {
        byte[] bytes = bytes(file);
        if (startsWith(bytes, new byte[] {'P', 'K', 3, 4})) {
            throw new IOException(file + " is a workbook or an archive; save the sheet as CSV");
        }
        Charset charset = UNICODE.stream()
                .filter(unicode -> startsWith(bytes, BYTE_ORDER_MARK.getBytes(unicode)))
                .findFirst()
                .orElseGet(() -> codePage != null ? codePage : unmarked(bytes));
        ByteBuffer input = ByteBuffer.wrap(bytes);
        try {
            String text = charset.newDecoder().decode(input).toString();
            if (text.indexOf('\0') >= 0) {
                throw new IOException(file + " is not a text file; save it as UTF-8 text");
            }
            return trimmed(text.replace("\r\n", "\n").replace('\r', '\n'));
        } catch (CharacterCodingException e) {
            long line = (new String(bytes, 0, input.position(), charset) + ".")
                    .lines()
                    .count();
            throw new IOException(
                    file + ", line " + line + ": the text is not " + charset + "; save the file as UTF-8 (for a"
                            + " property's value, --charset can name its code page, such as windows-1252)",
                    e);
        }
    }

    static byte[] bytes(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw new IOException("cannot read " + file + ": " + Terminal.reason(e), e);
        }
        if (bytes.length > MAX_BYTES) {
            throw new IOException(file + " is larger than the limit of " + MAX_BYTES + " bytes; is it the right file?");
        }
        return bytes;
    }

    private static boolean startsWith(byte[] bytes, byte[] start) {
        return bytes.length >= start.length && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
    }

    /** UTF-8 text has no zero bytes, and in UTF-16 those of digits, commas and line ends show the byte order. */
    private static Charset unmarked(byte[] bytes) {
        int[] zeros = new int[2];
        for (int i = 0; i < bytes.length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) <= bytes.length / 8) {
            return UTF_8;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    /** Takes off the mark, and the line ends and DOS end-of-file sign at the end. */
    private static String trimmed(String text) {
        int start = text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
        int end = text.length();
        while (end > start && "\n\u001a".indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return text.substring(start, end);
    }
}
