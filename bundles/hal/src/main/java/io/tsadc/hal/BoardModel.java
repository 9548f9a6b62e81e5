package io.tsadc.hal;

import java.util.Arrays;
import java.util.Optional;

/** The two kinds of board. */
public enum BoardModel {
    ADC16(0x3E, 16, 2, 110_000),
    ADC24(0x3F, 24, 4, 1_000_000);

    private final int idByte;
    private final int channels;
    private final int groupSize;
    private final int maxGroupsPerSecond;

    BoardModel(int idByte, int channels, int groupSize, int maxGroupsPerSecond) {
        this.idByte = idByte;
        this.channels = channels;
        this.groupSize = groupSize;
        this.maxGroupsPerSecond = maxGroupsPerSecond;
    }

    static Optional<BoardModel> withId(int idByte) {
        return Arrays.stream(values()).filter(model -> model.idByte == idByte).findFirst();
    }

    public int channels() {
        return channels;
    }

    /** Returns how many channels are converted at one instant: a pair or a quad. */
    public int groupSize() {
        return groupSize;
    }

    /** Returns the limit on rate times groups. */
    public int maxGroupsPerSecond() {
        return maxGroupsPerSecond;
    }

    /** Returns the speed that the converters are rated for; the ADC16 is allowed a tenth more. */
    public int ratedGroupsPerSecond() {
        return this == ADC16 ? 100_000 : maxGroupsPerSecond;
    }

    public Range defaultRange() {
        return this == ADC16 ? Range.ADC16_05S : Range.ADC24_02VS;
    }

    /** Returns the groups that a scan must cover to reach a channel, since every scan starts at channel 0. */
    public int groupsFor(int channel) {
        if (channel < 0 || channel >= channels) {
            throw TsadcException.badParameter(
                    "channel " + channel + " does not exist on the " + this + ": use 0 to " + (channels - 1));
        }
        return channel / groupSize + 1;
    }
}
