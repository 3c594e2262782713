global:
  scrape_interval: 15s
  evaluation_interval: 15s
rule_files: [alerts.yml]
scrape_configs:
  - job_name: silcalc
    static_configs:
      - targets: ["silcalc:8000"]
