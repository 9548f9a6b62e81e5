package io.tsadc.kura.state;

import java.lang.reflect.Type;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A state file's entries, one for each job. What has been put since the start wins over a file that is read later.
 * Safe for any thread.
 */
public final class Entries<V> extends Content<V> {
    private final Type valueType;
    private final Runnable onChange;
    private final Map<String, Slot<V>> slots = new LinkedHashMap<>(16, 0.75f, true);
    private boolean changed;

    private static final class Slot<V> {
        private Map<String, V> values = Map.of();
        private Map<String, V> inherited = Map.of();
        private boolean used;
        private boolean put;
    }

    Entries(Type valueType, Runnable onChange) {
        this.valueType = valueType;
        this.onChange = onChange;
    }

    /** Returns an entry, which is empty if there is none. */
    public synchronized Map<String, V> get(String key) {
        Slot<V> slot = slots.get(key);
        if (slot == null) {
            return Map.of();
        }
        slot.used = true;
        return slot.values;
    }

    /** Returns, once, an entry as it was read from the disk. On a disk that is mounted late, it comes late. */
    public synchronized Map<String, V> takeInherited(String key) {
        Slot<V> slot = slots.get(key);
        if (slot == null) {
            return Map.of();
        }
        Map<String, V> inherited = slot.inherited;
        slot.inherited = Map.of();
        slot.used = true;
        return inherited;
    }

    /** Replaces an entry. An empty one is removed from the file. */
    public synchronized void put(String key, Map<String, V> values) {
        Slot<V> slot = slot(key);
        slot.used = true;
        slot.put = true;
        if (!slot.values.equals(values)) {
            slot.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
            if (!changed) {
                changed = true;
                onChange.run();
            }
        }
    }

    /** Removes an entry that was read, and leaves room for one that is read later. */
    public synchronized void discard(String key) {
        if (slots.remove(key) != null) {
            changed = true;
            onChange.run();
        }
    }

    private Slot<V> slot(String key) {
        Slot<V> slot = slots.computeIfAbsent(key, absent -> new Slot<>());
        if (slots.size() > MAX_ENTRIES) {
            slots.remove(slots.keySet().iterator().next());
        }
        return slot;
    }

    /** Removes the entries that nobody has asked for. */
    synchronized void dropUnused() {
        changed |= slots.values().removeIf(slot -> !slot.used);
    }

    @Override
    Type valueType() {
        return valueType;
    }

    @Override
    synchronized void takeUp(Map<String, Map<String, V>> entries) {
        if (!entries.isEmpty()) {
            slots.values().removeIf(slot -> !slot.put);
        }
        entries.forEach(this::inherit);
        changed = !all().equals(entries);
    }

    @Override
    synchronized void takeUpFormer(Map<String, Map<String, V>> entries) {
        entries.forEach((key, values) -> {
            if (slot(key).values.isEmpty()) {
                inherit(key, values);
            }
        });
        changed |= !entries.isEmpty();
    }

    private void inherit(String key, Map<String, V> values) {
        Slot<V> slot = slot(key);
        if (!slot.put) {
            slot.values = values;
            slot.inherited = values;
        } else if (!slot.values.equals(values)) {
            slot.inherited = values;
        }
    }

    private Map<String, Map<String, V>> all() {
        Map<String, Map<String, V>> entries = new LinkedHashMap<>();
        slots.forEach((key, slot) -> entries.put(key, slot.values));
        entries.values().removeIf(Map::isEmpty);
        return entries;
    }

    @Override
    synchronized Need need() {
        return changed ? Need.USUAL : Need.NONE;
    }

    @Override
    synchronized Map<String, Map<String, V>> beginSave() {
        changed = false;
        return all();
    }

    @Override
    synchronized void endSave(boolean saved) {
        changed |= !saved;
    }
}
