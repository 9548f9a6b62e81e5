package io.tsadc.analysis.internal.kind;

import io.tsadc.analysis.internal.power.Power;
import io.tsadc.analysis.internal.sensor.Curve;
import io.tsadc.analysis.internal.sensor.Loop;
import io.tsadc.analysis.internal.vibration.Bearing;
import io.tsadc.analysis.internal.vibration.Orders;
import io.tsadc.analysis.internal.vibration.Speed;
import io.tsadc.analysis.internal.vibration.Velocity;
import java.util.List;

/** The list of the kinds that ship with tsadc. */
final class BuiltInKinds {
    static final List<BuiltInKind> ALL =
            List.of(Velocity.KIND, Speed.KIND, Orders.KIND, Bearing.KIND, Power.KIND, Loop.KIND, Curve.KIND);

    private BuiltInKinds() {}
}
