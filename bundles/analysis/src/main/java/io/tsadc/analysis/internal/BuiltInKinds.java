package io.tsadc.analysis.internal;

import io.tsadc.analysis.internal.power.Power;
import java.util.List;

/** The list of the kinds that ship with tsadc. */
final class BuiltInKinds {
    static final List<BuiltInKind> ALL = List.of(Power.KIND);

    private BuiltInKinds() {}
}
