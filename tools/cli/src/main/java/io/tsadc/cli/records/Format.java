package io.tsadc.cli.records;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The forms in which a record is saved, each with its files in the order of writing. */
enum Format {
    CFF("cff", new Part(".cff", RecordFiles::writeCff)),
    COMTRADE_1999("1999", new Part(".dat", RecordFiles::writeDat), new Part(".cfg", RecordFiles::writeCfg1999)),
    CSV("csv", new Part(".csv", RecordFiles::writeCsv)),
    WAV("wav", new Part(".json", RecordFiles::writeDescription), new Part(".wav", RecordFiles::writeWav));

    /** Writes one file of a record. */
    interface Writer {
        void write(Comtrade record, OutputStream stream) throws IOException;
    }

    record Part(String extension, Writer writer) {}

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
    private final List<Part> parts;

    Format(String label, Part... parts) {
        this.label = label;
        this.parts = List.of(parts);
    }

    List<Part> parts() {
        return parts;
    }

    @Override
    public String toString() {
        return label;
    }

    /** Reads {@code --format}. */
    static final class Converter implements ITypeConverter<Format> {
        @Override
        public Format convert(String text) {
            for (Format format : values()) {
                if (format.label.equalsIgnoreCase(text)) {
                    return format;
                }
            }
            throw new TypeConversionException("'" + text + "' is not one of " + List.of(values()));
        }
    }
}
