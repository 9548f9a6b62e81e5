package io.tsadc.simulator.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The form in Kura's web console. The component reads the raw properties, since Kura checks none of this. */
@ObjectClassDefinition(
        id = SimulatorForm.PID,
        name = "TS-ADC simulator",
        description = "Simulated TS-ADC16 and TS-ADC24 boards. Jobs use them while no hardware bus is set up, and"
                + " mark every message as simulated. TS-ADC status shows whether these settings were accepted.")
@interface SimulatorForm {
    String PID = "io.tsadc.Simulator";

    @AttributeDefinition(name = "Enabled", description = "Offer the simulated boards to jobs.")
    boolean enabled() default false;

    @AttributeDefinition(name = "Boards", description = "ADC16, ADC24 or none for slots 0 to 3, with commas between.")
    String boards() default "ADC24,ADC16";

    @AttributeDefinition(
            name = "Signals",
            required = false,
            description =
                    "One input a line, in volts at the pin, such as: 1:0 sine hz=50 volts=2 noise=0.01. Kinds: dc,"
                            + " sine, square, ramp, impacts, noise, wav, dac. Lines for one input add up.|TextArea")
    String signals();

    @AttributeDefinition(
            name = "Faults",
            required = false,
            description = "One a line, with times in seconds, such as: stall at=5 for=0.02 every=10, or: 1 vanish at=5"
                    + " for=2. Kinds for a board: stuck, vanish, slip, clock ppm=100.|TextArea")
    String faults();

    @AttributeDefinition(
            name = "Timing",
            description = "What a board does when its FIFO is full.",
            options = {
                @Option(label = "ideal: it waits for a late reader", value = "ideal"),
                @Option(label = "strict: it overruns, as a real one does", value = "strict")
            })
    String timing() default "ideal";

    @AttributeDefinition(
            name = "Switches",
            required = false,
            description = "Behaviour that a real board may or may not have, with commas between, such as:"
                    + " per-group-pacing, no-jp3. The hardware page of the manual lists them.")
    String switches();
}
