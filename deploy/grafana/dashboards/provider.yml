apiVersion: 1
providers:
  - name: regroup
    type: file
    options: {path: /etc/grafana/provisioning/dashboards}
