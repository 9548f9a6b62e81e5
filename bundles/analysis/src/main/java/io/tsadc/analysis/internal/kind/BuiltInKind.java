package io.tsadc.analysis.internal.kind;

import io.tsadc.analysis.internal.calculation.Calculation;
import java.util.List;
import java.util.function.Function;

/**
 * A kind of measurement that ships with tsadc.
 *
 * @param keys all that a line of this kind may have
 * @param reader refuses a line with an {@link IllegalArgumentException}
 */
public record BuiltInKind(String name, List<String> keys, Function<LineKeys, Calculation> reader) {}
