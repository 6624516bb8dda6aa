# Check with: promtool test rules alerts-test.yml
groups:
  - name: regroup
    rules:
      - alert: RegroupProcessDown
        expr: up{job="regroup"} == 0
        for: 30s
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.instance }} does not answer."}
      - alert: RegroupServiceMissing
        expr: >-
          absent(regroup_consumer_lag{service="reallocator"})
          or absent(regroup_consumer_lag{service="replanner"})
          or absent(regroup_consumer_lag{service="gateway"})
          or label_replace(absent(regroup_ingest_backlog), "service", "ingest", "", "")
          or label_replace(absent(regroup_robots_lost), "service", "console", "", "")
        for: 30s
        labels: {severity: critical}
        annotations: {summary: "No {{ $labels.service }} is running."}
      - alert: RegroupMissionBlocked
        expr: max(regroup_missions{status="blocked"}) > 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "A mission is blocked, and its robots hold."}
      - alert: RegroupMissionWithoutProgress
        expr: max(regroup_mission_without_progress_seconds) > 600
        labels: {severity: warning}
        annotations: {summary: "A mission has finished no step for ten minutes."}
      - alert: RegroupRobotsLost
        expr: max(regroup_robots_lost) > 0
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "A robot has had no skill left for five minutes."}
      - alert: RegroupLoadStranded
        expr: max(regroup_loads_stranded) > 0
        for: 2m
        labels: {severity: warning}
        annotations: {summary: "A load will stay aboard its robot until a person helps."}
      - alert: RegroupOrdersHeldUp
        expr: max(regroup_orders_held_up) > 0
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "For ten minutes there have been orders that no robot can do."}
      - alert: RegroupTasksWaived
        expr: max(increase(regroup_violation_total[10m])) > 0
        labels: {severity: warning}
        annotations: {summary: "A task or an order was given up."}
      - alert: RegroupServiceBehind
        expr: sum by (service) (regroup_consumer_lag) > 50000
        for: 2m
        labels: {severity: warning}
        annotations: {summary: "The {{ $labels.service }} is far behind."}
      - alert: RegroupSlowRevisions
        expr: histogram_quantile(0.9, sum by (le) (rate(regroup_failure_to_command_seconds_bucket[10m]))) > 1
        labels: {severity: warning}
        annotations: {summary: "Failures take over a second to answer."}
      - alert: RegroupReportsRefused
        expr: sum(increase(regroup_ingest_records_total{outcome="refused"}[5m])) > 0
        labels: {severity: warning}
        annotations: {summary: "Ingest refuses reports."}
      - alert: RegroupDeadLetters
        expr: sum(increase(regroup_dead_letters_total[10m])) > 0
        labels: {severity: warning}
        annotations: {summary: "A record could not be used; see the topic regroup.dead-letters."}
      - alert: RegroupArchiveFailing
        expr: sum(increase(regroup_archive_failures_total[10m])) > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "Ended missions cannot be archived, so Kafka grows."}
