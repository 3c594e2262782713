groups:
  - name: silcalc
    rules:
      - alert: SilcalcDown
        expr: up{job="silcalc"} == 0 or absent(up{job="silcalc"})
        for: 2m
        labels: {severity: critical}
        annotations: {summary: A replica cannot be scraped.}
      - alert: SilcalcInternalError
        # The second part sees a first error, whose series has no earlier sample to rise from.
        expr: >
          increase(silcalc_requests_total{status="500"}[10m]) > 0
          or (silcalc_requests_total{status="500"}
              unless silcalc_requests_total{status="500"} offset 10m)
        labels: {severity: warning}
        annotations: {summary: silcalc failed on a request. Its log has the cause.}
      - alert: SilcalcOverloaded
        expr: sum by (instance) (rate(silcalc_requests_total{status="503"}[5m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations: {summary: Heavy requests are turned away. Add replicas or workers.}
      - alert: SilcalcWorkerDied
        expr: increase(silcalc_workers_lost_total{cause="died"}[15m]) > 0
        labels: {severity: warning}
        annotations: {summary: A worker died. It may have run out of memory.}
      - alert: SilcalcSlow
        # By route, so that many quick requests cannot hide a few slow ones.
        expr: >
          histogram_quantile(0.9, sum by (instance, route, le)
            (rate(silcalc_request_duration_seconds_bucket{route=~"/v1/.+"}[15m]))) > 10
        for: 10m
        labels: {severity: warning}
        annotations: {summary: One in ten of a route's requests takes over 10 s.}
      - alert: SilcalcStarved
        # Prometheus times the scrape from outside; a starved process cannot time its own wait.
        expr: quantile_over_time(0.5, scrape_duration_seconds{job="silcalc"}[5m]) > 0.5
        for: 10m
        labels: {severity: warning}
        annotations: {summary: Even a scrape is slow. The replica lacks processor time.}
      - alert: SilcalcWorkStopped
        expr: increase(silcalc_workers_lost_total{cause=~"deadline|memory"}[15m]) > 0
        labels: {severity: warning}
        annotations: {summary: A calculation passed the deadline or the cap on memory.}
      - alert: SilcalcKeysRefused
        expr: sum by (instance) (rate(silcalc_requests_total{status="401"}[5m])) > 0.1
        for: 10m
        labels: {severity: warning}
        annotations: {summary: A caller keeps sending no valid API key.}
