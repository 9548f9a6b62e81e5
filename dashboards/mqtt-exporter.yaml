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
    sensor_name_filter: /status$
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
  - prom_name: tsadc_valid
    mqtt_name: metrics->motor.valid
    const_labels: {measurement: motor}
    help: 0 while the values of a measurement are missing
    type: gauge
  - prom_name: tsadc_velocity_mm_per_second
    mqtt_name: metrics->motor.rms
    const_labels: {measurement: motor}
    help: RMS of the vibration velocity
    type: gauge
  - prom_name: tsadc_zone
    mqtt_name: metrics->motor.zone
    const_labels: {measurement: motor}
    help: Vibration zone, 1 to 4 for A to D
    type: gauge
  - prom_name: tsadc_valid
    mqtt_name: metrics->bearing.valid
    const_labels: {measurement: bearing}
    help: 0 while the values of a measurement are missing
    type: gauge
  - prom_name: tsadc_outer_race_score
    mqtt_name: metrics->bearing.outer.score
    const_labels: {measurement: bearing}
    help: Score of a flaw in the bearing's outer race
    type: gauge
  - prom_name: tsadc_valid
    mqtt_name: metrics->feeder.valid
    const_labels: {measurement: feeder}
    help: 0 while the values of a measurement are missing
    type: gauge
  - prom_name: tsadc_power_watts
    mqtt_name: metrics->feeder.w
    const_labels: {measurement: feeder}
    help: Real power
    type: gauge
  - prom_name: tsadc_lowest_frequency_hertz
    mqtt_name: metrics->feeder.hz.min
    const_labels: {measurement: feeder}
    help: Frequency of the window's slowest cycle
    type: gauge
  - prom_name: tsadc_imported_watt_hours_total
    mqtt_name: metrics->feeder.wh.import
    const_labels: {measurement: feeder}
    help: Imported energy
    type: counter
