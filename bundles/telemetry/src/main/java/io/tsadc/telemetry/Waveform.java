package io.tsadc.telemetry;

import java.util.Map;

/**
 * One channel's raw codes in one window.
 *
 * @param codes one for each of the window's samples; shared, not copied, so nobody may change them
 */
@SuppressWarnings("ArrayRecordComponent") // Megabytes of samples must not be boxed or copied.
public record Waveform(Window window, Channel channel, short[] codes) {
    public static final int MAX_SAMPLES = 4_000_000;

    /**
     * Which input the codes come from and what they mean: volts = code x voltsPerCode, value = volts x scale + offset.
     *
     * @param number the input on the board
     * @param count how many channels the window has, each with a waveform of its own
     * @param bits the converter's resolution
     * @param signed whether the codes are two's complement
     * @param delayUs how long after the window's start this channel's first sample was taken
     */
    public record Channel(
            int number,
            int count,
            String name,
            String unit,
            int bits,
            boolean signed,
            double voltsPerCode,
            double scale,
            double offset,
            double delayUs) {
        /** Describes a channel that is sampled at the window's start. */
        public Channel(
                int number,
                int count,
                String name,
                String unit,
                int bits,
                boolean signed,
                double voltsPerCode,
                double scale,
                double offset) {
            this(number, count, name, unit, bits, signed, voltsPerCode, scale, offset, 0);
        }

        void addTo(Map<String, Object> metrics) {
            metrics.put("channel", number);
            metrics.put("channel.count", count);
            metrics.put("name", name);
            metrics.put("unit", unit);
            metrics.put("bits", bits);
            metrics.put("signed", signed);
            metrics.put("volts.per.code", voltsPerCode);
            metrics.put("scale", scale);
            metrics.put("offset", offset);
            metrics.put("delay.us", delayUs);
        }

        static Channel read(Metrics metrics) throws TelemetryException {
            return new Channel(
                    metrics.between("channel", 0, Integer.MAX_VALUE),
                    metrics.between("channel.count", 1, Integer.MAX_VALUE),
                    metrics.text("name"),
                    metrics.textOrEmpty("unit"),
                    metrics.between("bits", 1, Short.SIZE),
                    metrics.flag("signed"),
                    metrics.number("volts.per.code"),
                    metrics.number("scale"),
                    metrics.number("offset"),
                    metrics.has("delay.us") ? metrics.number("delay.us") : 0);
        }
    }

    /** Throws IllegalArgumentException unless there are 1 to {@link #MAX_SAMPLES} codes, as many as the window says. */
    public Waveform {
        if (codes.length != window.samples() || codes.length < 1 || codes.length > MAX_SAMPLES) {
            throw new IllegalArgumentException("a waveform has " + codes.length + " codes for a window of "
                    + window.samples() + "; the two must agree and be 1 to " + MAX_SAMPLES);
        }
    }

    /** Returns a sample's code, with its sign if it has one. */
    public int code(int sample) {
        return channel.signed() ? codes[sample] : Short.toUnsignedInt(codes[sample]);
    }

    /** Returns a sample in the channel's unit. */
    public double value(int sample) {
        return code(sample) * channel.voltsPerCode() * channel.scale() + channel.offset();
    }
}
