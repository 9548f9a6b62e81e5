package io.tsadc.hardware.internal;

import io.tsadc.hal.Bus;
import io.tsadc.hal.drain.Drain;

class JavaDrainTest extends DrainContract {
    @Override
    Drain drainOf(Bus bus) {
        return Drain.inJava(bus);
    }
}
