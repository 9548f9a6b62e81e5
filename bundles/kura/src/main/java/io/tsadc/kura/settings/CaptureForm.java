package io.tsadc.kura.settings;

import io.tsadc.telemetry.JobWriter;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/**
 * The form in Kura's web console. The job reads the raw properties, since Kura checks none of this. Messages name a
 * property by its id and a choice by its value, so each label contains those. The console has no groups but the labels'
 * prefixes, sorts options by label, and garbles an apostrophe in the form's own description.
 */
@ObjectClassDefinition(
        id = CaptureForm.PID,
        name = "TS-ADC capture job",
        description = "Samples channels of one TS-ADC16 or TS-ADC24 board, and publishes summaries,"
                + " alarms and waveforms. Most jobs need only the fields down to Interval. Apply does not"
                + " tell whether the settings were accepted: reload the page and open TS-ADC status.")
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
    long RECORD_BEFORE_MS = 500;
    long RECORD_AFTER_MS = 1500;
    int QUEUE_BYTES = 1 << 20;

    @AttributeDefinition(name = "Enabled", description = "A disabled job leaves its board alone.")
    boolean enabled() default true;

    @AttributeDefinition(
            name = "Publisher (CloudPublisher.target)",
            description = "Carries the messages of the job. To make one, open Cloud Connections, press"
                    + " New Pub/Sub, choose the factory that ends in CloudPublisher and name it"
                    + " tsadc-publisher. Then set its Application Id to TSADC and its Application Topic to"
                    + " $job/$kind.")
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
            description = "One range applies to the whole board. Choose one that names its model.",
            options = {
                @Option(label = "(default) 0 to 5 V, single-ended, on either model", value = "default"),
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
            name = "Rate (rate.hz)",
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
            description = "When the job samples. The modes continuous and triggered hold the board all the time.",
            options = {
                @Option(label = "interval: a capture at each interval", value = "interval"),
                @Option(label = "cron: a capture on a schedule", value = "cron"),
                @Option(label = "manual: only on request", value = "manual"),
                @Option(label = "continuous: back-to-back windows", value = "continuous"),
                @Option(label = "triggered: a window at each trigger", value = "triggered")
            })
    String mode() default "interval";

    @AttributeDefinition(
            name = "Interval (interval.ms)",
            min = "1",
            description = "In the mode interval: milliseconds from one capture's start to the next.")
    long interval_ms() default INTERVAL_MS;

    @AttributeDefinition(
            name = "Analysis: channel table (channel.table)",
            required = false,
            description = "Paste it from a spreadsheet, with the header channel,name,unit,scale,offset. The value is"
                    + " volts x scale + offset.|TextArea")
    String channel_table();

    @AttributeDefinition(
            name = "Analysis: measurements",
            required = false,
            description = "One a line, as NAME KIND key=value, such as: motor velocity channel=0"
                    + " machine=2-rigid. The kinds are velocity, speed, orders, bearing, power, loop and"
                    + " curve.|TextArea")
    String measurements();

    @AttributeDefinition(
            name = "Analysis: alarms",
            required = false,
            description = "One a line, such as: ch0.rms above 2.5 hysteresis 0.1 for 3|TextArea")
    String alarms();

    @AttributeDefinition(
            name = "Analysis: spectrum",
            description = "Adds each channel's strongest frequency, its amplitude and its harmonic distortion.")
    boolean spectrum() default false;

    @AttributeDefinition(
            name = "Analysis: bands",
            required = false,
            description = "Adds the RMS in each band. One a line, in Hz, such as: low 10-100|TextArea")
    String bands();

    @AttributeDefinition(
            name = "Analysis: envelope band (envelope.band)",
            required = false,
            description = "In Hz, such as 2000-4000. Adds the strongest frequency of that band's"
                    + " envelope, which shows bearing faults.")
    String envelope_band();

    @AttributeDefinition(
            name = "Analysis: scan rate (scan.hz)",
            min = "0",
            max = "1000000",
            description = "With 0 the board scans at the rate. With more than the rate, it scans at"
                    + " least this fast and the job filters down to the rate, which keeps higher frequencies"
                    + " out of the result.")
    double scan_hz() default 0;

    @AttributeDefinition(
            name = "Schedule: cron expression",
            description = "In the mode cron: second, minute, hour, day, month and weekday, as in Kura's"
                    + " timer: 0 30 6 ? * MON-FRI.")
    String cron() default CRON;

    @AttributeDefinition(name = "Schedule: time zone (cron.zone)", description = "Such as UTC or Europe/Berlin.")
    String cron_zone() default "UTC";

    @AttributeDefinition(
            name = "Trigger: source (trigger.source)",
            description =
                    "What starts a window in the mode triggered. The external trigger has not been seen on hardware.",
            options = {
                @Option(label = "level: a channel crosses a level", value = "level"),
                @Option(label = "external: a falling edge on digital input 0 of an ADC16", value = "external")
            })
    String trigger_source() default "level";

    @AttributeDefinition(
            name = "Trigger: channel (trigger.channel)",
            required = false,
            description = "The number or name of one of the job's channels. Empty means the first.")
    String trigger_channel();

    @AttributeDefinition(
            name = "Trigger: edge (trigger.edge)",
            description = "The way in which the value crosses the level.",
            options = {@Option(label = "rising", value = "rising"), @Option(label = "falling", value = "falling")})
    String trigger_edge() default "rising";

    @AttributeDefinition(name = "Trigger: level (trigger.level)", description = "In the channel's unit.")
    double trigger_level() default 0;

    @AttributeDefinition(
            name = "Trigger: hysteresis (trigger.hysteresis)",
            min = "0",
            description = "How far the value must go back past the level before it can fire again, in its unit.")
    double trigger_hysteresis() default 0;

    @AttributeDefinition(
            name = "Trigger: samples before it (trigger.pre.samples)",
            min = "0",
            description = "How many of the window's samples come before the one that fires.")
    int trigger_pre_samples() default 0;

    @AttributeDefinition(
            name = "Trigger: hold-off (trigger.holdoff.ms)",
            min = "0",
            description = "The least time from one trigger to the next.")
    long trigger_holdoff_ms() default 0;

    @AttributeDefinition(
            name = "Trigger: time-out (trigger.timeout.ms)",
            min = "1",
            description = "After this long without an external edge, the job reports a skipped run and arms again.")
    long trigger_timeout_ms() default TRIGGER_TIMEOUT_MS;

    @AttributeDefinition(
            name = "Messages: every Nth summary (publish.every)",
            min = "1",
            description = "Thins out the summaries. Alarms still see every window.")
    int publish_every() default 1;

    @AttributeDefinition(
            name = "Messages: only on a change (publish.on.change)",
            required = false,
            description = "Publishes a summary only when a value has moved this far, or every Nth window if N is above"
                    + " 1. One a line, such as: ch0.rms 2%|TextArea")
    String publish_on_change();

    @AttributeDefinition(
            name = "Messages: waveforms (waveform)",
            description = "When the raw samples are published. They can always be requested.",
            options = {
                @Option(label = "never", value = "never"),
                @Option(label = "always: with every window", value = "always"),
                @Option(label = "on-alarm: when an alarm is raised", value = "on-alarm")
            })
    String waveform() default "never";

    @AttributeDefinition(
            name = "Messages: size of a waveform piece (waveform.piece.bytes)",
            min = "256",
            max = "1048576",
            description = "The most samples in one message, at two bytes each.")
    int waveform_piece_bytes() default JobWriter.DEFAULT_PIECE_BYTES;

    @AttributeDefinition(
            name = "Records: keep one of each cause (record)",
            description = "Keeps all channels on the gateway around each dip, swell, interruption, raised alarm and"
                    + " trigger. Look at them with tsadc view, or fetch them with tsadc records.")
    boolean record() default false;

    @AttributeDefinition(
            name = "Records: time before a cause (record.before.ms)",
            min = "0",
            max = "3600000",
            description = "In a stream. A finite capture is recorded whole.")
    long record_before_ms() default RECORD_BEFORE_MS;

    @AttributeDefinition(
            name = "Records: time after a cause (record.after.ms)",
            min = "0",
            max = "3600000",
            description = "In a stream. A further cause within this time extends the record.")
    long record_after_ms() default RECORD_AFTER_MS;

    @AttributeDefinition(
            name = "Uplink: publisher for events (EventPublisher.target)",
            description = "Carries alarms, gaps and skipped runs. While it matches none, the main publisher does.")
    String EventPublisher_target() default NO_PUBLISHER;

    @AttributeDefinition(
            name = "Uplink: publisher for statuses (StatusPublisher.target)",
            description = "Carries statuses. While it matches none, the main publisher does.")
    String StatusPublisher_target() default NO_PUBLISHER;

    @AttributeDefinition(
            name = "Uplink: publisher for waveforms (WaveformPublisher.target)",
            description = "Carries waveforms. While it matches none, the main publisher does.")
    String WaveformPublisher_target() default NO_PUBLISHER;

    @AttributeDefinition(
            name = "Uplink: JSON in the body (json.body)",
            description = "For Kura's raw MQTT publisher, which sends a message's body and drops its metrics.")
    boolean json_body() default false;

    @AttributeDefinition(
            name = "Uplink: size of the queue (queue.bytes)",
            min = "65536",
            description = "Memory for messages that wait for a publisher. Room for waveforms is added to it.")
    int queue_bytes() default QUEUE_BYTES;
}
