# For Prometheus: scrapes the exporter that mqtt-exporter.yaml sets up. See docs/consumers.md.
scrape_configs:
  - job_name: tsadc
    scrape_interval: 5s
    static_configs:
      - targets: ['127.0.0.1:9641']
    metric_relabel_configs:
      - source_labels: [topic]
        regex: '([^/]+/[^/]+)/.*'
        target_label: gateway
      # Prometheus has its own use for the label "job".
      - source_labels: [topic]
        regex: '.*/([^/]+)/[^/]+'
        target_label: tsadc_job
      - action: labeldrop
        regex: sensor|topic
