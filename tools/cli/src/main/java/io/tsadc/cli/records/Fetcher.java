package io.tsadc.cli.records;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;

/** Brings records into a folder. One that cannot be had is reported, and does not hold up the others. */
final class Fetcher {
    /** A fault of one record alone. Any other IOException is of the link or the folder, and ends the command. */
    private static final class BadRecordException extends IOException {
        BadRecordException(IOException cause) {
            super(cause.getMessage(), cause);
        }
    }

    private final Link link;
    private final RecordFolder folder;
    private final Retries retries;
    private final Progress progress;

    Fetcher(Link link, RecordFolder folder, Retries retries, Progress progress) {
        this.link = link;
        this.folder = folder;
        this.retries = retries;
        this.progress = progress;
    }

    /** Saves those that the folder lacks, oldest first as the gateway drops them. Returns those that failed. */
    List<Entry> fetch(List<Entry> entries) throws IOException, InterruptedException {
        List<Entry> failed = new ArrayList<>();
        List<Entry> wanted = new ArrayList<>();
        for (Entry entry : entries) {
            Optional<Path> original = folder.original(entry);
            if (original.isPresent() && Files.size(original.get()) != entry.bytes()) {
                progress.notice(original.get() + " has " + Files.size(original.get()) + " bytes, but the record has "
                        + entry.bytes() + "; move it away to fetch it again");
                failed.add(entry);
            } else if (!folder.has(entry)) {
                wanted.add(entry);
            }
        }
        long totalBytes = wanted.stream().mapToLong(Entry::bytes).sum();
        long doneBytes = 0;
        for (int i = 0; i < wanted.size(); i++) {
            int number = i + 1;
            long before = doneBytes;
            if (!save(wanted.get(i), bytes -> progress.show(number, wanted.size(), before + bytes, totalBytes))) {
                failed.add(wanted.get(i));
            }
            doneBytes += wanted.get(i).bytes();
        }
        return failed;
    }

    /** Returns false if a later try may still bring the record. */
    private boolean save(Entry entry, IntConsumer bar) throws IOException, InterruptedException {
        try {
            Optional<Path> original = folder.original(entry);
            Comtrade record =
                    original.isPresent() ? ofRecord(() -> CffReader.read(original.get())) : download(entry, bar);
            folder.save(entry, record).forEach(file -> progress.result(file.toString()));
            return true;
        } catch (Download.GoneException e) {
            folder.dropUnfinished(entry);
            progress.notice(String.valueOf(e.getMessage()));
            return true;
        } catch (BadRecordException e) {
            progress.notice("record " + entry.id() + " is not saved: " + e.getMessage());
            return false;
        } finally {
            progress.hide();
        }
    }

    private Comtrade download(Entry entry, IntConsumer bar) throws IOException, InterruptedException {
        Download download = ofRecord(() -> new Download(entry));
        download.resume(folder.readUnfinished(entry));
        while (!download.isDone()) {
            bar.accept(download.received());
            byte[] piece = ofRecord(() -> retries.call(() -> download.advance(link)));
            folder.writeUnfinished(entry, download.received() - piece.length, piece);
        }
        bar.accept(download.received());
        return ofRecord(download::record);
    }

    private static <T> T ofRecord(Retries.Attempt<T> step) throws IOException, InterruptedException {
        try {
            return step.run();
        } catch (Link.BrokenException | Download.GoneException e) {
            throw e;
        } catch (IOException e) {
            throw new BadRecordException(e);
        }
    }
}
