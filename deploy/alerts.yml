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
        expr: >
          histogram_quantile(0.95, sum by (instance, le)
            (rate(silcalc_request_duration_seconds_bucket{route="/healthz"}[5m]))) > 0.5
        for: 10m
        labels: {severity: warning}
        annotations: {summary: Even the probe is slow. The replica lacks processor time.}
      - alert: SilcalcKeysRefused
        expr: sum by (instance) (rate(silcalc_requests_total{status="401"}[5m])) > 0.1
        for: 10m
        labels: {severity: warning}
        annotations: {summary: A caller keeps sending no valid API key.}
