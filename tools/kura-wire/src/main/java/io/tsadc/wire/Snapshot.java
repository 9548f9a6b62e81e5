package io.tsadc.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** The XML of snapshot files and CONF-V1 bodies. Reading accepts no DTD and so resolves no entity. */
public final class Snapshot {
    /** The largest document that is read. */
    public static final int MAX_BYTES = 8 << 20;

    private Snapshot() {}

    /**
     * Reads a file as {@link #read(byte[])} does.
     *
     * @throws WireException naming the file, also if it cannot be opened
     */
    public static List<ComponentConfig> read(Path file) throws WireException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in.readNBytes(MAX_BYTES + 1));
        } catch (NoSuchFileException e) {
            throw new WireException(file + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new WireException(file + ": no permission to read it", e);
        } catch (IOException | WireException e) {
            throw new WireException(file + ": " + e.getMessage(), e);
        }
    }

    /**
     * Reads a document in UTF-8, UTF-16, UTF-32 or the code page that it declares.
     *
     * @throws WireException naming the line and the cause; no input causes any other exception
     */
    public static List<ComponentConfig> read(byte[] xml) throws WireException {
        if (xml.length > MAX_BYTES) {
            throw new WireException("the XML is larger than the limit of " + MAX_BYTES
                    + " bytes; leave out the components that are not needed");
        }
        return SnapshotReader.read(XmlText.decode(xml));
    }

    /**
     * Writes a document in UTF-8, laid out as Kura does.
     *
     * @throws IllegalArgumentException if a text holds a control character that XML cannot carry
     */
    public static byte[] write(List<ComponentConfig> configs) {
        return SnapshotWriter.write(configs).getBytes(UTF_8);
    }
}
