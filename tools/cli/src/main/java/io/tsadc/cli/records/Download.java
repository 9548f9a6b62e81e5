package io.tsadc.cli.records;

import com.google.gson.JsonObject;
import io.tsadc.cli.request.RefusedRequestException;
import io.tsadc.wire.Payload;
import java.io.IOException;
import java.util.zip.CRC32;

/** One record on its way from a gateway, piece by piece. A failure loses nothing that has come. For one thread. */
public final class Download {
    private static final int MAX_PIECE_BYTES = 65_536;
    private static final int MIN_PIECE_BYTES = 2048;

    /** The gateway no longer has the record. */
    public static final class GoneException extends IOException {
        GoneException(Entry entry) {
            super("the gateway has dropped record " + entry.id() + " to make room");
        }
    }

    private final Entry entry;
    private final byte[] file;
    private int received;
    private int pieceBytes = MAX_PIECE_BYTES;
    private boolean checked;
    private boolean restarted;

    public Download(Entry entry) throws IOException {
        if (entry.bytes() < 1 || entry.bytes() > CffReader.MAX_BYTES) {
            throw new IOException(
                    "it is listed with " + entry.bytes() + " bytes; the limit is 1 to " + CffReader.MAX_BYTES);
        }
        this.entry = entry;
        this.file = new byte[(int) entry.bytes()];
    }

    /** Takes the bytes that an earlier run saved. The last one is always asked for, since it brings the checksum. */
    void resume(byte[] saved) {
        received = Math.min(saved.length, file.length - 1);
        System.arraycopy(saved, 0, file, 0, received);
    }

    public int received() {
        return received;
    }

    /** Returns true once all bytes have come, and agree with the gateway's checksum. */
    public boolean isDone() {
        return checked;
    }

    /**
     * Fetches and returns the next piece. When the checksum first fails, this starts again from nothing and returns no
     * bytes, since what an earlier run saved may have been damaged.
     */
    public byte[] advance(Link link) throws IOException, InterruptedException {
        int length = Math.min(pieceBytes, file.length - received);
        Payload reply = ask(link, length);
        if (number(reply, "bytes") != file.length) {
            // A listed file never changes, so the id now belongs to another.
            throw new GoneException(entry);
        }
        byte[] piece = reply.body();
        if (piece.length == 0 || piece.length > length) {
            throw new IOException("the gateway sent " + piece.length + " bytes when asked for " + length);
        }
        System.arraycopy(piece, 0, file, received, piece.length);
        checked = received + piece.length == file.length && agrees((int) number(reply, "crc32"));
        received += piece.length;
        if (received == file.length && !checked) {
            restarted = true;
            received = 0;
            return new byte[0];
        }
        return piece;
    }

    /** On a slow link a large piece never comes in time, so the pieces shrink until they do. */
    private Payload ask(Link link, int length) throws IOException, InterruptedException {
        JsonObject body = new JsonObject();
        body.addProperty("offset", received);
        body.addProperty("length", length);
        long startNs = System.nanoTime();
        try {
            Payload reply = link.get(body, "records", Long.toString(entry.id()));
            if (System.nanoTime() - startNs < link.timeout().toNanos() / 4) {
                pieceBytes = Math.min(2 * pieceBytes, MAX_PIECE_BYTES);
            }
            return reply;
        } catch (RefusedRequestException e) {
            throw e.code() == Link.NOT_FOUND ? new GoneException(entry) : e;
        } catch (Link.BrokenException e) {
            pieceBytes = Math.max(pieceBytes / 4, MIN_PIECE_BYTES);
            throw e;
        }
    }

    private static long number(Payload reply, String metric) throws IOException {
        if (reply.metrics().get(metric) instanceof Number number) {
            return number.longValue();
        }
        throw new IOException("the gateway's reply has no " + metric);
    }

    private boolean agrees(int expected) throws IOException {
        CRC32 crc = new CRC32();
        crc.update(file);
        int found = (int) crc.getValue();
        if (found != expected && restarted) {
            throw new IOException(String.format("its checksum is %08x, but the gateway gives %08x", found, expected));
        }
        return found == expected;
    }

    /** Reads the record, once it {@link #isDone}. */
    public Comtrade record() throws IOException {
        Comtrade record = CffReader.read(file);
        String listed = Long.toString(entry.timeUs());
        if (!record.notes().getOrDefault("time.us", listed).equals(listed)) {
            throw new IOException("its cause is not at the listed time, so its id has gone to another record");
        }
        return record;
    }
}
