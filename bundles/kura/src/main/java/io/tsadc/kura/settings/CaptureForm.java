package io.tsadc.kura.settings;

import io.tsadc.telemetry.JobWriter;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The form in Kura's web console. The job reads the raw properties, since Kura checks none of this. */
@ObjectClassDefinition(
        id = CaptureForm.PID,
        name = "TS-ADC capture job",
        description = "Samples channels of one TS-ADC16 or TS-ADC24 board, and publishes summaries, alarms and"
                + " waveforms. The instance's name is the job's name. Refused settings are reported in a status"
                + " message, and the last good ones keep running.")
public @interface CaptureForm {
    String PID = "io.tsadc.Capture";
    String MAIN_PUBLISHER = "(kura.service.pid=tsadc-publisher)";
    String NO_PUBLISHER = "(kura.service.pid=none)";
    String CHANNELS = "0";
    String CRON = "0 * * * * ?";
    double RATE_HZ = 1000;
    int SAMPLES = 1000;
    long INTERVAL_MS = 5000;
    long TRIGGER_TIMEOUT_MS = 60_000;
    int QUEUE_BYTES = 1 << 20;

    @AttributeDefinition(name = "Enabled", description = "A disabled job leaves its board alone.")
    boolean enabled() default true;

    @AttributeDefinition(name = "Publisher", description = "Carries the job's messages.")
    String CloudPublisher_target() default MAIN_PUBLISHER;

    @AttributeDefinition(
            name = "Board",
            description = "The slot that jumpers JP1 and JP2 select.",
            options = {
                @Option(label = "0 (0x100)", value = "0"),
                @Option(label = "1 (0x120)", value = "1"),
                @Option(label = "2 (0x140)", value = "2"),
                @Option(label = "3 (0x160)", value = "3")
            })
    int board() default 0;

    @AttributeDefinition(
            name = "Channels",
            description = "Such as 0-3,5. The board scans from channel 0 up to the highest, so low numbers allow"
                    + " higher rates.")
    String channels() default CHANNELS;

    @AttributeDefinition(
            name = "Input range",
            description = "One range applies to the whole board.",
            options = {
                @Option(label = "The board's default: 0 to 5 V, single-ended", value = "default"),
                @Option(label = "ADC16 55S: -5 to 5 V, single-ended", value = "55S"),
                @Option(label = "ADC16 05S: 0 to 5 V, single-ended", value = "05S"),
                @Option(label = "ADC16 1010S: -10 to 10 V, single-ended", value = "1010S"),
                @Option(label = "ADC16 0010S: 0 to 10 V, single-ended", value = "0010S"),
                @Option(label = "ADC16 55D: -5 to 5 V, differential", value = "55D"),
                @Option(label = "ADC16 05D: 0 to 5 V, differential", value = "05D"),
                @Option(label = "ADC16 1010D: -10 to 10 V, differential", value = "1010D"),
                @Option(label = "ADC16 0010D: 0 to 10 V, differential", value = "0010D"),
                @Option(label = "ADC24 0VS: 0 to 2.5 V, single-ended", value = "0VS"),
                @Option(label = "ADC24 02VS: 0 to 5 V, single-ended", value = "02VS"),
                @Option(label = "ADC24 02VAS: the same as 02VS", value = "02VAS"),
                @Option(label = "ADC24 02VBS: the same as 02VS", value = "02VBS"),
                @Option(label = "ADC24 0VD: up to 2.5 V, differential", value = "0VD"),
                @Option(label = "ADC24 02VD: up to 5 V, differential", value = "02VD"),
                @Option(label = "ADC24 02VAD: the same as 02VD", value = "02VAD"),
                @Option(label = "ADC24 02VBD: the same as 02VD", value = "02VBD")
            })
    String range() default "default";

    @AttributeDefinition(
            name = "Rate (Hz)",
            min = "0.001",
            max = "1000000",
            description =
                    "Samples a second of each channel. Messages give the true rate, which may be a little higher.")
    double rate_hz() default RATE_HZ;

    @AttributeDefinition(
            name = "Samples",
            min = "1",
            max = "4000000",
            description = "Of each channel, in one capture or window.")
    int samples() default SAMPLES;

    @AttributeDefinition(
            name = "Mode",
            description = "When the job samples. The last two hold the board all the time.",
            options = {
                @Option(label = "At an interval", value = "interval"),
                @Option(label = "On a cron schedule", value = "cron"),
                @Option(label = "Only on request", value = "manual"),
                @Option(label = "Continuously, in back-to-back windows", value = "continuous"),
                @Option(label = "On a trigger", value = "triggered")
            })
    String mode() default "interval";

    @AttributeDefinition(name = "Interval (ms)", min = "1", description = "From one capture's start to the next.")
    long interval_ms() default INTERVAL_MS;

    @AttributeDefinition(
            name = "Cron expression",
            description = "Second, minute, hour, day, month and weekday, as in Kura's timer: 0 30 6 ? * MON-FRI.")
    String cron() default CRON;

    @AttributeDefinition(name = "Cron time zone", description = "Such as UTC or Europe/Berlin.")
    String cron_zone() default "UTC";

    @AttributeDefinition(
            name = "Trigger source",
            description = "The external trigger has not been seen on hardware.",
            options = {
                @Option(label = "A level on a channel", value = "level"),
                @Option(label = "A falling edge on the ADC16's digital input 0", value = "external")
            })
    String trigger_source() default "level";

    @AttributeDefinition(
            name = "Trigger channel",
            required = false,
            description = "The number or name of one of the job's channels. Empty means the first.")
    String trigger_channel();

    @AttributeDefinition(
            name = "Trigger edge",
            description = "The way in which the value crosses the level.",
            options = {@Option(label = "Rising", value = "rising"), @Option(label = "Falling", value = "falling")})
    String trigger_edge() default "rising";

    @AttributeDefinition(name = "Trigger level", description = "In the channel's unit.")
    double trigger_level() default 0;

    @AttributeDefinition(
            name = "Trigger hysteresis",
            min = "0",
            description = "How far the value must go back past the level before it can fire again, in its unit.")
    double trigger_hysteresis() default 0;

    @AttributeDefinition(
            name = "Pre-trigger samples",
            min = "0",
            description = "How many of the window's samples come before the one that fires.")
    int trigger_pre_samples() default 0;

    @AttributeDefinition(
            name = "Trigger hold-off (ms)",
            min = "0",
            description = "The least time from one trigger to the next.")
    long trigger_holdoff_ms() default 0;

    @AttributeDefinition(
            name = "External trigger time-out (ms)",
            min = "1",
            description = "After this long without an edge, the job reports a skipped run and arms again.")
    long trigger_timeout_ms() default TRIGGER_TIMEOUT_MS;

    @AttributeDefinition(
            name = "Channel table",
            required = false,
            description = "Paste it from a spreadsheet, with the header channel,name,unit,scale,offset. The value is"
                    + " volts x scale + offset.|TextArea")
    String channel_table();

    @AttributeDefinition(
            name = "Spectrum",
            description = "Adds each channel's strongest frequency, its amplitude and its harmonic distortion.")
    boolean spectrum() default false;

    @AttributeDefinition(
            name = "Bands (Hz)",
            required = false,
            description = "Adds the RMS in each band. One a line, such as: low 10-100|TextArea")
    String bands();

    @AttributeDefinition(
            name = "Envelope band (Hz)",
            required = false,
            description = "Such as 2000-4000. Adds the strongest frequency of that band's envelope, which shows"
                    + " bearing faults.")
    String envelope_band();

    @AttributeDefinition(
            name = "Alarms",
            required = false,
            description = "One a line, such as: ch0.rms above 2.5 hysteresis 0.1 for 3|TextArea")
    String alarms();

    @AttributeDefinition(
            name = "Publish every Nth window",
            min = "1",
            description = "Thins out the summaries. Alarms still see every window.")
    int publish_every() default 1;

    @AttributeDefinition(
            name = "Publish on a change",
            required = false,
            description = "Publishes a summary only when a value has moved this far, or every Nth window if N is above"
                    + " 1. One a line, such as: ch0.rms 2%|TextArea")
    String publish_on_change();

    @AttributeDefinition(
            name = "Waveforms",
            description = "When the raw samples are published. They can always be requested.",
            options = {
                @Option(label = "Never", value = "never"),
                @Option(label = "With every window", value = "always"),
                @Option(label = "When an alarm is raised", value = "on-alarm")
            })
    String waveform() default "never";

    @AttributeDefinition(
            name = "Waveform piece (bytes)",
            min = "256",
            max = "1048576",
            description = "The most samples in one message, at two bytes each.")
    int waveform_piece_bytes() default JobWriter.DEFAULT_PIECE_BYTES;

    @AttributeDefinition(
            name = "Publisher for events",
            description = "Carries alarms, gaps and skipped runs. While it matches none, the main one does.")
    String EventPublisher_target() default NO_PUBLISHER;

    @AttributeDefinition(
            name = "Publisher for waveforms",
            description = "Carries waveforms. While it matches none, the main one does.")
    String WaveformPublisher_target() default NO_PUBLISHER;

    @AttributeDefinition(
            name = "JSON in the body",
            description = "For Kura's raw MQTT publisher, which sends a message's body and drops its metrics.")
    boolean json_body() default false;

    @AttributeDefinition(
            name = "Queue (bytes)",
            min = "65536",
            description = "Memory for messages that wait for a publisher. Room for waveforms is added to it.")
    int queue_bytes() default QUEUE_BYTES;
}
