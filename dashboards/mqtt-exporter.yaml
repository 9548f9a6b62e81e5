# For prometheus-mqtt-exporter (mqtt2prometheus). See docs/consumers.md.
mqtt:
  server: tcp://127.0.0.1:1883
  topic_path: +/+/TSADC/+/+
  device_id_regex: (?P<deviceid>.*)
  qos: 1
cache:
  # A status comes at least once a minute. Raise this for a job whose summaries are further apart.
  timeout: 150s
json_parsing:
  # With the default, a dot, every metric with a dot in its name is silently absent.
  separator: '->'

metrics:
  # These fit every job.
  - prom_name: tsadc_healthy
    mqtt_name: metrics->healthy
    help: 1 while the job does what it was set to do
    type: gauge
  - prom_name: tsadc_simulated
    mqtt_name: metrics->source
    sensor_name_filter: /status$
    help: 1 if the job's boards are simulated
    type: gauge
    string_value_mapping: {map: {simulator: 1}, error_value: 0}
  - prom_name: tsadc_alarms_active
    mqtt_name: metrics->alarms.active
    help: Raised alarms
    type: gauge
  - prom_name: tsadc_lost_board_frames_total
    mqtt_name: metrics->lost.board
    sensor_name_filter: /status$
    help: Frames lost in the board's FIFO
    type: counter
  - prom_name: tsadc_lost_host_frames_total
    mqtt_name: metrics->lost.host
    sensor_name_filter: /status$
    help: Frames lost in the gateway's ring buffer
    type: counter
  - prom_name: tsadc_lost_uplink_messages_total
    mqtt_name: metrics->lost.uplink
    sensor_name_filter: /status$
    help: Messages dropped by the gateway
    type: counter

  # The exporter needs an entry for each value. These are the demo's: put your own names in their place.
  - prom_name: tsadc_channel_rms
    mqtt_name: metrics->vibration.rms
    const_labels: {channel: vibration}
    help: RMS of a channel
    type: gauge
  - prom_name: tsadc_channel_rms
    mqtt_name: metrics->pressure.rms
    const_labels: {channel: pressure}
    help: RMS of a channel
    type: gauge
