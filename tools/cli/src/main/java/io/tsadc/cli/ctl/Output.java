package io.tsadc.cli.ctl;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.atomic.AtomicLong;

/** Buffers ASCII and bytes, and writes numbers without a locale or an allocation. For one thread. */
final class Output {
    private static final int LONGEST_NUMBER = 24;

    private final OutputStream stream;
    private final byte[] buffer = new byte[16_384];
    private final byte[] digits = new byte[LONGEST_NUMBER];
    private int used;
    private final AtomicLong flushedBytes = new AtomicLong();

    Output(OutputStream stream) {
        this.stream = stream;
    }

    boolean isStandardOutput() throws IOException {
        return stream instanceof FileOutputStream file && file.getFD().equals(FileDescriptor.out);
    }

    Output put(int octet) throws IOException {
        if (used == buffer.length) {
            flush();
        }
        buffer[used++] = (byte) octet;
        return this;
    }

    Output text(String ascii) throws IOException {
        for (int i = 0; i < ascii.length(); i++) {
            put(ascii.charAt(i));
        }
        return this;
    }

    Output whole(long value) throws IOException {
        return fixed(value, 0);
    }

    /** Writes a count of units of the last decimal place: 1500 with 3 decimals is 1.500. */
    Output fixed(long units, int decimals) throws IOException {
        int count = 0;
        for (long left = Math.abs(units); left > 0 || count <= decimals; left /= 10) {
            digits[count++] = (byte) ('0' + left % 10);
        }
        if (units < 0) {
            put('-');
        }
        while (count > 0) {
            if (count == decimals) {
                put('.');
            }
            put(digits[--count]);
        }
        return this;
    }

    void flush() throws IOException {
        if (used > 0) {
            stream.write(buffer, 0, used);
            flushedBytes.addAndGet(used);
            used = 0;
        }
    }

    /** Returns the bytes that the reader has taken. Any thread may ask. */
    long flushedBytes() {
        return flushedBytes.get();
    }

    /** Replaces the first bytes, and returns false if the output is not a file that began with them. */
    boolean rewriteStart(byte[] start) throws IOException {
        flush();
        if (!(stream instanceof FileOutputStream file)) {
            return false;
        }
        FileChannel channel = file.getChannel();
        if (channel.size() != flushedBytes()) {
            return false;
        }
        channel.write(ByteBuffer.wrap(start), 0);
        // A file that was opened for appending takes every write at its end.
        boolean appended = channel.size() > flushedBytes();
        channel.truncate(flushedBytes());
        return !appended;
    }
}
