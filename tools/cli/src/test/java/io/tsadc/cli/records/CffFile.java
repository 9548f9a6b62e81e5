package io.tsadc.cli.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tsadc.cli.mqtt.Messages;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.function.UnaryOperator;

/**
 * Writes a record by hand: at 4000 Hz, a voltage of 230 V at 60 Hz that dips to half from 0.5 to 0.6 s, and a steady
 * current of 10 A that is sampled 9 us later. The trigger is at 0.51 s, and a second cause at 0.8 s.
 */
public final class CffFile {
    public static final long TRIGGER_AFTER_US = 510_000;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("dd/MM/uuuu,HH:mm:ss.SSSSSS").withZone(ZoneOffset.UTC);
    private static final String HEADER = """
            --- file type: CFG ---
            gateway,feeder,2013
            2,2A,0D
            1,u1,,,V,0.015625,0,0,-32767,32767,1,1,P
            2,i1,,,A,5.0E-4,-1,9,-32767,32767,1,1,P
            60
            1
            4000,%010d
            %s
            %s
            BINARY
            1
            0,0
            F,3
            --- file type: INF ---
            [tsadc Record]
            job=feeder
            source=simulator
            window.samples=400
            time.us=%d
            cause=dip
            detail=l1 fell to 115 V
            complete=true
            cause.1=2040 dip l1 fell to 115 V
            cause.2=3200 alarm low is raised
            --- file type: HDR ---
            \s\s\s
            --- file type: DAT BINARY: %010d ---
            """;

    private CffFile() {}

    public static byte[] of(int samples) {
        return of(Messages.START_US, samples, UnaryOperator.identity());
    }

    public static byte[] of(long startUs, int samples, UnaryOperator<String> edit) {
        long triggerUs = startUs + TRIGGER_AFTER_US;
        String header = HEADER.formatted(samples, time(startUs), time(triggerUs), triggerUs, samples * 12);
        byte[] text = edit.apply(header.replace("\n", "\r\n")).getBytes(UTF_8);
        ByteBuffer file = ByteBuffer.allocate(text.length + samples * 12).order(ByteOrder.LITTLE_ENDIAN);
        file.put(text);
        for (int i = 0; i < samples; i++) {
            double wave = Math.sqrt(2) * Math.cos(2 * Math.PI * 60 * i / 4000);
            file.putInt(i + 1).putInt(i * 250);
            file.putShort((short) Math.round((i >= 2000 && i < 2400 ? 115 : 230) * wave * 64));
            file.putShort((short) Math.round((10 * wave + 1) * 2000));
        }
        return file.array();
    }

    private static String time(long epochUs) {
        return TIME.format(Instant.EPOCH.plus(epochUs, ChronoUnit.MICROS));
    }
}
