package io.tsadc.hal;

import io.tsadc.hal.time.Clock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Fixed register values for reading, and a log of writes in the notation of the vendor recordings. */
final class RecordingBus implements Bus {
    final List<String> writes = new ArrayList<>();
    private final Map<Integer, Deque<Integer>> bytes = new HashMap<>();

    /** Puts a board with JP3 into a slot. */
    RecordingBus with(int slot, int idByte) {
        return word(0x100 + 0x20 * slot, 0x4500 | idByte);
    }

    RecordingBus word(int address, int value) {
        return bytes(address, value & 0xFF).bytes(address + 1, value >> 8);
    }

    /** Gives these values in turn, and the last from then on. */
    RecordingBus bytes(int address, Integer... values) {
        bytes.put(address, new ArrayDeque<>(List.of(values)));
        return this;
    }

    @Override
    public int read8(int address) {
        Deque<Integer> values = bytes.get(address);
        if (values == null) {
            return bytes.containsKey(address & ~0x1F) ? 0 : 0xFF;
        }
        return values.size() > 1 ? values.remove() : values.element();
    }

    @Override
    public int read16(int address) {
        return read8(address) | read8(address + 1) << 8;
    }

    @Override
    public void write8(int address, int value) {
        writes.add(String.format("0x%02x:8:0x%02x", address & 0x1F, value));
    }

    @Override
    public void write16(int address, int value) {
        writes.add(String.format("0x%02x:16:0x%04x", address & 0x1F, value));
    }

    @Override
    public Source source() {
        return Source.SIMULATOR;
    }

    @Override
    public String description() {
        return "a recording bus";
    }

    @Override
    public Clock clock() {
        return Clock.system();
    }
}
