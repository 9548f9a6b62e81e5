package org.eclipse.kura.type;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the value classes share. Kura has no such class, so it is hidden and adds no method to link against. */
abstract class ComparedByContent<T> {
    final T value;

    ComparedByContent(T value) {
        this.value = requireNonNull(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ComparedByContent<?> that && Objects.deepEquals(value, that.value);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(new Object[] {value});
    }

    @Override
    public String toString() {
        return getClass().getSimpleName() + Arrays.deepToString(new Object[] {value});
    }
}
