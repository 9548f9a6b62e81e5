package io.tsadc.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns the bytes of an XML file into text. Editors change a file's encoding and leave its declaration alone, which
 * makes XML parsers fail; here a byte-order mark or a wide first character outranks the declaration.
 */
final class XmlText {
    private static final String BYTE_ORDER_MARK = "\ufeff";
    private static final List<Charset> UNICODE =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);
    private static final int DECLARATION_BYTES = 1024;
    private static final Pattern DECLARATION = Pattern.compile("\\s*+<\\?xml\\s[^>]*+>");
    private static final Pattern ENCODING = Pattern.compile("encoding\\s*=\\s*[\"']([^\"']*)");

    private XmlText() {}

    /** Returns the text without mark and declaration, but with every line under its old number. */
    static String decode(byte[] xml) throws WireException {
        String text = decode(xml, charset(xml));
        if (text.startsWith(BYTE_ORDER_MARK)) {
            text = text.substring(1);
        }
        Matcher declaration = DECLARATION.matcher(text);
        return declaration.lookingAt()
                ? declaration.group().replaceAll("[^\r\n]", "") + text.substring(declaration.end())
                : text;
    }

    private static Charset charset(byte[] xml) throws WireException {
        for (Charset wide : UNICODE) {
            for (String first : List.of(BYTE_ORDER_MARK, "<", "\r", "\n", " ")) {
                byte[] start = first.getBytes(wide);
                if (xml.length >= start.length && Arrays.equals(start, Arrays.copyOf(xml, start.length))) {
                    return wide;
                }
            }
        }
        // After UTF-8's mark the declaration is not at the start, and so is not looked at.
        Matcher declaration =
                DECLARATION.matcher(new String(xml, 0, Math.min(xml.length, DECLARATION_BYTES), ISO_8859_1));
        Matcher encoding = ENCODING.matcher(declaration.lookingAt() ? declaration.group() : "");
        if (!encoding.find()) {
            return UTF_8;
        }
        try {
            Charset declared = Charset.forName(encoding.group(1));
            // The declaration was legible byte by byte, so the file is not UTF-16 or UTF-32, whatever it says.
            return declared.name().contains("UTF") ? UTF_8 : declared;
        } catch (IllegalArgumentException e) {
            throw new WireException(
                    "line 1: the encoding " + WireException.quote(encoding.group(1))
                            + " is unknown; save the file as UTF-8 and declare that",
                    e);
        }
    }

    private static String decode(byte[] xml, Charset charset) throws WireException {
        ByteBuffer bytes = ByteBuffer.wrap(xml);
        try {
            return charset.newDecoder().decode(bytes).toString();
        } catch (CharacterCodingException e) {
            long line = (new String(xml, 0, bytes.position(), charset) + ".")
                    .lines()
                    .count();
            throw new WireException(
                    "line " + line + ": the text is not valid " + charset
                            + "; save the file as UTF-8, or name its code page in <?xml encoding=\"...\"?>",
                    e);
        }
    }
}
