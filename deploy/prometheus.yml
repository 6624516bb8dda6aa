global:
  scrape_interval: 5s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: regroup
    metrics_path: /prometheus
    authorization:
      credentials_file: /tokens/prometheus
    # By name, so that every copy of a scaled service is found.
    dns_sd_configs:
      - names: [ingest, reallocator, replanner, gateway, console]
        type: A
        port: 8080
