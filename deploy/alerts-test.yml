# Half an hour in which all is well, and then one in which nothing is.
rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="regroup", instance="a"}', values: 1x30 0x30}
      - {series: 'regroup_consumer_lag{service="reallocator"}', values: 0x30 60000x30}
      - {series: 'regroup_consumer_lag{service="replanner"}', values: 0x30 0x30}
      - {series: 'regroup_consumer_lag{service="gateway"}', values: 0x30 stale}
      - {series: 'regroup_ingest_backlog', values: 0x30 0x30}
      - {series: 'regroup_missions{status="blocked"}', values: 0x30 1x30}
      - {series: 'regroup_mission_without_progress_seconds', values: 30x30 30+60x30}
      - {series: 'regroup_robots_lost', values: 0x30 2x30}
      - {series: 'regroup_loads_stranded', values: 0x30 1x30}
      - {series: 'regroup_orders_held_up', values: 0x30 3x30}
      - {series: 'regroup_violation_total', values: 5x30 5+1x30}
      - {series: 'regroup_failure_to_command_seconds_bucket{le="0.1"}', values: 0+1x30 30x30}
      - {series: 'regroup_failure_to_command_seconds_bucket{le="5"}', values: 0+1x30 31+1x30}
      - {series: 'regroup_failure_to_command_seconds_bucket{le="+Inf"}', values: 0+1x30 31+1x30}
      - {series: 'regroup_ingest_records_total{outcome="refused"}', values: 0x30 0+9x30}
      - {series: 'regroup_dead_letters_total', values: 1x30 1+1x30}
      - {series: 'regroup_archive_failures_total', values: 0x30 0+1x30}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 30m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 60m
        exp_samples:
          - {labels: '{alertname="RegroupProcessDown"}', value: 1}
          - {labels: '{alertname="RegroupServiceMissing"}', value: 1}
          - {labels: '{alertname="RegroupMissionBlocked"}', value: 1}
          - {labels: '{alertname="RegroupMissionWithoutProgress"}', value: 1}
          - {labels: '{alertname="RegroupRobotsLost"}', value: 1}
          - {labels: '{alertname="RegroupLoadStranded"}', value: 1}
          - {labels: '{alertname="RegroupOrdersHeldUp"}', value: 1}
          - {labels: '{alertname="RegroupTasksWaived"}', value: 1}
          - {labels: '{alertname="RegroupServiceBehind"}', value: 1}
          - {labels: '{alertname="RegroupSlowRevisions"}', value: 1}
          - {labels: '{alertname="RegroupReportsRefused"}', value: 1}
          - {labels: '{alertname="RegroupDeadLetters"}', value: 1}
          - {labels: '{alertname="RegroupArchiveFailing"}', value: 1}
